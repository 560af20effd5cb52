#include "plugin/shapes/direct/face_layout.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace shapemark::direct {
namespace {

using LoopLayout = std::vector<ParameterCurve>;

void shift(ParameterCurve& one, const gp_XY& by) {
  if (by.SquareModulus() == 0) return;
  one.curve->Translate(gp_Vec2d{by});
  for (gp_Pnt2d& point : one.points) point.Translate(gp_Vec2d{by});
}

/// The whole periods of the surface that come nearest to `offset`.
gp_XY periods_in(const gp_XY& offset, const GeomAdaptor_Surface& surface) {
  const auto whole = [](double length, double period) { return period * std::round(length / period); };
  return {surface.IsUPeriodic() ? whole(offset.X(), surface.UPeriod()) : 0,
          surface.IsVPeriodic() ? whole(offset.Y(), surface.VPeriod()) : 0};
}

/// Two places of one vertex are far apart where the surface has a pole, or meets itself.
bool meet(const gp_XY& a, const gp_XY& b, const SurfaceFeet& surface) {
  const auto& patch = surface.surface();
  return surface.value(a).Distance(surface.value(b)) < 0.1 &&
         std::abs(a.X() - b.X()) < (patch.LastUParameter() - patch.FirstUParameter()) / 100 &&
         std::abs(a.Y() - b.Y()) < (patch.LastVParameter() - patch.FirstVParameter()) / 100;
}

/// For each use of a loop, the places where its edge may lie.
using Choices = std::vector<std::vector<ParameterCurve>>;

std::optional<Choices> choices_for(const Boundary::Loop& loop, const Boundary::Face& face,
                                   const Boundary& boundary, SurfaceFeet& feet) {
  const bool projects = feet.is_elementary() || feet.is_open_patch();
  Choices choices;
  for (const auto& use : loop.uses) {
    const auto& edge = boundary.edges[use.edge];
    auto& curves = choices.emplace_back();
    if (!feet.is_elementary()) curves = given_parameter_curves(edge, face, boundary, feet);
    if (!curves.empty()) continue;
    auto projected = projects ? parameter_curve(edge, feet) : std::nullopt;
    if (!projected) return std::nullopt;
    curves.push_back(std::move(*projected));
  }
  if (choices.empty()) return std::nullopt;
  return choices;
}

/// Joins the curves end to end. Nothing if the loop goes round the surface, and so lacks a seam.
std::optional<LoopLayout> chain(const Boundary::Loop& loop, Choices choices, const SurfaceFeet& feet) {
  const auto place_of = [&](std::size_t i, const ParameterCurve& one, bool start) {
    return (loop.uses[i].forward == start ? one.points.front() : one.points.back()).XY();
  };
  const std::size_t count = choices.size();
  const std::size_t first =
      std::ranges::find(choices, 1U, &std::vector<ParameterCurve>::size) - choices.begin();
  if (first == count) return std::nullopt;
  LoopLayout curves(count);
  const gp_XY start = place_of(first, choices[first].front(), true);
  gp_XY end = start;
  for (std::size_t step = 0; step < count; ++step) {
    const std::size_t i = (first + step) % count;
    const auto gap_to = [&](const ParameterCurve& one) {
      return (place_of(i, one, true) - end).SquareModulus();
    };
    curves[i] = std::move(*std::ranges::min_element(choices[i], {}, gap_to));
    shift(curves[i], periods_in(end - place_of(i, curves[i], true), feet.surface()));
    if (!meet(end, place_of(i, curves[i], true), feet)) return std::nullopt;
    end = place_of(i, curves[i], false);
  }
  if (!meet(end, start, feet)) return std::nullopt;
  return curves;
}

struct Polygon {
  std::vector<gp_XY> corners;
  double area{};  ///< Positive if the face is inside it.
  gp_XY middle;
};

Polygon polygon_of(const Boundary::Loop& loop, const LoopLayout& curves) {
  Polygon polygon;
  auto& corners = polygon.corners;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    const auto& points = curves[i].points;
    for (std::size_t j = 1; j < points.size(); ++j)
      corners.push_back(points[loop.uses[i].forward ? j : points.size() - 1 - j].XY());
  }
  gp_XY low = corners.front();
  gp_XY high = low;
  for (std::size_t i = 1; i < corners.size(); ++i) {
    polygon.area += (corners[i - 1] - corners[0]).Crossed(corners[i] - corners[0]) / (loop.forward ? 2 : -2);
    low = {std::min(low.X(), corners[i].X()), std::min(low.Y(), corners[i].Y())};
    high = {std::max(high.X(), corners[i].X()), std::max(high.Y(), corners[i].Y())};
  }
  polygon.middle = (low + high) / 2;
  return polygon;
}

