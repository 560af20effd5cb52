#pragma once

#include "geometry/match/body.hpp"
#include "geometry/match/links.hpp"

namespace shapemark::match {

/// Links the faces that were moved or resized, working outwards from those that `faces` has linked. An old
/// region takes a new one only if each is clearly the other's best; with near rivals it is in doubt.
void link_displaced_faces(Links& faces, const Body& before, const Body& after, const gp_Trsf& motion);

}  // namespace shapemark::match
