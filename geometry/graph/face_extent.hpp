#pragma once

#include <algorithm>
#include <limits>
#include <span>

#include <Bnd_Box.hxx>
#include <gp_Ax2.hxx>

#include "geometry/graph/face_graph.hpp"

namespace shapemark {

/// A range of heights along a direction. It starts empty.
struct Interval {
  double low{std::numeric_limits<double>::infinity()};
  double high{-std::numeric_limits<double>::infinity()};

  void add(double value) { add({value, value}); }
  void add(const Interval& other) {
    low = std::min(low, other.low);
    high = std::max(high, other.high);
  }
  [[nodiscard]] double length() const { return high - low; }
  [[nodiscard]] double middle() const { return (low + high) / 2; }
  /// The length that two share; negative for the gap between them.
  [[nodiscard]] double overlap(const Interval& other) const {
    return std::min(high, other.high) - std::max(low, other.low);
  }
};

/// The heights that an edge, or the outlines of faces, reach along a direction. Exact for lines and arcs.
[[nodiscard]] Interval extent(const GraphEdge& edge, const gp_Dir& direction);
[[nodiscard]] Interval extent(const FaceGraph& graph, FaceId face, const gp_Dir& direction);
[[nodiscard]] Interval extent(const FaceGraph& graph, std::span<const FaceId> faces, const gp_Dir& direction);

/// The distances from an axis that the outline of a face reaches.
[[nodiscard]] Interval radial_extent(const FaceGraph& graph, FaceId face, const gp_Ax1& axis);

[[nodiscard]] Bnd_Box outline_box(const FaceGraph& graph, FaceId face);

/// How far faces reach around an axis, in radians.
struct Sweep {
  double covered{};  ///< The sum of the angles at which there is some face.
  double span{};     ///< The whole turn, less the widest gap.
  gp_Dir middle;     ///< From the axis to the middle of the span.
};

[[nodiscard]] Sweep sweep_about(const FaceGraph& graph, std::span<const FaceId> faces, const gp_Ax1& axis);

}  // namespace shapemark
