#pragma once

#include <optional>

#include <gp_Ax1.hxx>

#include "geometry/surface/analytic.hpp"

namespace shapemark::measure {

/// Points this near, in mm, and directions this near, in radians, are the same to the measuring rules.
inline constexpr double same_place = 2e-3;
inline constexpr double same_direction = 2e-3;

/// The axis of a cylinder, a cone or a torus.
[[nodiscard]] std::optional<gp_Ax1> axis_of(const AnalyticSurface& surface);

/// The radius of a cylinder, a sphere or a torus's tube: what it has as a fillet.
[[nodiscard]] std::optional<double> blend_radius(const AnalyticSurface& surface);

/// A cone's radius where the plane through `point` square to its axis cuts it.
[[nodiscard]] double radius_at(const gp_Cone& cone, const gp_Pnt& point);

/// The angle between opposite sides of a cone, in degrees.
[[nodiscard]] double included_angle(const gp_Cone& cone);

/// Whether turning about `axis` leaves the surface where it is.
[[nodiscard]] bool turns_about(const AnalyticSurface& surface, const gp_Ax1& axis);

}  // namespace shapemark::measure
