#pragma once

#include <optional>
#include <string>

#include <shapemark/feature.hpp>

namespace shapemark {

/// A face in mm and degrees, in its item's own space.
struct FaceMeasurement {
  /// "plane", "cylinder", "cone", "sphere", "torus", "revolution", "extrusion", "offset" or "spline".
  /// A spline that is one of the first three within tolerance counts as that.
  std::string surface;
  double area{};
  Vector centroid{};
  std::optional<Vector> normal;  ///< Of a plane, out of the material.
  std::optional<Vector> axis;    ///< Of a cylinder, cone, torus or surface of revolution.
  std::optional<Vector> center;  ///< A sphere's or torus's centre, or the point of the axis by the centroid.
  std::optional<double> diameter;  ///< A cone's largest; a torus's through the middle of its tube.
  std::optional<double> radius;    ///< Half the diameter, but a torus's is that of its tube.
  std::optional<double> angle;     ///< A cone's included angle.
  std::optional<bool> concave;     ///< The material is outside the curved surface, as around a hole.
};

/// An edge in mm, in its item's own space.
struct EdgeMeasurement {
  std::string curve;  ///< "line", "circle", "ellipse", "hyperbola", "parabola", "spline" or "point".
  double length{};
  Vector centroid{};
  std::optional<Vector> axis;    ///< A line's direction, or the normal of a circle or an ellipse.
  std::optional<Vector> center;  ///< Of a circle or an ellipse.
  std::optional<double> diameter;
  std::optional<bool> concave;  ///< Its faces meet in an inside corner. Unset where they meet smoothly.
};

}  // namespace shapemark
