#include "model/structure/vectors.hpp"

#include <catch2/catch.hpp>

#include <shapemark/errors.hpp>

using namespace shapemark;

TEST_CASE("a placement's directions are made unit and perpendicular") {
  const auto placement = make_placement({1, 2, 3}, {0, 0, -2}, Vector{3, 0, 4});
  CHECK(placement == AxisPlacement{{1, 2, 3}, {0, 0, -1}, {1, 0, 0}});
  CHECK(make_placement({}, {1, 0, 0}).ref_direction == Vector{0, 1, 0});
}

TEST_CASE("a placement without two directions is refused") {
  CHECK_THROWS_WITH(make_placement({}, {0, 0, 0}), Catch::Contains("axis is zero"));
  CHECK_THROWS_WITH(make_placement({}, {0, 0, 1}, Vector{0, 0, -3}), Catch::Contains("parallel"));
  CHECK_THROWS_AS(make_placement({NAN, 0, 0}, {0, 0, 1}), InputError);
}

TEST_CASE("transforms compose and invert") {
  const auto turn = Transform::onto({{0, 0, 0}, {0, 0, 1}, {0, 1, 0}});
  const auto both = turn * Transform{.shift = {100, 0, 0}};
  CHECK(both.point({20, 15, 10}) == Vector{-15, 120, 10});
  CHECK(both.inverse().point({-15, 120, 10}) == Vector{20, 15, 10});
}
