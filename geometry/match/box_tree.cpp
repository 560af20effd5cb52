#include "geometry/match/box_tree.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

#include "model/structure/vectors.hpp"

namespace shapemark::match {
namespace {

constexpr std::size_t leaf_size = 6;

double square_distance(const Box& box, const gp_Pnt& point) {
  double sum = 0;
  for (int i = 0; i < 3; ++i) {
    const double gap = std::max({box.low[i] - point.Coord(i + 1), point.Coord(i + 1) - box.high[i], 0.0});
    sum += gap * gap;
  }
  return sum;
}

}  // namespace

Box Box::around(const gp_Pnt& point, double margin) {
  return {{point.X() - margin, point.Y() - margin, point.Z() - margin},
          {point.X() + margin, point.Y() + margin, point.Z() + margin}};
}

void Box::add(const Box& other) {
  for (std::size_t i = 0; i < 3; ++i) {
    low[i] = std::min(low[i], other.low[i]);
    high[i] = std::max(high[i], other.high[i]);
  }
}

bool Box::meets(const Box& other) const {
  return low[0] <= other.high[0] && other.low[0] <= high[0] && low[1] <= other.high[1] &&
         other.low[1] <= high[1] && low[2] <= other.high[2] && other.low[2] <= high[2];
}

double Box::diagonal() const {
  return low[0] > high[0] ? 0 : norm(high - low);
}

BoxTree::BoxTree(std::vector<Entry> entries) : entries_{std::move(entries)} {
  if (!entries_.empty()) build(0, 0, entries_.size());
}

void BoxTree::build(std::size_t node, std::size_t begin, std::size_t end) {
  Box bounds;
  Box centres;
  for (std::size_t i = begin; i < end; ++i) {
    bounds.add(entries_[i].box);
    const Vector centre = 0.5 * entries_[i].box.low + 0.5 * entries_[i].box.high;
    centres.add({centre, centre});
  }
  if (nodes_.size() <= node) nodes_.resize(node + 1);
  nodes_[node] = {bounds, begin, end};
  if (end - begin <= leaf_size) return;
  const Vector spread = centres.high - centres.low;
  const auto axis = std::ranges::max_element(spread) - spread.begin();
  const std::size_t middle = (begin + end) / 2;
  std::ranges::nth_element(entries_.begin() + begin, entries_.begin() + middle, entries_.begin() + end, {},
                           [axis](const Entry& entry) { return entry.box.low[axis] + entry.box.high[axis]; });
  build(2 * node + 1, begin, middle);
  build(2 * node + 2, middle, end);
}

void BoxTree::search(const Box& box, const std::function<void(int)>& visit) const {
  if (!nodes_.empty()) search(0, box, visit);
}

void BoxTree::search(std::size_t node, const Box& box, const std::function<void(int)>& visit) const {
  const auto& [bounds, begin, end] = nodes_[node];
  if (!bounds.meets(box)) return;
  if (end - begin > leaf_size) {
    search(2 * node + 1, box, visit);
    search(2 * node + 2, box, visit);
    return;
  }
  for (std::size_t i = begin; i < end; ++i) {
    if (entries_[i].box.meets(box)) visit(entries_[i].number);
  }
}

std::vector<int> BoxTree::nearest(const gp_Pnt& point, std::size_t count) const {
  using Waiting = std::tuple<double, bool, std::size_t>;  // distance, whether it is a node, position
  std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> queue;
  if (!nodes_.empty()) queue.emplace(0, true, 0);
  std::vector<int> found;
  while (!queue.empty() && found.size() < count) {
    const auto [distance, is_node, position] = queue.top();
    queue.pop();
    if (!is_node) {
      found.push_back(entries_[position].number);
    } else if (const Node& node = nodes_[position]; node.end - node.begin <= leaf_size) {
      for (std::size_t i = node.begin; i < node.end; ++i)
        queue.emplace(square_distance(entries_[i].box, point), false, i);
    } else {
      for (const std::size_t child : {2 * position + 1, 2 * position + 2}) {
        queue.emplace(square_distance(nodes_[child].box, point), true, child);
      }
    }
  }
  return found;
}

}  // namespace shapemark::match
