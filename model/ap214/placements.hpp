#pragma once

#include <shapemark/feature.hpp>

#include "model/ap214/reader.hpp"
#include "model/ap214/writer.hpp"

namespace shapemark::ap214 {

/// An AXIS2_PLACEMENT_3D in the unit of `context`, as mm.
[[nodiscard]] AxisPlacement read_placement(Reader& reader, Id placement, Id context);

/// The placement in a unit of so many mm, with just enough digits to read back as the same numbers.
[[nodiscard]] Id write_placement(Writer& writer, const AxisPlacement& placement, double millimetres);

}  // namespace shapemark::ap214
