#pragma once

#include "geometry/match/body.hpp"
#include "geometry/match/links.hpp"

namespace shapemark::match {

/// Takes back links between faces that overlap only thanks to the tolerance, where the stored surfaces show
/// that no export came between the two bodies. Such a face is new: the floor of a very shallow cut, or a
/// blend that runs into the old face.
void drop_near_misses(Links& faces, const Body& before, const Body& after, const gp_Trsf& motion);

}  // namespace shapemark::match
