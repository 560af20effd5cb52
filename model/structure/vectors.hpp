#pragma once

#include <cmath>
#include <optional>

#include <shapemark/feature.hpp>

namespace shapemark {

inline Vector operator+(const Vector& a, const Vector& b) {
  return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}
inline Vector operator-(const Vector& a, const Vector& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}
inline Vector operator*(double factor, const Vector& a) {
  return {factor * a[0], factor * a[1], factor * a[2]};
}
inline double dot(const Vector& a, const Vector& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
inline Vector cross(const Vector& a, const Vector& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}
inline double norm(const Vector& a) {
  return std::hypot(a[0], a[1], a[2]);
}

/// A placement with unit, perpendicular directions; directions that already are so keep their bits.
/// Without `ref_direction` it takes x, or y if the axis is nearly x, projected square to the axis.
/// Throws InputError for a zero axis, a reference direction along it, or a number that is not finite.
[[nodiscard]] AxisPlacement make_placement(const Vector& origin, const Vector& axis,
                                           const std::optional<Vector>& ref_direction = {});

/// A linear map and a shift in mm: x, y and z are the images of the unit vectors.
struct Transform {
  Vector x{1, 0, 0};
  Vector y{0, 1, 0};
  Vector z{0, 0, 1};
  Vector shift{0, 0, 0};

  /// The motion that takes the origin and axes onto `frame`.
  [[nodiscard]] static Transform onto(const AxisPlacement& frame);

  [[nodiscard]] Vector direction(const Vector& v) const { return v[0] * x + v[1] * y + v[2] * z; }
  [[nodiscard]] Vector point(const Vector& p) const { return direction(p) + shift; }
  [[nodiscard]] AxisPlacement operator()(const AxisPlacement& placement) const;
  [[nodiscard]] Transform inverse() const;
  /// `inner` first, then this.
  [[nodiscard]] Transform operator*(const Transform& inner) const;
};

}  // namespace shapemark