bool encloses(const Polygon& polygon, const gp_XY& point) {
  bool inside = false;
  gp_XY from = polygon.corners.back();
  for (const gp_XY& to : polygon.corners) {
    if ((from.Y() > point.Y()) != (to.Y() > point.Y()) &&
        ((to - from).Crossed(point - from) > 0) == (to.Y() > from.Y()))
      inside = !inside;
    from = to;
  }
  return inside;
}

/// Each vertex is passed once, and once more for each seam that ends at it.
bool has_simple_loops(const Boundary::Face& face, const Boundary& boundary, bool may_have_seams) {
  std::unordered_map<std::size_t, int> passes;
  std::unordered_map<std::size_t, std::pair<const Boundary::Loop*, bool>> first_uses;
  for (const auto& loop : face.loops) {
    for (const auto& [position, forward] : loop.uses) {
      const auto& edge = boundary.edges[position];
      ++passes[forward ? edge.start : edge.end];
      const auto [first, is_first] = first_uses.try_emplace(position, &loop, forward);
      if (is_first) continue;
      if (!may_have_seams || first->second != std::pair{&loop, !forward}) return false;
      --passes[edge.start];
      --passes[edge.end];
    }
  }
  return std::ranges::all_of(passes, [](const auto& entry) { return entry.second <= 1; });
}

/// An edge that is used twice in one place is a slit, and no seam.
bool has_slit(const Boundary::Loop& loop, const LoopLayout& curves, const SurfaceFeet& feet) {
  std::unordered_map<std::size_t, gp_Pnt2d> starts;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    const auto [first, is_first] = starts.try_emplace(loop.uses[i].edge, curves[i].points.front());
    if (!is_first && meet(first->second.XY(), curves[i].points.front().XY(), feet)) return true;
  }
  return false;
}

}  // namespace

std::optional<FaceLayout> lay_out(const Boundary::Face& face, const Boundary& boundary) {
  SurfaceFeet feet{face.surface};
  const auto& surface = feet.surface();
  const bool is_flat = surface.GetType() == GeomAbs_Plane;
  if (!has_simple_loops(face, boundary, !is_flat)) return std::nullopt;
  FaceCurves layout;
  std::vector<Polygon> polygons;
  for (const auto& loop : face.loops) {
    auto choices = choices_for(loop, face, boundary, feet);
    auto curves = choices ? chain(loop, std::move(*choices), feet) : std::nullopt;
    if (!curves || (!is_flat && has_slit(loop, *curves, feet))) return std::nullopt;
    polygons.push_back(polygon_of(loop, *curves));
    layout.push_back(std::move(*curves));
  }
  constexpr double least_area = 1e-8;
  const auto outer = std::ranges::max_element(polygons, {}, &Polygon::area);
  if (outer->area < least_area) return std::nullopt;
  const gp_XY centre{(surface.FirstUParameter() + surface.LastUParameter()) / 2,
                     (surface.FirstVParameter() + surface.LastVParameter()) / 2};
  const gp_XY home = periods_in(centre - outer->middle, surface);
  for (std::size_t i = 0; i < polygons.size(); ++i) {
    const Polygon& polygon = polygons[i];
    const gp_XY inwards = periods_in(outer->middle - polygon.middle, surface);
    if (&polygon != &*outer &&
        (polygon.area > -least_area || !encloses(*outer, polygon.corners.front() + inwards)))
      return std::nullopt;
    for (ParameterCurve& one : layout[i]) shift(one, home + inwards);
  }
  auto crossings = find_crossings(face, boundary, layout, feet);
  if (!crossings) return std::nullopt;
  return FaceLayout{std::move(layout), std::move(*crossings)};
}

}  // namespace shapemark::direct
