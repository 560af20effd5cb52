#include "geometry/measure/trim.hpp"

#include <array>
#include <cmath>
#include <numbers>

#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2d_Line.hxx>
#include <Precision.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>

#include <shapemark/errors.hpp>

namespace shapemark {
namespace {

std::vector<TrimCurve> natural_bounds(const BRepAdaptor_Surface& surface) {
  const std::array corners{gp_Pnt2d{surface.FirstUParameter(), surface.FirstVParameter()},
                           gp_Pnt2d{surface.LastUParameter(), surface.FirstVParameter()},
                           gp_Pnt2d{surface.LastUParameter(), surface.LastVParameter()},
                           gp_Pnt2d{surface.FirstUParameter(), surface.LastVParameter()}};
  std::vector<TrimCurve> sides;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const gp_Vec2d side{corners[i], corners[(i + 1) % corners.size()]};
    if (Precision::IsInfinite(side.Magnitude())) throw GeometryError{"the face has no bounds"};
    sides.push_back({new Geom2d_Line{corners[i], gp_Dir2d{side}}, 0, side.Magnitude()});
  }
  return sides;
}

}  // namespace

std::vector<TrimCurve> trim_curves(const BRepAdaptor_Surface& surface) {
  const TopoDS_Face face = TopoDS::Face(surface.Face().Oriented(TopAbs_FORWARD));
  std::vector<TrimCurve> curves;
  for (TopExp_Explorer it{face, TopAbs_EDGE}; it.More(); it.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(it.Current());
    if (edge.Orientation() != TopAbs_FORWARD && edge.Orientation() != TopAbs_REVERSED) continue;
    TrimCurve trim;
    trim.curve = BRep_Tool::CurveOnSurface(edge, face, trim.from, trim.to);
    if (trim.curve.IsNull() && BRep_Tool::Degenerated(edge)) continue;
    if (trim.curve.IsNull()) throw GeometryError{"an edge of the face does not lie on its surface"};
    if (Precision::IsInfinite(trim.to - trim.from)) throw GeometryError{"the face has no bounds"};
    if (trim.to <= trim.from) continue;
    if (edge.Orientation() == TopAbs_REVERSED) std::swap(trim.from, trim.to);
    curves.push_back(std::move(trim));
  }
  return curves.empty() ? natural_bounds(surface) : curves;
}

std::vector<double> smooth_spans(const TrimCurve& trim) {
  const double first = std::min(trim.from, trim.to);
  const double last = std::max(trim.from, trim.to);
  const Geom2dAdaptor_Curve curve{trim.curve, first, last};
  if (curve.GetType() == GeomAbs_Line) return {first, last};
  std::vector<double> spans;
  if (curve.GetType() == GeomAbs_BSplineCurve) {
    TColStd_Array1OfReal knots{1, curve.NbIntervals(GeomAbs_CN) + 1};
    curve.Intervals(knots, GeomAbs_CN);
    spans.push_back(first);
    for (const double knot : knots) {
      if (knot > spans.back() && knot < last) spans.push_back(knot);
    }
    // One rational span can be half a circle.
    if (spans.size() == 1 && curve.Degree() > 1) spans.push_back((first + last) / 2);
  } else {
    const bool by_angle = curve.GetType() == GeomAbs_Circle || curve.GetType() == GeomAbs_Ellipse;
    constexpr double pieces_otherwise = 4;
    const double pieces = by_angle ? std::ceil((last - first) / (std::numbers::pi / 2)) : pieces_otherwise;
    for (int i = 0; i < pieces; ++i) spans.push_back(std::lerp(first, last, i / pieces));
  }
  spans.push_back(last);
  return spans;
}

}  // namespace shapemark
