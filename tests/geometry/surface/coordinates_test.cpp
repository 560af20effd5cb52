#include "geometry/surface/coordinates.hpp"

#include <catch2/catch.hpp>

using namespace shapemark;

TEST_CASE("a transform moves points as the kernel's does") {
  const auto motion = Transform::onto({{1, 2, 3}, {0, 0, 1}, {0, 1, 0}});
  CHECK(to_vector(gp_Pnt{5, 0, 0}.Transformed(to_trsf(motion))) == Vector{1, 7, 3});
}
