#include <catch2/catch.hpp>

#include "tests/geometry/recognize/found.hpp"

namespace shapemark::test {

TEST_CASE("pockets and passages have a profile and sizes at any orientation", "[recognize]") {
  const auto [sketch, faces, sizes] = GENERATE(table<Sketch, int, std::string>(
      {{rectangle(10, 10, 20, 8), 4, "rectangular, length 20, width 8"},
       {{{10, 10}, {30, 10}, {17, 22}}, 3, "triangular, length 20, width 12"},
       {regular_polygon(20, 15, 5, 6, 0.2), 6, "hexagonal, length 10, width 8.66"},
       {obround(10, 10, 20, 8), 4, "obround, length 20, width 8"},
       {{{5, 5}, {30, 5}, {30, 12}, {12, 12}, {12, 25}, {5, 25}}, 6, "general, length 25, width 20"}}));
  const Lines pocket{"pocket (" + std::to_string(faces + 1) + "): " + sizes + ", depth 4"};
  CHECK(features_of(milled_plate(sketch, 4)) == pocket);
  CHECK(features_of(transformed(milled_plate(sketch, 4), skew_motion(1))) == pocket);
  CHECK(features_of(as_splines(milled_plate(sketch, 4))) == pocket);
  CHECK(features_of(milled_plate(sketch, 10)) ==
        Lines{"passage (" + std::to_string(faces) + "): " + sizes + ", depth 10"});
}

TEST_CASE("a pocket is placed at the centre of its mouth", "[recognize]") {
  CHECK(placement_of(milled_plate(rectangle(10, 10, 20, 8), 4), "pocket") == "(20, 14, 10) along (0, 0, -1)");
}

TEST_CASE("a pocket's rounded corners and floor edges are its own, and no holes", "[recognize]") {
  const auto cutter =
      filleted(box({10, 10, 5}, {20, 10, 10}), 3, [](const Vector& at) { return at[2] == 10; });
  CHECK(features_of(cut(plate(), cutter)) ==
        Lines{"pocket (9): rectangular, length 20, width 10, depth 5, corner radius 3"});
  const auto nosed = filleted(cutter, 1, [](const Vector& at) { return at[2] < 5.1; });
  CHECK(features_of(cut(plate(), nosed)) ==
        Lines{"pocket (17): rectangular, length 20, width 10, depth 5, corner radius 3, floor radius 1"});
  const auto ball = filleted(box({10, 10, 5}, {20, 10, 10}), 2, [](const Vector& at) { return at[2] < 11; });
  CHECK(features_of(cut(plate(), ball)) ==
        Lines{"pocket (17): rectangular, length 20, width 10, depth 5, corner radius 2, floor radius 2"});
}

TEST_CASE("reliefs in a pocket's corners are no holes", "[recognize]") {
  auto part = milled_plate(rectangle(10, 10, 20, 8), 10);
  for (const auto& corner : rectangle(10, 10, 20, 8))
    part = cut(part, cylinder({corner.x, corner.y, 0}, {0, 0, 1}, 2, 10));
  const Lines found = features_of(part);
  REQUIRE(found.size() == 1);
  CHECK(found[0].starts_with("passage"));
}

TEST_CASE("an island is a boss in a pocket", "[recognize]") {
  CHECK(features_of(fuse(milled_plate(rectangle(5, 5, 30, 20), 6), box({15, 12, 4}, {8, 4, 3}))) ==
        Lines{"boss (5): rectangular, length 8, width 4, height 3",
              "pocket (5): rectangular, length 30, width 20, depth 6"});
}

TEST_CASE("a pocket that a deeper slot cuts in two is one pocket", "[recognize]") {
  CHECK(features_of(cut(milled_plate(rectangle(10, 10, 20, 8), 4), box({18, 0, 3}, {4, 30, 7}))) ==
        Lines{"pocket (8): rectangular, length 20, width 8, depth 4",
              "through slot (3): rectangular, length 30, width 4, depth 7"});
}

TEST_CASE("a hexagon keeps its size when another passage takes one of its walls", "[recognize]") {
  CHECK(features_of(cut(milled_plate(regular_polygon(20, 15, 4, 6), 10), box({10, 17, 0}, {20, 6, 10}))) ==
        Lines{"passage (5): hexagonal, length 8, width 6.928, depth 10",
              "passage (5): rectangular, length 20, width 6, depth 10"});
}

}  // namespace shapemark::test
