#pragma once

#include "geometry/match/body.hpp"
#include "geometry/match/links.hpp"

namespace shapemark::match {

/// The links that need no geometry: shapes that are in both maps, and what `history` says, if there is one.
[[nodiscard]] Links recorded_links(const TopTools_IndexedMapOfShape& before,
                                   const TopTools_IndexedMapOfShape& after, const BRepTools_History* history);

/// The motion that most of the linked faces made together; none if they stayed or went their own ways.
[[nodiscard]] gp_Trsf common_motion(const Links& faces, const Body& before, const Body& after);

}  // namespace shapemark::match
