#include "geometry/mesh/polygon.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <limits>
#include <numeric>
#include <utility>

namespace shapemark {
namespace {

/// On a grid of this size, the tests below are exact.
constexpr std::int64_t grid_steps = 1 << 26;
using GridPoint = std::array<std::int64_t, 2>;

/// None if the corners have no extent, or no finite one.
std::vector<GridPoint> on_grid(std::span<const PlanePoint> corners) {
  PlanePoint low = corners.front();
  for (const auto& [x, y] : corners) {
    if (!std::isfinite(x + y)) return {};
    low = {std::min(low[0], x), std::min(low[1], y)};
  }
  double size = 0;
  for (const auto& [x, y] : corners) size = std::max({size, x - low[0], y - low[1]});
  if (!std::isnormal(size)) return {};
  std::vector<GridPoint> points;
  points.reserve(corners.size() + 3);
  for (const auto& [x, y] : corners)
    points.push_back(
        {std::llround((x - low[0]) / size * grid_steps), std::llround((y - low[1]) / size * grid_steps)});
  return points;
}

/// Triangles that fill one large triangle around all points. Triangle t has the sides 3t, 3t + 1 and 3t + 2.
/// Each step that gives false has left them unusable.
class Delaunay {
 public:
  explicit Delaunay(std::vector<GridPoint> points)
      : points_{std::move(points)},
        count_{static_cast<int>(points_.size())},
        leaving_(points_.size() + 3),
        allowance_{steps_per_point * count_} {
    points_.insert(
        points_.end(),
        {{-grid_steps, -grid_steps}, {5 * grid_steps, -grid_steps}, {-grid_steps, 5 * grid_steps}});
    sides_.reserve(6 * points_.size());
    sides_ = {{count_}, {count_ + 1}, {count_ + 2}};
  }

  bool insert(int point) {
    const int first = triangle_around(point);
    if (first == none) return false;
    const auto added = static_cast<int>(sides_.size());
    const std::array old{sides_[first], sides_[first + 1], sides_[first + 2]};
    const std::array starts{first, added, added + 3};
    sides_.resize(added + 6);
    for (int i = 0; i < 3; ++i) {
      put(starts[i], old[i]);
      put(starts[i] + 1, {old[(i + 1) % 3].from, starts[(i + 1) % 3] + 2});
      put(starts[i] + 2, {point, starts[(i + 2) % 3] + 1});
    }
    // A point on a side has made a flat triangle, which the first flip removes.
    doubtful_.assign(starts.begin(), starts.end());
    return settle(false);
  }

  /// Makes the segment a side that stays, by flipping those that cross it.
  bool fix(int from, int to) {
    std::deque<std::pair<int, int>> crossing;
    if (side_between(from, to) == none && !find_crossing(from, to, crossing)) return false;
    for (; !crossing.empty(); crossing.pop_front()) {
      if (--allowance_ < 0) return false;
      const auto [a, b] = std::minmax(crossing.front().first, crossing.front().second);
      const int side = side_between(a, b);
      const int c = apex(side);
      const int d = apex(sides_[side].twin);
      if (turn(c, d, a) >= 0 || turn(c, d, b) <= 0) {
        crossing.emplace_back(a, b);
        continue;
      }
      flip(side);
      if (turn(from, to, c) * turn(from, to, d) < 0) crossing.emplace_back(c, d);
    }
    const int side = side_between(from, to);
    if (side == none || sides_[side].fixed) return false;
    sides_[side].fixed = sides_[sides_[side].twin].fixed = true;
    return true;
  }

  std::vector<Triangle> inside() {
    doubtful_.resize(sides_.size());
    std::iota(doubtful_.begin(), doubtful_.end(), 0);
    if (!settle(true)) return {};
    std::vector<Triangle> triangles;
    std::vector<bool> seen(sides_.size() / 3);
    std::vector<std::pair<int, bool>> pending{{leaving_[count_] / 3, false}};
    seen[pending.front().first] = true;
    while (!pending.empty()) {
      const auto [triangle, is_inside] = pending.back();
      pending.pop_back();
      Triangle corners{};
      for (int i = 0; i < 3; ++i) {
        const Side& side = sides_[3 * triangle + i];
        corners[i] = side.from;
        if (side.twin == none || seen[side.twin / 3]) continue;
        seen[side.twin / 3] = true;
        pending.emplace_back(side.twin / 3, is_inside != side.fixed);
      }
      if (is_inside) triangles.push_back(corners);
    }
    return triangles;
  }

 private:
  static constexpr int none = -1;
  /// Some orders of points take quadratic time.
  static constexpr std::int64_t steps_per_point = 2000;

  struct Side {
    int from{};
    int twin{none};
    bool fixed{};
  };

  static int next(int side) { return side % 3 == 2 ? side - 2 : side + 1; }
  static int previous(int side) { return side % 3 == 0 ? side + 2 : side - 1; }
  [[nodiscard]] int start(int side) const { return sides_[side].from; }
  [[nodiscard]] int end(int side) const { return start(next(side)); }
  [[nodiscard]] int apex(int side) const { return start(previous(side)); }

