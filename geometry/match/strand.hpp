#pragma once

#include <TopTools_IndexedMapOfShape.hxx>

#include "geometry/match/piece.hpp"

namespace shapemark::match {

/// Edges or vertices, as matching sees them.
[[nodiscard]] Pieces strands_of(const TopTools_IndexedMapOfShape& shapes);

}  // namespace shapemark::match
