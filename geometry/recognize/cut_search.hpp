#pragma once

#include <vector>

#include "geometry/recognize/fragments.hpp"
#include "geometry/recognize/prism.hpp"

namespace shapemark::recognition {

/// Fragments that together may be one cut: they bound a convex prism with no material in it.
struct Cut : Fragment {
  std::vector<Prism> prisms;  ///< The ways to see it, the most natural first. There is at least one.
  /// Whether it is also clear beyond its faces, as far as their surfaces reach. If not, it opens toward
  /// more material, as a slot in the side of another does, or it has lost a wall.
  bool clear_throughout{};
  /// Whether it joins fragments that have no surface in common.
  bool pieced{};
};

/// The cuts that fragments can form, alone and with their neighbours, the most convincing first.
/// They may overlap. The work for each fragment is bounded.
[[nodiscard]] std::vector<Cut> possible_cuts(const Workpiece& piece, std::vector<Fragment> fragments);

}  // namespace shapemark::recognition
