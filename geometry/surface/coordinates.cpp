#include "geometry/surface/coordinates.hpp"

namespace shapemark {

Vector to_vector(const gp_XYZ& xyz) {
  // Adding zero turns -0 into 0, which would otherwise show in files and tables.
  return {xyz.X() + 0.0, xyz.Y() + 0.0, xyz.Z() + 0.0};
}

gp_Trsf to_trsf(const Transform& transform) {
  const auto& [x, y, z, shift] = transform;
  gp_Trsf motion;
  motion.SetValues(x[0], y[0], z[0], shift[0], x[1], y[1], z[1], shift[1], x[2], y[2], z[2], shift[2]);
  return motion;
}

}  // namespace shapemark
