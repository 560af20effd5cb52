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

/// The kernel's box can miss a part of a torus.
void add_torus(Bnd_Box& box, const BRepAdaptor_Surface& surface, const FaceDomain::Bounds& bounds) {
  constexpr int steps = 6;
  const auto& low = bounds.low;
  const auto& high = bounds.high;
  Bnd_Box own;
  for (int i = 0; i <= steps; ++i) {
    for (int j = 0; j <= steps; ++j) {
      own.Add(surface.Value(std::lerp(low[0], high[0], 1.0 * i / steps),
                            std::lerp(low[1], high[1], 1.0 * j / steps)));
    }
  }
  const auto sag = [&](std::size_t side) {
    return 1 - std::cos((high.at(side) - low.at(side)) / (2 * steps));
  };
  const gp_Torus torus = surface.Torus();
  own.Enlarge((torus.MajorRadius() + torus.MinorRadius()) * sag(0) + torus.MinorRadius() * sag(1));
  box.Add(Bnd_Box{own.CornerMin(), own.CornerMax()});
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

  const OrientedSurface& surface = surface_.emplace(face);
  if (!is_elementary(surface.adaptor())) looseness = spline_looseness;
  construction_ = construction_of(surface);
  const FaceDomain& domain = domain_.emplace(trim_curves(surface.adaptor()));
  if (surface.adaptor().GetType() == GeomAbs_Torus) {
    add_torus(box, surface.adaptor(), domain.bounds());
  } else {
    BRepBndLib::Add(face, box, false);
  }
  double total = 0;
  for (const auto& [uv, width] : domain.cells()) {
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
  const OrientedSurface& surface = *surface_;
  const FaceDomain& domain = *domain_;
  const auto is_at = [&](const gp_Pnt2d& uv) {
    const auto at = surface.at(uv.X(), uv.Y());
    return at && at->point.Distance(sample.point) <= tolerance &&
           at->normal.IsEqual(sample.direction, direction_tolerance) && domain.contains(uv);
  };
  if (const auto uv = project(sample.point)) return is_at(*uv);
  if (!grid_) grid_.emplace(surface.adaptor(), domain.bounds());
  return grid_->any_foot(sample.point, is_at);
}

std::optional<gp_Pnt2d> Patch::project(const gp_Pnt& point) const {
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
      return gp_Pnt2d{u, v};
    case GeomAbs_Cylinder:
      ElSLib::Parameters(surface.Cylinder(), point, u, v);
      return gp_Pnt2d{turn_from(u, low[0]), v};
    case GeomAbs_Cone:
      ElSLib::Parameters(surface.Cone(), point, u, v);
      return gp_Pnt2d{turn_from(u, low[0]), v};
    case GeomAbs_Sphere:
      ElSLib::Parameters(surface.Sphere(), point, u, v);
      return gp_Pnt2d{turn_from(u, low[0]), v};
    case GeomAbs_Torus:
      // The closed formula can pick the wrong sheet of a torus that crosses its own axis.
      if (surface.Torus().MajorRadius() <= surface.Torus().MinorRadius()) return std::nullopt;
      ElSLib::Parameters(surface.Torus(), point, u, v);
      return gp_Pnt2d{turn_from(u, low[0]), turn_from(v, low[1])};
    default:
      return std::nullopt;
  }
}

}  // namespace shapemark::match
