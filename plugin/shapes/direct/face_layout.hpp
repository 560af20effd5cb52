#pragma once

#include <optional>
#include <vector>

#include "plugin/shapes/direct/crossings.hpp"

namespace shapemark::direct {

struct FaceLayout {
  FaceCurves curves;
  std::vector<Crossing> crossings;
};

/// Lays the face's loops out in the parameters of its surface. Nothing unless the face is plainly sound:
/// its loops close there and neither touch nor cross, one goes round it, and the others go the other way
/// inside that.
[[nodiscard]] std::optional<FaceLayout> lay_out(const Boundary::Face& face, const Boundary& boundary);

}  // namespace shapemark::direct
