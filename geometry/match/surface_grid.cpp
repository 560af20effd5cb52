#include "geometry/match/surface_grid.hpp"

#include <algorithm>
#include <cmath>

#include <BRepAdaptor_Surface.hxx>
#include <Precision.hxx>

namespace shapemark::match {
namespace {

/// A spline can turn once for every few poles, however few its spans are.
int grid_lines(const BRepAdaptor_Surface& surface, bool in_u) {
  constexpr int per_piece = 2;
  constexpr int least = 8;
  constexpr int most = 256;
  int pieces = in_u ? surface.NbUIntervals(GeomAbs_CN) : surface.NbVIntervals(GeomAbs_CN);
  if (surface.GetType() == GeomAbs_BSplineSurface) pieces = in_u ? surface.NbUPoles() : surface.NbVPoles();
  return std::clamp(per_piece * pieces, least, most);
}

}  // namespace

SurfaceGrid::SurfaceGrid(const BRepAdaptor_Surface& surface, const FaceDomain::Bounds& bounds)
    : surface_{surface},
      bounds_{bounds},
      columns_{grid_lines(surface, true)},
      rows_{grid_lines(surface, false)} {
  for (int node = 0; node < columns_ * rows_; ++node) {
    const gp_Pnt2d uv = parameters_of(node);
    nodes_.push_back(surface.Value(uv.X(), uv.Y()));
    if (node > columns_ && node % columns_ > 0)
      spacing_ = std::max(spacing_, nodes_[node].Distance(nodes_[node - columns_ - 1]));
  }
}

gp_Pnt2d SurfaceGrid::parameters_of(int node) const {
  const int row = node / columns_;
  return {std::lerp(bounds_.low[0], bounds_.high[0], (node % columns_ + 0.5) / columns_),
          std::lerp(bounds_.low[1], bounds_.high[1], (row + 0.5) / rows_)};
}

bool SurfaceGrid::any_foot(const gp_Pnt& point, const std::function<bool(const gp_Pnt2d&)>& accept) const {
  const auto distance = [&](int node) { return nodes_[node].SquareDistance(point); };
  const int count = columns_ * rows_;
  const double reach = 2 * spacing_;
  std::vector<std::pair<double, int>> starts;
  for (int node = 0; node < count; ++node) {
    const double own = distance(node);
    if (own > reach * reach) continue;
    const auto is_nearer = [&](bool exists, int other) { return exists && distance(other) < own; };
    if (is_nearer(node % columns_ > 0, node - 1) || is_nearer((node + 1) % columns_ > 0, node + 1) ||
        is_nearer(node >= columns_, node - columns_) || is_nearer(node + columns_ < count, node + columns_)) {
      continue;
    }
    starts.emplace_back(own, node);
  }
  std::ranges::sort(starts);
  constexpr std::size_t most_starts = 16;
  starts.resize(std::min(starts.size(), most_starts));
  return std::ranges::any_of(
      starts, [&](const auto& start) { return accept(descend(parameters_of(start.second), point)); });
}

gp_Pnt2d SurfaceGrid::descend(gp_Pnt2d uv, const gp_Pnt& point) const {
  constexpr int most_steps = 12;
  const auto& [low, high] = bounds_;
  for (int step = 0; step < most_steps; ++step) {
    gp_Pnt at;
    gp_Vec du;
    gp_Vec dv;
    surface_.D1(uv.X(), uv.Y(), at, du, dv);
    const gp_Vec gap{at, point};
    const gp_Vec normal = du.Crossed(dv);
    if (normal.SquareMagnitude() <= gp::Resolution()) break;
    const double step_u = normal.DotCross(gap, dv) / normal.SquareMagnitude();
    const double step_v = normal.DotCross(du, gap) / normal.SquareMagnitude();
    uv.SetCoord(std::clamp(uv.X() + step_u, low[0], high[0]), std::clamp(uv.Y() + step_v, low[1], high[1]));
    if ((step_u * du + step_v * dv).Magnitude() < Precision::Approximation()) break;
  }
  return uv;
}

}  // namespace shapemark::match
