#pragma once

#include <vector>

#include "geometry/match/body.hpp"
#include "geometry/match/links.hpp"

namespace shapemark::match {

/// Names that old and new regions have in common: those that are linked, directly or through splits and
/// merges, are one group.
struct Groups {
  static constexpr int none = -1;

  Groups(const Links& faces, const Body& before, const Body& after);

  std::vector<int> of_old;  ///< By region.
  std::vector<int> of_new;
};

}  // namespace shapemark::match
