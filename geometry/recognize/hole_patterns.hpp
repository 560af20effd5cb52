#pragma once

#include <span>

#include "geometry/recognize/workpiece.hpp"

namespace shapemark::recognition {

/// Adds the rows, grids and circles that equal holes form. `holes` are positions among the workpiece's
/// features. A hole joins at most one pattern.
void find_hole_patterns(Workpiece& piece, std::span<const std::size_t> holes);

}  // namespace shapemark::recognition
