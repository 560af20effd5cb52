#include "geometry/match/patch.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <BRepBndLib.hxx>
#include <ElCLib.hxx>
#include <ElSLib.hxx>
#include <Precision.hxx>
#include <Standard_Failure.hxx>

#include <shapemark/errors.hpp>

namespace shapemark::match {
namespace {

bool is_elementary(const BRepAdaptor_Surface& surface) {
  return surface.GetType() <= GeomAbs_Torus;
}

std::optional<Frame> construction_of(const OrientedSurface& oriented) {
  const BRepAdaptor_Surface& surface = oriented.adaptor();
  const auto start = [&](double first, double last) {
    return is_elementary(surface) || Precision::IsInfinite(last - first) ? 0 : (first + last) / 2;
  };
  const double u = start(surface.FirstUParameter(), surface.LastUParameter());
  const double v = start(surface.FirstVParameter(), surface.LastVParameter());
  const auto at = oriented.at(u, v);
  if (!at) return std::nullopt;
  const gp_Dir x{surface.DN(u, v, 1, 0)};
  const gp_Dir y = at->normal.Crossed(x);
  return Frame{at->point, x, surface.DN(u, v, 0, 1).Dot(y) > 0 ? y : y.Reversed(), at->normal};
}

int grid_lines(int spans) {
  constexpr int per_span = 3;
  constexpr int least = 8;
  constexpr int most = 96;
  return std::clamp(per_span * spans, least, most);
}

}  // namespace

Patch::Patch(const TopoDS_Face& face) {
  dimensions = 2;
  // One broken face must not keep the others from being matched. Its own tags are reported as lost.
  try {
    describe(face);
  } catch (const GeometryError&) {
    samples.clear();
  } catch (const Standard_Failure&) {
    samples.clear();
  }
}

void Patch::describe(const TopoDS_Face& face) {
  mass = mass_of(face);
  BRepBndLib::Add(face, box, false);
  const OrientedSurface& surface = surface_.emplace(face);
  if (!is_elementary(surface.adaptor())) looseness = spline_looseness;
  construction_ = construction_of(surface);
  double total = 0;
  for (const auto& [uv, width] : domain_.emplace(trim_curves(surface.adaptor())).cells()) {
    const auto at = surface.at(uv.X(), uv.Y());
    if (!at) continue;
    gp_Pnt point;
    gp_Vec du;
    gp_Vec dv;
    surface.adaptor().D1(uv.X(), uv.Y(), point, du, dv);
    samples.push_back({point, at->normal, width * du.CrossMagnitude(dv)});
    total += samples.back().share;
  }
  if (!(total > 0)) samples.clear();
  for (Sample& sample : samples) sample.share /= total;
}

bool Patch::holds(const Sample& sample, double tolerance) const {
  if (!surface_ || !domain_) return false;
  const gp_Pnt2d uv = project(sample.point);
  const auto at = surface_->at(uv.X(), uv.Y());
  return at && at->point.Distance(sample.point) <= tolerance &&
         at->normal.IsEqual(sample.direction, direction_tolerance) && domain_->contains(uv);
}

gp_Pnt2d Patch::project(const gp_Pnt& point) const {
  const BRepAdaptor_Surface& surface = surface_.value().adaptor();
  const auto& low = domain_.value().bounds().low;
  const auto turn_from = [](double angle, double first) {
    return ElCLib::InPeriod(angle, first, first + 2 * std::numbers::pi);
  };
  double u = 0;
  double v = 0;
  switch (surface.GetType()) {
    case GeomAbs_Plane:
      ElSLib::Parameters(surface.Plane(), point, u, v);
      return {u, v};
    case GeomAbs_Cylinder:
      ElSLib::Parameters(surface.Cylinder(), point, u, v);
      return {turn_from(u, low[0]), v};
    case GeomAbs_Cone:
      ElSLib::Parameters(surface.Cone(), point, u, v);
      return {turn_from(u, low[0]), v};
    case GeomAbs_Sphere:
      ElSLib::Parameters(surface.Sphere(), point, u, v);
      return {turn_from(u, low[0]), v};
    case GeomAbs_Torus:
      // The closed formula can pick the wrong sheet of a torus that crosses its own axis.
      if (surface.Torus().MajorRadius() <= surface.Torus().MinorRadius()) return descend_to(point);
      ElSLib::Parameters(surface.Torus(), point, u, v);
      return {turn_from(u, low[0]), turn_from(v, low[1])};
    default:
      return descend_to(point);
  }
}

gp_Pnt2d Patch::descend_to(const gp_Pnt& point) const {
  const BRepAdaptor_Surface& surface = surface_.value().adaptor();
  const auto& [low, high] = domain_.value().bounds();
  if (grid_.empty()) {
    const int columns = grid_lines(surface.NbUIntervals(GeomAbs_CN));
    const int rows = grid_lines(surface.NbVIntervals(GeomAbs_CN));
    for (int i = 0; i < columns * rows; ++i) {
      const int row = i / columns;
      const gp_Pnt2d uv{std::lerp(low[0], high[0], (i % columns + 0.5) / columns),
                        std::lerp(low[1], high[1], (row + 0.5) / rows)};
      grid_.emplace_back(surface.Value(uv.X(), uv.Y()), uv);
    }
  }
  gp_Pnt2d uv = std::ranges::min_element(grid_, {}, [&](const auto& node) {
                  return node.first.SquareDistance(point);
                })->second;
  constexpr int most_steps = 12;
  for (int step = 0; step < most_steps; ++step) {
    gp_Pnt at;
    gp_Vec du;
    gp_Vec dv;
    surface.D1(uv.X(), uv.Y(), at, du, dv);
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
