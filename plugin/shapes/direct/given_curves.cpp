#include "plugin/shapes/direct/given_curves.hpp"

#include <algorithm>
#include <cmath>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Line.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_Curve.hxx>
#include <ShapeBuild_Edge.hxx>
#include <ShapeFix_Edge.hxx>
#include <ShapeFix_EdgeProjAux.hxx>

#include "model/io/parallel.hpp"
#include "plugin/shapes/direct/exactness.hpp"

namespace shapemark::direct {
namespace {

/// The reader looks for an edge's ends on its curve. It may find them a turn further along. On a closed edge
/// it may turn the curve round too, and then projects a new one.
void find_ends_anew(const std::vector<ParameterCurve>& curves, const TopoDS_Edge& edge,
                    const TopoDS_Face& face, double precision) {
  const double same = Precision::PConfusion() / 2;
  double first{};
  double last{};
  BRep_Tool::Range(edge, first, last);
  const auto& curve = curves.front().curve;
  const gp_Vec2d way = curve->DN(first, 1);
  ShapeFix_EdgeProjAux ends{face, edge};
  ends.Compute(precision);
  const double shift = ends.FirstParam() - first;
  const bool is_turned = !curve->DN(first, 1).IsEqual(way, same, same);
  const bool is_moved = is_turned || std::abs(shift) >= same;
  const auto line = curves.size() == 1 ? Handle(Geom2d_Line)::DownCast(curve) : nullptr;
  if (!ends.IsFirstDone() || !ends.IsLastDone() || !(std::abs(ends.LastParam() - last - shift) < same) ||
      (is_moved && line.IsNull()))
    throw Unsuited{"parameter curves whose ends the reader would mistake"};
  if (is_turned) {
    ShapeBuild_Edge{}.RemovePCurve(edge, face);
    ShapeFix_Edge{}.FixAddPCurve(edge, face, false, precision);
  } else if (is_moved) {
    line->SetLocation(line->Value(shift));
  }
}

}  // namespace

GivenCurves::GivenCurves(const Boundary& boundary, unsigned threads)
    : boundary_{boundary}, faces_(boundary.faces.size()), is_inexact_(boundary.vertices.size()) {
  run_in_parallel(
      faces_.size(), [&](std::size_t i) { faces_[i] = read(boundary.faces[i]); }, threads);
  for (const auto& face : faces_) {
    for (const Given& given : face) {
      const auto& edge = boundary.edges[given.edge];
      if (std::max(given.curves.front().deviation, given.curves.back().deviation) >= exact_gap)
        is_inexact_[edge.start] = is_inexact_[edge.end] = true;
    }
  }
}

std::vector<GivenCurves::Given> GivenCurves::read(const Boundary::Face& face) const {
  const SurfaceFeet surface{face.surface};
  const auto count_for = [&](const Boundary::Use& use) {
    return std::ranges::count_if(boundary_.edges[use.edge].parameter_curves, [&](part21::Id id) {
      return boundary_.file->at(id)[1].reference() == face.surface_id;
    });
  };
  const auto has_some = [&](const Boundary::Loop& loop) { return std::ranges::any_of(loop.uses, count_for); };
  // The reader drops those on planes.
  if (surface.surface().GetType() == GeomAbs_Plane || std::ranges::none_of(face.loops, has_some)) return {};
  if (!surface.is_elementary()) throw Unsuited{"parameter curves on a free-form surface"};
  std::vector<Given> given;
  for (const auto& loop : face.loops) {
    for (const auto& use : loop.uses) {
      const auto& edge = boundary_.edges[use.edge];
      const auto meets = [&](const gp_Pnt2d& place, double parameter) {
        return surface.value(place.XY()).Distance(edge.curve->Value(parameter)) < exact_gap;
      };
      const auto fits = [&](const ParameterCurve& one) {
        return meets(one.points.front(), edge.first) && meets(one.points.back(), edge.last);
      };
      auto curves = given_parameter_curves(edge, face, boundary_, surface);
      const auto uses = std::ranges::count(loop.uses, use.edge, &Boundary::Use::edge);
      if (count_for(use) != uses || std::ssize(curves) != uses || !std::ranges::all_of(curves, fits))
        throw Unsuited{"parameter curves that do not fit their edge"};
      given.push_back({use.edge, use.forward == loop.forward, std::move(curves)});
    }
  }
  return given;
}

void GivenCurves::require_exact_around(std::size_t face) const {
  for (const auto& loop : boundary_.faces[face].loops) {
    for (const auto& use : loop.uses) {
      const auto& edge = boundary_.edges[use.edge];
      if (is_inexact_[edge.start] || is_inexact_[edge.end])
        throw Unsuited{"parameter curves that are not exact where a face is healed"};
    }
  }
}

void GivenCurves::attach(std::size_t face, const TopoDS_Face& made,
                         const std::vector<TopoDS_Edge>& edges) const {
  const BRep_Builder builder;
  for (const auto& [edge, is_forward, curves] : faces_[face]) {
    if (curves.size() == 1) {
      builder.UpdateEdge(edges[edge], curves.front().curve, made, 0);
    } else {
      const int forward = ShapeAnalysis_Curve{}.SelectForwardSeam(curves.front().curve, curves.back().curve);
      if (forward == 0) throw Unsuited{"parameter curves that are no seam"};
      const std::size_t first = (forward == 1) == is_forward ? 0 : 1;
      builder.UpdateEdge(edges[edge], curves[first].curve, curves[1 - first].curve, made, 0);
    }
    find_ends_anew(curves, edges[edge], made, boundary_.reader->precision());
  }
}

}  // namespace shapemark::direct
