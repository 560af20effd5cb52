#pragma once

#include <vector>

#include "geometry/match/body.hpp"

namespace shapemark::match {

/// Whether `motion` takes the construction frame of one face onto that of the other.
[[nodiscard]] bool built_alike(const Patch& old_face, const Patch& new_face, const gp_Trsf& motion,
                               double tolerance);

/// The motions that do so: one that keeps the size and, if their areas differ, one that scales.
[[nodiscard]] std::vector<gp_Trsf> construction_motions(const Patch& old_face, const Patch& new_face);

/// Motions that might take `before` onto `after`, from construction frames (these come first), congruent
/// regions and principal axes. Their number does not grow with the size of the bodies.
[[nodiscard]] std::vector<gp_Trsf> candidate_motions(const Body& before, const Body& after);

/// The numbers of the largest faces, largest first.
[[nodiscard]] std::vector<int> largest_faces(const Body& body, std::size_t count);

}  // namespace shapemark::match
