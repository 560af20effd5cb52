#pragma once

#include "geometry/recognize/workpiece.hpp"

namespace shapemark::recognition {

/// The section of a straight slot of any shape: the strips that lead from `wall`, away from the face that
/// `mouth` links it to, and round until they meet the surface of that face again. Empty if they do not.
/// The edge of `mouth` is a line.
[[nodiscard]] std::vector<FaceId> section_from(const Workpiece& piece, FaceId wall, const Link& mouth);

}  // namespace shapemark::recognition
