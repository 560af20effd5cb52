#pragma once

#include <gp_Dir.hxx>
#include <gp_Pnt.hxx>
#include <gp_Trsf.hxx>

#include "model/structure/vectors.hpp"

namespace shapemark {

/// Between the records' coordinates and the kernel's.
[[nodiscard]] Vector to_vector(const gp_XYZ& xyz);
[[nodiscard]] inline Vector to_vector(const gp_Pnt& point) {
  return to_vector(point.XYZ());
}
[[nodiscard]] inline Vector to_vector(const gp_Dir& direction) {
  return to_vector(direction.XYZ());
}
[[nodiscard]] inline gp_XYZ to_xyz(const Vector& v) {
  return {v[0], v[1], v[2]};
}
[[nodiscard]] gp_Trsf to_trsf(const Transform& transform);

}  // namespace shapemark
