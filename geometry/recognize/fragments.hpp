#pragma once

#include <optional>
#include <vector>

#include "geometry/recognize/workpiece.hpp"

namespace shapemark::recognition {

/// Faces that one tool must have left. Removing material makes a concave edge only where the tool has an
/// edge, so faces that meet in one belong to the same cut, whatever crossed it later.
struct Fragment {
  std::vector<FaceId> faces;           ///< Planes and concave cylinders, each in front of the others.
  std::optional<FaceId> shared_floor;  ///< A floor that it stands on together with other cuts.

  [[nodiscard]] std::vector<FaceId> with_floor() const;
};

/// The groups of available faces that concave and smooth edges join, where they bound a convex volume.
[[nodiscard]] std::vector<Fragment> convex_fragments(const Workpiece& piece);

/// The same for the walls on each floor that several cuts share.
[[nodiscard]] std::vector<Fragment> fragments_on_shared_floors(const Workpiece& piece);

/// Whether faces are planes and concave cylinders that each lie in front of the others.
[[nodiscard]] bool bound_convex_volume(const Workpiece& piece, std::span<const FaceId> faces);

}  // namespace shapemark::recognition
