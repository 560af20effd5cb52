#include <catch2/catch.hpp>

#include "tests/geometry/recognize/found.hpp"

namespace shapemark::test {

TEST_CASE("steps have a profile and sizes at any orientation", "[recognize]") {
  const double bulge = 8 * M_SQRT1_2;
  const auto [sketch, expected] = GENERATE_COPY(table<Sketch, std::string>(
      {{rectangle(0, 0, 40, 8), "through step (2): rectangular, length 40, width 8, depth 4"},
       {{{0, 0}, {40, 0}, {40, 5}, {0, 9}}, "through step (2): slanted, length 40, width 9, depth 4"},
       {{{0, 0}, {40, 0}, {40, 5}, {20, 9}, {0, 5}},
        "through step (3): two sided, length 40, width 9, depth 4"},
       {rectangle(0, 0, 12, 8), "blind step (3): rectangular, length 12, width 8, depth 4"},
       {{{0, 0}, {12, 0}, {0, 8}}, "blind step (2): triangular, length 12, width 8, depth 4"},
       {{{0, 0}, {8, 0}, {0, 8}}, "blind step (2): triangular, length 8, width 8, depth 4"},
       {{{0, 0}, {8, 0}, {bulge, bulge, true}, {0, 8}},
        "blind step (2): circular, length 8, width 8, depth 4"}}));
  CHECK(features_of(milled_plate(sketch, 4)) == Lines{expected});
  CHECK(features_of(transformed(milled_plate(sketch, 4), skew_motion(3))) == Lines{expected});
}

TEST_CASE("a step at the edge of a slot is a step", "[recognize]") {
  CHECK(features_of(cut(milled_plate(rectangle(18, 0, 4, 30), 7), box({10, 0, 7}, {8, 6, 3}))) ==
        Lines{"blind step (3): rectangular, length 8, width 6, depth 3",
              "through slot (3): rectangular, length 30, width 4, depth 7"});
}

TEST_CASE("a square notch beside an oblique face is a step, not a slot", "[recognize]") {
  // Two oblique faces meet square at (40, 55), and the step takes 10 by 5 off that edge.
  const auto part = swept({{0, 0}, {64, 0}, {64, 23}, {43, 51}, {35, 45}, {32, 49}, {0, 25}}, 100, 100);
  CHECK(features_of(part) == Lines{"through step (2): rectangular, length 100, width 10, depth 5"});
}

TEST_CASE("the walls of a body on a flange are no steps", "[recognize]") {
  CHECK(features_of(fuse(plate(), box({2, 2, 10}, {36, 26, 20}))).empty());
}

}  // namespace shapemark::test
