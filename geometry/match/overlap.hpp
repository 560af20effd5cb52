#pragma once

#include <functional>

#include "geometry/match/body.hpp"
#include "geometry/match/links.hpp"

namespace shapemark::match {

/// Whether an old piece may be linked to a new one.
using Admits = std::function<bool(int old_piece, int new_piece)>;

/// Links each old piece that has no image yet to the new ones that it shares geometry with after `motion`.
/// Where new pieces coincide, so that several hold the same point, it is in doubt between them.
void link_overlaps(Links& links, const Pieces& before, const Pieces& after, const gp_Trsf& motion,
                   const Admits& admits);

/// The same for faces, which must lie on the same surface. Coinciding faces are told apart by their solids.
void link_overlapping_faces(Links& links, const Body& before, const Body& after, const gp_Trsf& motion);

}  // namespace shapemark::match
