#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/graph/box_index.hpp"
#include "geometry/recognize/workpiece.hpp"

namespace shapemark::recognition {

/// A convex part of space, bounded by planes. It need not be finite.
class Region {
 public:
  /// The space in front of planes and concave cylinders: the most that a tool which left them can have
  /// removed.
  Region(const Workpiece& piece, std::span<const FaceId> faces);

  /// Cuts off all that is further than `height` along `direction`.
  void limit(const gp_Dir& direction, double height);

  /// Whether the outlines of faces lie in the region or on its boundary.
  [[nodiscard]] bool holds(std::span<const FaceId> faces) const;
  /// Whether an edge passes through the inside.
  [[nodiscard]] bool is_pierced_by(const GraphEdge& edge) const;
  /// False if the box is clear of the region. With `inside`, also if it only touches it.
  [[nodiscard]] bool may_meet(const gp_XYZ& low, const gp_XYZ& high, bool inside) const;

 private:
  struct Bound {
    gp_XYZ normal;  ///< Into the region.
    double height{};
    double sag{};  ///< How far a cylinder may curve in from this, one of its tangent planes.
  };

  const Workpiece* piece_;
  double margin_;
  std::vector<Bound> bounds_;
};

/// Tells whether a region is clear of material, by whether any edge of the workpiece passes through it.
/// Blends and bosses do not count: they are what a tool leaves standing inside its outline.
class Clearance {
 public:
  explicit Clearance(const Workpiece& piece);
  /// `near` is where an obstacle is most likely.
  [[nodiscard]] bool is_clear(const Region& region, const gp_Pnt& near) const;

 private:
  const FaceGraph* graph_;
  BoxIndex edges_;
};

}  // namespace shapemark::recognition
