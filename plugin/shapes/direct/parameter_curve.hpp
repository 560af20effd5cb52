#pragma once

#include <optional>
#include <vector>

#include <Geom2d_Curve.hxx>

#include "plugin/shapes/direct/boundary.hpp"
#include "plugin/shapes/direct/surface_feet.hpp"

namespace shapemark::direct {

/// An edge in the parameters of a surface. It has the parameter of the edge's own curve.
struct ParameterCurve {
  Handle(Geom2d_Curve) curve;
  std::vector<gp_Pnt2d> points;  ///< From its start to its end, close enough to stand for it as a polygon.
  double deviation{};            ///< How far it strays from the edge's curve, in mm.
};

/// Nothing if the edge is off the surface, or runs into a pole or an apex.
[[nodiscard]] std::optional<ParameterCurve> parameter_curve(const Boundary::Edge& edge, SurfaceFeet& surface);

/// Those that the file has for the edge on the face's surface, as far as they do follow it: two for a seam.
[[nodiscard]] std::vector<ParameterCurve> given_parameter_curves(const Boundary::Edge& edge,
                                                                 const Boundary::Face& face,
                                                                 const Boundary& boundary,
                                                                 const SurfaceFeet& surface);

}  // namespace shapemark::direct
