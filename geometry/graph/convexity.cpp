#include "geometry/graph/convexity.hpp"

#include <cmath>
#include <numbers>
#include <optional>

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>

#include "geometry/surface/fitting.hpp"
#include "geometry/surface/oriented_surface.hpp"

namespace shapemark {
namespace {

/// How far along an edge it is judged: just off the middle, where symmetric surfaces may touch although
/// they cross elsewhere.
constexpr double bend_position = 0.47;

/// The edge runs along `tangent` with the first face on its left.
double bend_angle(const gp_Dir& first_normal, const gp_Dir& second_normal, const gp_Dir& tangent) {
  return std::copysign(first_normal.Angle(second_normal), tangent.DotCross(first_normal, second_normal));
}

/// The bend at a knife edge, with the sign that it has where the faces have parted: positive for a blade, and
/// negative for a crack. It stays as it is if either face is free-form.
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

std::optional<gp_Dir> normal_beside(EdgeSide side, const TopoDS_Edge& edge, double parameter,
                                    const gp_Pnt& point) {
  if (side.surface != nullptr) {
    // A torus that crosses its axis has two normals at a point of its form.
    const auto* torus = std::get_if<gp_Torus>(&side.surface->form);
    const bool crosses_itself = torus != nullptr && torus->MinorRadius() > torus->MajorRadius();
    if (const auto normal = crosses_itself ? std::nullopt : outward_normal(*side.surface, point))
      return normal;
  }
  return OrientedSurface{side.face}.normal_on(edge, parameter);
}

AnalyticSurface surface_of(EdgeSide side) {
  return side.surface != nullptr ? *side.surface : analytic_surface(side.face);
}

}  // namespace

bool is_knife_edge(double bend) {
  constexpr double noise = 1e-5;
  return std::abs(bend) > std::numbers::pi - noise;
}

Convexity convexity_of(double bend) {
  if (std::abs(bend) < smooth_angle) return Convexity::smooth;
  return bend > 0 ? Convexity::convex : Convexity::concave;
}

double edge_bend(const BRepAdaptor_Curve& edge, EdgeSide first, EdgeSide second) {
  const double parameter = std::lerp(edge.FirstParameter(), edge.LastParameter(), bend_position);
  gp_Pnt point;
  gp_Vec tangent;
  edge.D1(parameter, point, tangent);
  if ((edge.Edge().Orientation() == TopAbs_REVERSED) != is_mirrored(first.face)) tangent.Reverse();
  const auto first_normal = normal_beside(first, edge.Edge(), parameter, point);
  const auto second_normal = normal_beside(second, edge.Edge(), parameter, point);
  if (!first_normal || !second_normal || tangent.Magnitude() <= gp::Resolution()) return 0;
  const double bend = bend_angle(*first_normal, *second_normal, tangent);
  return is_knife_edge(bend)
             ? bend_past_knife_edge(bend, surface_of(first), surface_of(second), point, tangent)
             : bend;
}

Convexity edge_convexity(const TopoDS_Edge& edge, const TopoDS_Face& first, const TopoDS_Face& second) {
  if (BRep_Tool::Degenerated(edge) || !BRep_Tool::IsGeometric(edge)) return Convexity::smooth;
  return convexity_of(edge_bend(BRepAdaptor_Curve{edge}, {first}, {second}));
}

}  // namespace shapemark
