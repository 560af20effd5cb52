#include "geometry/measure/forms.hpp"

#include <cmath>
#include <numbers>

#include "geometry/measure/extent.hpp"

namespace shapemark::measure {

std::optional<gp_Ax1> axis_of(const AnalyticSurface& surface) {
  if (const auto* cylinder = std::get_if<gp_Cylinder>(&surface.form)) return cylinder->Axis();
  if (const auto* cone = std::get_if<gp_Cone>(&surface.form)) return cone->Axis();
  if (const auto* torus = std::get_if<gp_Torus>(&surface.form)) return torus->Axis();
  return std::nullopt;
}

std::optional<double> blend_radius(const AnalyticSurface& surface) {
  if (const auto* cylinder = std::get_if<gp_Cylinder>(&surface.form)) return cylinder->Radius();
  if (const auto* sphere = std::get_if<gp_Sphere>(&surface.form)) return sphere->Radius();
  if (const auto* torus = std::get_if<gp_Torus>(&surface.form)) return torus->MinorRadius();
  return std::nullopt;
}

double radius_at(const gp_Cone& cone, const gp_Pnt& point) {
  return std::abs(cone.RefRadius() + height_on(cone.Axis(), point) * std::tan(cone.SemiAngle()));
}

double included_angle(const gp_Cone& cone) {
  return 360 * std::abs(cone.SemiAngle()) / std::numbers::pi;
}

bool turns_about(const AnalyticSurface& surface, const gp_Ax1& axis) {
  const auto on_axis = [&](const gp_Pnt& point) { return gp_Lin{axis}.Distance(point) < same_place; };
  if (const auto* plane = std::get_if<gp_Pln>(&surface.form))
    return plane->Axis().IsParallel(axis, same_direction);
  if (const auto* sphere = std::get_if<gp_Sphere>(&surface.form)) return on_axis(sphere->Location());
  const auto own = axis_of(surface);
  return own && own->IsParallel(axis, same_direction) && gp_Lin{*own}.Distance(axis.Location()) < same_place;
}

}  // namespace shapemark::measure
