#pragma once

#include "geometry/recognize/workpiece.hpp"

namespace shapemark::recognition {

/// Runs the recognisers below in their order.
void find_features(Workpiece& piece);

// Each recogniser adds the features that it finds among the faces that are still free.

/// The bends of a sheet. Its other formed faces are set aside.
void find_bends(Workpiece& piece);
/// Threads that are modelled as helices.
void find_threads(Workpiece& piece);
/// Lettering and logos that are sunk into a plane or a cylinder, or raised from it.
void find_engravings(Workpiece& piece);

/// Rings cut into a face, a shaft or a bore.
void find_grooves(Workpiece& piece);
/// Rings with no wall at their root: V grooves, and the round reliefs at shoulders.
void find_v_grooves(Workpiece& piece);
/// Grooves of one width along any closed path in a face.
void find_path_grooves(Workpiece& piece);
/// T slots and dovetails.
void find_undercut_slots(Workpiece& piece);
/// Holes with their counterbores and countersinks, and their patterns.
void find_holes(Workpiece& piece);
/// The hexagons and flats of a turned part.
void find_flats(Workpiece& piece);
/// The diameters and tapers of a turned part.
void find_diameters(Workpiece& piece);
/// Thin walls that stand on a face, or between faces.
void find_ribs(Workpiece& piece);
/// Steps that run all round a face.
void find_rim_steps(Workpiece& piece);
/// Round and prismatic things that stand on a face.
void find_bosses(Workpiece& piece);

/// Rectangular bosses that cuts have broken into or undermined.
void find_broken_blocks(Workpiece& piece);
/// Pockets, passages, slots and steps whose own faces leave no doubt.
void find_clear_cuts(Workpiece& piece);
/// Pockets and passages of any outline, with walls all around.
void find_enclosures(Workpiece& piece);
/// Cuts that open into other cuts or have lost faces to them, so that their neighbours must tell.
void find_crossed_cuts(Workpiece& piece);
/// Passages of any shape with a whole mouth, also where they slant or the face is curved.
void find_windows(Workpiece& piece);
/// Pockets whose floor is a ledge around or beside a deeper cut.
void find_ledges(Workpiece& piece);
/// Cuts of equal depth that run into each other and have one floor between them.
void find_cuts_on_shared_floors(Workpiece& piece);
/// Pockets whose floor is not one plane square to their walls, as that of a hexagon socket is not,
/// and those of any outline that are open at one side.
void find_recesses(Workpiece& piece);
/// Pockets of any shape with a whole mouth, also in a curved face: cross recesses, Woodruff keyseats.
void find_closed_hollows(Workpiece& piece);
/// Slots with sloping sides, and slots that run out.
void find_shaped_slots(Workpiece& piece);
/// The cut-outs of a sheet that are in no one flange.
void find_cut_outs(Workpiece& piece);
/// Ribs that run out to the side of the part, or into curved faces.
void find_run_out_ribs(Workpiece& piece);
/// Bosses of any shape that their base goes round.
void find_pads(Workpiece& piece);
/// Bosses at the edge of a part, or against a wall.
void find_posts(Workpiece& piece);

/// The blends that no other feature has taken as its own corners.
void find_fillets(Workpiece& piece);
void find_chamfers(Workpiece& piece);

}  // namespace shapemark::recognition