  /// 1 if `c` is left of the line from `a` to `b`, -1 if right, and 0 on it.
  [[nodiscard]] int turn(int a, int b, int c) const {
    const auto& [x, y] = points_[a];
    const auto area = (points_[b][0] - x) * (points_[c][1] - y) - (points_[b][1] - y) * (points_[c][0] - x);
    return area > 0 ? 1 : area < 0 ? -1 : 0;
  }

  [[nodiscard]] bool is_in_circle(const std::array<int, 3>& triangle, int point) const {
    std::array<GridPoint, 3> to{};
    for (int i = 0; i < 3; ++i)
      to[i] = {points_[triangle[i]][0] - points_[point][0], points_[triangle[i]][1] - points_[point][1]};
    const auto term = [](const GridPoint& a, const GridPoint& b, const GridPoint& c) {
      return static_cast<__int128_t>(a[0] * a[0] + a[1] * a[1]) * (b[0] * c[1] - b[1] * c[0]);
    };
    return term(to[0], to[1], to[2]) + term(to[1], to[2], to[0]) + term(to[2], to[0], to[1]) > 0;
  }

  void put(int position, const Side& side) {
    sides_[position] = side;
    leaving_[side.from] = position;
    if (side.twin != none) sides_[side.twin].twin = position;
  }

  /// Its first side, found by a walk from the point before. None if the point is there already.
  int triangle_around(int point) {
    for (int first = point == 0 ? 0 : leaving_[point - 1] / 3 * 3; --allowance_ >= 0;) {
      int side = first;
      for (; side < first + 3 && turn(start(side), end(side), point) >= 0; ++side) {
        if (points_[start(side)] == points_[point]) return none;
      }
      if (side == first + 3) return first;
      first = sides_[side].twin / 3 * 3;
    }
    return none;
  }

  /// Afterwards `side` runs from the apex of its twin to its own.
  void flip(int side) {
    const int twin = sides_[side].twin;
    const std::array outer{sides_[previous(side)], sides_[next(twin)], sides_[previous(twin)],
                           sides_[next(side)]};
    put(side, {outer[2].from, twin});
    put(twin, {outer[0].from, side});
    put(next(side), outer[0]);
    put(previous(side), outer[1]);
    put(next(twin), outer[2]);
    put(previous(twin), outer[3]);
  }

  /// Flips doubtful sides until no triangle's circle holds the apex of its neighbour. After an insertion,
  /// only the sides that face the new point can be wrong.
  bool settle(bool anywhere) {
    while (!doubtful_.empty()) {
      const int side = doubtful_.back();
      doubtful_.pop_back();
      const int twin = sides_[side].twin;
      if (twin == none || sides_[side].fixed ||
          !is_in_circle({start(twin), end(twin), apex(twin)}, apex(side)))
        continue;
      if (--allowance_ < 0) return false;
      flip(side);
      doubtful_.insert(doubtful_.end(), {previous(side), next(twin)});
      if (anywhere) doubtful_.insert(doubtful_.end(), {next(side), previous(twin)});
    }
    return true;
  }

  /// The first side from `point`, which is none of the large triangle's, for which `is_it` holds.
  int side_from(int point, const auto& is_it) {
    int side = leaving_[point];
    do {
      --allowance_;
      if (is_it(side)) return side;
      side = sides_[previous(side)].twin;
    } while (side != leaving_[point]);
    return none;
  }

  int side_between(int from, int to) {
    return side_from(from, [&](int side) { return end(side) == to; });
  }

  bool find_crossing(int from, int to, std::deque<std::pair<int, int>>& crossing) {
    const int wedge = side_from(
        from, [&](int side) { return turn(from, to, end(side)) < 0 && turn(from, to, apex(side)) > 0; });
    if (wedge == none) return false;
    for (int side = next(wedge); !sides_[side].fixed;) {
      crossing.emplace_back(start(side), end(side));
      const int twin = sides_[side].twin;
      if (apex(twin) == to) return true;
      const int beyond = turn(from, to, apex(twin));
      if (beyond == 0) break;
      side = beyond > 0 ? next(twin) : previous(twin);
    }
    return false;
  }

  std::vector<GridPoint> points_;
  int count_;
  std::vector<Side> sides_;
  std::vector<int> leaving_;  ///< By point: a side that starts there.
  std::vector<int> doubtful_;
  std::int64_t allowance_;
};

}  // namespace

std::vector<Triangle> fill_polygon(std::span<const PlanePoint> corners, std::span<const std::size_t> sizes) {
  if (corners.size() < 3 || corners.size() > std::numeric_limits<int>::max() / 8) return {};
  auto points = on_grid(corners);
  if (points.empty()) return {};
  Delaunay triangles{std::move(points)};
  for (int point = 0; point < std::ssize(corners); ++point) {
    if (!triangles.insert(point)) return {};
  }
  int first = 0;
  for (const std::size_t size : sizes) {
    const auto count = static_cast<int>(size);
    for (int i = 0; i < count; ++i) {
      if (!triangles.fix(first + i, first + (i + 1) % count)) return {};
    }
    first += count;
  }
  return triangles.inside();
}

}  // namespace shapemark
