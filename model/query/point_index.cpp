#include "model/query/point_index.hpp"

#include <algorithm>
#include <numeric>

#include "model/structure/vectors.hpp"

namespace shapemark::query {

PointIndex::PointIndex(std::vector<Entry> entries) : entries_{std::move(entries)}, bounds_(entries_.size()) {
  build(0, entries_.size());
}

void PointIndex::build(std::size_t begin, std::size_t end) {
  if (begin == end) return;
  const std::size_t middle = std::midpoint(begin, end);
  Bounds& box = bounds_[middle] = {entries_[begin].point, entries_[begin].point};
  for (std::size_t i = begin; i < end; ++i) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      box.low[axis] = std::min(box.low[axis], entries_[i].point[axis]);
      box.high[axis] = std::max(box.high[axis], entries_[i].point[axis]);
    }
  }
  const Vector size = box.high - box.low;
  const auto longest = std::ranges::max_element(size) - size.begin();
  std::nth_element(&entries_[begin], &entries_[middle], entries_.data() + end,
                   [&](const Entry& a, const Entry& b) { return a.point[longest] < b.point[longest]; });
  build(begin, middle);
  build(middle + 1, end);
}

bool PointIndex::search(std::size_t begin, std::size_t end, const Vector& center, double radius,
                        const Test& test) const {
  if (begin == end) return false;
  const auto is_near = [&](const Vector& point) {
    return dot(point - center, point - center) <= radius * radius;
  };
  const std::size_t middle = std::midpoint(begin, end);
  Vector nearest{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    nearest[axis] = std::clamp(center[axis], bounds_[middle].low[axis], bounds_[middle].high[axis]);
  }
  if (!is_near(nearest)) return false;
  return (is_near(entries_[middle].point) && test(entries_[middle].number)) ||
         search(begin, middle, center, radius, test) || search(middle + 1, end, center, radius, test);
}

bool PointIndex::any_within(const Vector& center, double radius, const Test& test) const {
  return search(0, entries_.size(), center, radius, test);
}

}  // namespace shapemark::query
