#pragma once

#include <array>

#include "geometry/graph/face_extent.hpp"

namespace shapemark::recognition {

/// The block that a solid could have been milled from: the box around it that most of its faces line up with.
class Stock {
 public:
  explicit Stock(const FaceGraph& graph);

  [[nodiscard]] const std::array<gp_Dir, 3>& axes() const { return axes_; }
  [[nodiscard]] bool is_aligned(const gp_Dir& direction) const;
  /// Whether a face is what is left of a side of the block.
  [[nodiscard]] bool is_side(const GraphFace& face) const;
  /// How many of the six sides have left a face.
  [[nodiscard]] int sides_left() const { return sides_left_; }
  /// Whether a point is inside the block and not on it.
  [[nodiscard]] bool contains(const gp_Pnt& point) const;
  [[nodiscard]] Interval extent(const gp_Dir& direction) const;

 private:
  Stock(const FaceGraph& graph, const gp_Dir& first, const gp_Dir& second);
  /// 0 to 5, or -1.
  [[nodiscard]] int side_of(const GraphFace& face) const;

  std::array<gp_Dir, 3> axes_;
  std::array<Interval, 3> extents_;
  double tolerance_{};
  int sides_left_{};
  double aligned_area_{};
};

}  // namespace shapemark::recognition
