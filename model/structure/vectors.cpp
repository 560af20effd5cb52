#include "model/structure/vectors.hpp"

#include <algorithm>

#include <shapemark/errors.hpp>

namespace shapemark {
namespace {

constexpr double negligible = 1e-12;

Vector unit_vector(const Vector& v) {
  const double length = norm(v);
  if (std::abs(length - 1) < negligible) return v;
  return {v[0] / length, v[1] / length, v[2] / length};
}

bool is_finite(const Vector& v) {
  return std::ranges::all_of(v, [](double c) { return std::isfinite(c); });
}

}  // namespace

AxisPlacement make_placement(const Vector& origin, const Vector& axis,
                             const std::optional<Vector>& ref_direction) {
  if (!is_finite(origin) || !is_finite(axis) || !is_finite(ref_direction.value_or(Vector{}))) {
    throw InputError{"the placement has a coordinate that is not a finite number"};
  }
  if (norm(axis) < negligible) throw InputError{"the axis is zero, so it has no direction"};
  const Vector z = unit_vector(axis);
  Vector x = ref_direction.value_or(std::abs(z[0]) > 0.9 ? Vector{0, 1, 0} : Vector{1, 0, 0});
  if (norm(x) < negligible) throw InputError{"the reference direction is zero, so it has no direction"};
  x = unit_vector(x);
  if (const double along = dot(x, z); std::abs(along) > negligible) x = x - along * z;
  if (norm(x) < 1e-6) throw InputError{"the reference direction is parallel to the axis"};
  return {origin, z, unit_vector(x)};
}

Transform Transform::onto(const AxisPlacement& frame) {
  return {frame.ref_direction, cross(frame.axis, frame.ref_direction), frame.axis, frame.origin};
}

AxisPlacement Transform::operator()(const AxisPlacement& placement) const {
  return make_placement(point(placement.origin), direction(placement.axis),
                        direction(placement.ref_direction));
}

Transform Transform::inverse() const {
  const double scale = 1 / dot(x, cross(y, z));
  const Vector a = scale * cross(y, z);
  const Vector b = scale * cross(z, x);
  const Vector c = scale * cross(x, y);
  Transform result{{a[0], b[0], c[0]}, {a[1], b[1], c[1]}, {a[2], b[2], c[2]}};
  result.shift = -1.0 * result.direction(shift);
  return result;
}

Transform Transform::operator*(const Transform& inner) const {
  return {direction(inner.x), direction(inner.y), direction(inner.z), point(inner.shift)};
}

}  // namespace shapemark
