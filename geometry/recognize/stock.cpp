#include "geometry/recognize/stock.hpp"

#include <bitset>
#include <optional>
#include <vector>

#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

constexpr std::size_t most_leading_directions = 8;
constexpr std::size_t most_frames = 6;

/// The normals of the largest planar faces, each once.
std::vector<gp_Dir> leading_directions(const FaceGraph& graph) {
  std::vector<const GraphFace*> planes;
  for (const GraphFace& face : graph.faces()) {
    if (face.plane() != nullptr) planes.push_back(&face);
  }
  std::ranges::stable_sort(planes, std::greater{}, &GraphFace::area);
  std::vector<gp_Dir> directions;
  for (const GraphFace* face : planes) {
    if (std::ranges::none_of(directions,
                             [&](const gp_Dir& known) { return parallel(known, face->normal()); })) {
      directions.push_back(face->normal());
    }
    if (directions.size() == most_leading_directions) break;
  }
  return directions;
}

/// Pairs of perpendicular directions that give different frames. There is at least one.
std::vector<std::pair<gp_Dir, gp_Dir>> candidate_frames(const FaceGraph& graph) {
  const std::vector<gp_Dir> directions = leading_directions(graph);
  std::vector<std::pair<gp_Dir, gp_Dir>> frames;
  const auto is_known = [&](const gp_Dir& a, const gp_Dir& b) {
    return std::ranges::any_of(frames, [&](const auto& frame) {
      const auto has = [&](const gp_Dir& d) {
        return parallel(d, frame.first) || parallel(d, frame.second) ||
               parallel(d, frame.first ^ frame.second);
      };
      return has(a) && has(b);
    });
  };
  for (std::size_t j = 0; j < directions.size(); ++j) {
    for (std::size_t i = 0; i < j && frames.size() < most_frames; ++i) {
      if (perpendicular(directions[i], directions[j]) && !is_known(directions[i], directions[j])) {
        frames.emplace_back(directions[i], directions[j]);
      }
    }
  }
  if (frames.empty()) {
    const gp_Ax2 any{gp_Pnt{}, directions.empty() ? gp_Dir{0, 0, 1} : directions.front()};
    frames.emplace_back(any.Direction(), any.XDirection());
  }
  return frames;
}

}  // namespace

Stock::Stock(const FaceGraph& graph, const gp_Dir& first, const gp_Dir& second)
    : axes_{first, first.CrossCrossed(second, first), first ^ second}, tolerance_{graph.tolerance()} {
  for (const GraphEdge& edge : graph.edges()) {
    for (std::size_t i = 0; i < axes_.size(); ++i) extents_[i].add(shapemark::extent(edge, axes_[i]));
  }
  std::bitset<6> sides;
  for (const GraphFace& face : graph.faces()) {
    if (const int side = side_of(face); side >= 0) sides.set(side);
    if (face.plane() != nullptr && is_aligned(face.normal())) aligned_area_ += face.area;
  }
  sides_left_ = static_cast<int>(sides.count());
}

Stock::Stock(const FaceGraph& graph) {
  for (const auto& [first, second] : candidate_frames(graph)) {
    const Stock other{graph, first, second};
    if (std::pair{other.sides_left_, other.aligned_area_} >= std::pair{sides_left_, aligned_area_})
      *this = other;
  }
}

bool Stock::is_aligned(const gp_Dir& direction) const {
  return std::ranges::any_of(axes_, [&](const gp_Dir& axis) { return parallel(axis, direction); });
}

int Stock::side_of(const GraphFace& face) const {
  if (face.plane() == nullptr) return -1;
  for (int i = 0; i < 3; ++i) {
    if (!parallel(axes_[i], face.normal())) continue;
    const bool high = axes_[i].Dot(face.normal()) > 0;
    const double gap = height_along(axes_[i], face.centre) - (high ? extents_[i].high : extents_[i].low);
    if (std::abs(gap) <= tolerance_) return 2 * i + (high ? 1 : 0);
  }
  return -1;
}

bool Stock::is_side(const GraphFace& face) const {
  return side_of(face) >= 0;
}

bool Stock::contains(const gp_Pnt& point) const {
  for (std::size_t i = 0; i < axes_.size(); ++i) {
    const double height = height_along(axes_[i], point);
    if (height < extents_[i].low + tolerance_ || height > extents_[i].high - tolerance_) return false;
  }
  return true;
}

Interval Stock::extent(const gp_Dir& direction) const {
  Interval sum{0, 0};
  for (std::size_t i = 0; i < axes_.size(); ++i) {
    const double share = axes_[i].Dot(direction);
    sum.low += std::min(share * extents_[i].low, share * extents_[i].high);
    sum.high += std::max(share * extents_[i].low, share * extents_[i].high);
  }
  return sum;
}

}  // namespace shapemark::recognition
