#pragma once

#include "geometry/recognize/wall_ring.hpp"

namespace shapemark::recognition {

[[nodiscard]] std::string_view boss_profile(const Workpiece& piece, const WallRing& ring, const gp_Dir& up);

/// Adds the walls, their corners and `tops` as a boss that rises along `up` from the height `foot`.
/// An empty `profile` is taken from the walls.
void add_boss(Workpiece& piece, const WallRing& ring, std::span<const FaceId> tops, const gp_Dir& up,
              double foot, std::string_view profile = {});

}  // namespace shapemark::recognition
