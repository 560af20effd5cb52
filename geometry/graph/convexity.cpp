#include "geometry/graph/convexity.hpp"

#include <cmath>
#include <numbers>

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>

#include "geometry/surface/fitting.hpp"
#include "geometry/surface/oriented_surface.hpp"

namespace shapemark {

double bend_angle(const gp_Dir& first_normal, const gp_Dir& second_normal, const gp_Dir& tangent) {
  return std::copysign(first_normal.Angle(second_normal), tangent.DotCross(first_normal, second_normal));
}

bool is_knife_edge(double bend) {
  constexpr double noise = 1e-5;
  return std::abs(bend) > std::numbers::pi - noise;
}

double bend_past_knife_edge(double bend, const AnalyticSurface& first, const AnalyticSurface& second,
                            const gp_Pnt& point, const gp_Dir& tangent) {
  const auto at_edge = outward_normal(first, point);
  if (!at_edge) return bend;
  constexpr double step = 0.1;  // In mm.
  const gp_Pnt inside = point.Translated(step * gp_Vec{*at_edge}.Crossed(tangent));
  const auto one = outward_normal(first, inside);
  const auto other = outward_normal(second, inside);
  return one && other ? std::copysign(bend, bend_angle(*one, *other, tangent)) : bend;
}

Convexity convexity_of(double bend) {
  if (std::abs(bend) < smooth_angle) return Convexity::smooth;
  return bend > 0 ? Convexity::convex : Convexity::concave;
}

std::optional<double> edge_bend(const TopoDS_Edge& edge, const TopoDS_Face& first,
                                const TopoDS_Face& second) {
  if (BRep_Tool::Degenerated(edge) || !BRep_Tool::IsGeometric(edge)) return std::nullopt;
  const BRepAdaptor_Curve curve{edge};
  const double parameter = std::lerp(curve.FirstParameter(), curve.LastParameter(), bend_position);
  gp_Vec tangent = curve.DN(parameter, 1);
  if ((edge.Orientation() == TopAbs_REVERSED) != is_mirrored(first)) tangent.Reverse();
  const auto first_normal = OrientedSurface{first}.normal_on(edge, parameter);
  const auto second_normal = OrientedSurface{second}.normal_on(edge, parameter);
  if (!first_normal || !second_normal || tangent.Magnitude() <= gp::Resolution()) return std::nullopt;
  const double bend = bend_angle(*first_normal, *second_normal, tangent);
  if (!is_knife_edge(bend)) return bend;
  return bend_past_knife_edge(bend, analytic_surface(first), analytic_surface(second), curve.Value(parameter),
                              tangent);
}

Convexity edge_convexity(const TopoDS_Edge& edge, const TopoDS_Face& first, const TopoDS_Face& second) {
  return convexity_of(edge_bend(edge, first, second).value_or(0));
}

}  // namespace shapemark
