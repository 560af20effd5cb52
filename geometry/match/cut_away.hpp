#pragma once

#include "geometry/match/body.hpp"
#include "geometry/match/links.hpp"

namespace shapemark::match {

/// Whether an old region may have been cut away, so that a like new one is the tool's trace and no moved
/// face. A cut only trims the faces around, and leaves them their stored surfaces. It is no cut if one of
/// those has grown or was built anew, or if the new region is too exact a successor to be chance.
[[nodiscard]] bool may_be_cut_away(const Links& faces, const Body& before, int old_region, const Body& after,
                                   int new_region, const gp_Trsf& motion);

}  // namespace shapemark::match
