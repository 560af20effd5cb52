#include "geometry/mesh/polygon.hpp"

#include <cmath>
#include <numbers>
#include <numeric>
#include <random>

#include <catch2/catch.hpp>

namespace shapemark {
namespace {

using Loops = std::vector<std::vector<PlanePoint>>;

double signed_area(const std::vector<PlanePoint>& loop) {
  double area = 0;
  for (std::size_t i = 0; i < loop.size(); ++i) {
    const auto& next = loop[(i + 1) % loop.size()];
    area += (loop[i][0] * next[1] - loop[i][1] * next[0]) / 2;
  }
  return area;
}

/// The areas of the triangles.
std::vector<double> fill_loops(const Loops& loops) {
  std::vector<PlanePoint> corners;
  std::vector<std::size_t> sizes;
  for (const auto& loop : loops) {
    corners.insert(corners.end(), loop.begin(), loop.end());
    sizes.push_back(loop.size());
  }
  std::vector<double> areas;
  for (const auto& [a, b, c] : fill_polygon(corners, sizes))
    areas.push_back(signed_area({corners[a], corners[b], corners[c]}));
  return areas;
}

/// The first loop holds the others.
void check_filled(const Loops& loops) {
  double area = 2 * std::abs(signed_area(loops.front()));
  std::size_t count = 0;
  for (const auto& loop : loops) {
    area -= std::abs(signed_area(loop));
    count += loop.size() + 2;
  }
  const auto areas = fill_loops(loops);
  REQUIRE(areas.size() == count - 4);
  CHECK(std::ranges::min(areas) > 0);
  CHECK(std::accumulate(areas.begin(), areas.end(), 0.0) == Approx(area));
}

}  // namespace

TEST_CASE("a polygon with points in rows and on circles is filled around its holes", "[mesh]") {
  Loops loops{{{0, 0}, {2, 0}, {4, 0}, {8, 0}, {8, 8}, {4, 8}, {0, 8}, {0, 4}}};
  for (const double x : {1, 3, 5})
    for (const double y : {1, 3, 5}) loops.push_back({{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}});
  check_filled(loops);
}

TEST_CASE("a jagged ring is filled whichever way it runs", "[mesh]") {
  std::mt19937 random{1};
  for (int trial = 0; trial < 50; ++trial) {
    Loops loops;
    for (const double least : {10, 1}) {
      auto& loop = loops.emplace_back();
      for (int i = 0; i < 40; ++i) {
        const double radius = least + static_cast<double>(random() % 8000) / 1000;
        const double angle = (trial % 2 == 0 ? i : -i) * std::numbers::pi / 20;
        loop.push_back({radius * std::cos(angle), radius * std::sin(angle)});
      }
    }
    check_filled(loops);
  }
}

TEST_CASE("loops that cross, touch or enclose nothing are not filled", "[mesh]") {
  const std::vector<PlanePoint> square{{0, 0}, {4, 0}, {4, 4}, {0, 4}};
  CHECK(fill_loops({{{0, 0}, {4, 4}, {4, 0}, {0, 4}}}).empty());
  CHECK(fill_loops({square, {{1, 1}, {5, 1}, {1, 2}}}).empty());
  CHECK(fill_loops({square, {{0, 0}, {2, 1}, {1, 2}}}).empty());
  CHECK(fill_loops({square, {{2, 0}, {3, 1}, {1, 1}}}).empty());
  CHECK(fill_loops({{{0, 0}, {1, 1}, {2, 2}}}).empty());
  CHECK(fill_loops({{{0, 0}, {1, 0}, {0, NAN}}}).empty());
}

}  // namespace shapemark
