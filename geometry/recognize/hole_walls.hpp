#pragma once

#include <vector>

#include "geometry/recognize/round_wall.hpp"

namespace shapemark::recognition {

/// The walls that a drill or a boring tool made, each whole however other features have cut it apart.
[[nodiscard]] std::vector<RoundWall> hole_walls(const Workpiece& piece);

}  // namespace shapemark::recognition
