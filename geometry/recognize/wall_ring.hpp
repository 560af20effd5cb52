#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/recognize/workpiece.hpp"
#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {

/// How far the walls of a pocket or boss may lean, as those of mouldings and castings do.
inline constexpr double greatest_draft = radians(16);

/// The faces that rise or fall from a loop of a planar face.
struct WallRing {
  std::vector<FaceId> walls;    ///< Available, and steep to the face.
  std::vector<FaceId> corners;  ///< The free blends between them.
  double walled{};              ///< The length of the loop along those,
  double beside_cuts{};         ///< along features that were found before,
  double open{};                ///< and along anything else.
};

/// The walls across those edges of `loop` that have the given convexity.
[[nodiscard]] WallRing wall_ring(const Workpiece& piece, FaceId face, std::span<const EdgeId> loop,
                                 Convexity convexity);

}  // namespace shapemark::recognition
