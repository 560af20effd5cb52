#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include <Bnd_Box.hxx>
#include <gp_Pnt.hxx>

namespace shapemark {

/// A bounding-volume hierarchy over boxes, which are known by their position. Void boxes are never found.
/// It may be searched from several threads.
class BoxIndex {
 public:
  /// Whether a box, given by its corners, may hold something that is sought.
  using Filter = std::function<bool(const gp_XYZ& low, const gp_XYZ& high)>;

  explicit BoxIndex(std::span<const Bnd_Box> boxes);

  /// Visits the boxes that pass `filter`, those nearest to `point` first, while `visit` returns true.
  void search(const gp_Pnt& point, const Filter& filter, const std::function<bool(std::size_t)>& visit) const;

  /// The boxes that overlap `box`, in rising order.
  [[nodiscard]] std::vector<std::size_t> overlapping(const Bnd_Box& box) const;

 private:
  struct Tree;
  std::shared_ptr<const Tree> tree_;
};

}  // namespace shapemark
