#pragma once

#include <span>

#include "geometry/surface/analytic.hpp"
#include "geometry/surface/oriented_surface.hpp"

namespace shapemark {

/// Points fit a form if none is further from it than 0.01 mm, nor than a thousandth of their extent.
inline constexpr double greatest_fit_distance = 0.01;
inline constexpr double greatest_fit_fraction = 1e-3;

using SurfaceForm = decltype(AnalyticSurface::form);
using CurveForm = std::variant<std::monostate, gp_Lin, gp_Circ>;

/// The simplest form that the samples fit, with their normals. A plane's axis follows the normals.
[[nodiscard]] SurfaceForm fit_surface(std::span<const SurfacePoint> samples);

/// The line or circle that the points fit. It runs in the order of the points.
[[nodiscard]] CurveForm fit_curve(std::span<const gp_Pnt> points);

/// The normal at the form's nearest point: a plane's axis, otherwise away from the axis or centre.
/// Empty for a free form, and on the axis.
[[nodiscard]] std::optional<gp_Dir> natural_normal(const SurfaceForm& form, const gp_Pnt& point);
/// The same, out of the material.
[[nodiscard]] std::optional<gp_Dir> outward_normal(const AnalyticSurface& surface, const gp_Pnt& point);

}  // namespace shapemark
