#pragma once

#include "geometry/recognize/workpiece.hpp"

namespace shapemark::recognition {

// Each recogniser adds the features that it finds among the faces that are still free.

/// Rings cut into a face, a shaft or a bore.
void find_grooves(Workpiece& piece);
/// Holes with their counterbores and countersinks, and their patterns.
void find_holes(Workpiece& piece);
/// Round and prismatic things that stand on a face.
void find_bosses(Workpiece& piece);

/// Pockets, passages, slots and steps whose own faces leave no doubt.
void find_clear_cuts(Workpiece& piece);
/// Pockets and passages of any outline, with walls all around.
void find_enclosures(Workpiece& piece);
/// Cuts that open into other cuts or have lost faces to them, so that their neighbours must tell.
void find_crossed_cuts(Workpiece& piece);
/// Pockets whose floor is a ledge around or beside a deeper cut.
void find_ledges(Workpiece& piece);
/// Cuts of equal depth that run into each other and have one floor between them.
void find_cuts_on_shared_floors(Workpiece& piece);

/// The blends that no other feature has taken as its own corners.
void find_fillets(Workpiece& piece);
void find_chamfers(Workpiece& piece);

}  // namespace shapemark::recognition
