#pragma once

#include <vector>

#include "geometry/match/body.hpp"
#include "geometry/match/links.hpp"

namespace shapemark::match {

/// A way in which the part may have moved as a whole, with the faces that then overlap.
struct Alignment {
  gp_Trsf motion;
  Links faces;
};

/// How the part moved: not at all, unless a motion explains clearly more. There are several answers, the
/// least turn first, for a symmetric part that was turned and has nothing that tells which way.
[[nodiscard]] std::vector<Alignment> align(const Body& before, const Body& after);

}  // namespace shapemark::match
