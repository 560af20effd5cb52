#pragma once

#include <optional>
#include <string_view>

#include "model/units/parse.hpp"

namespace shapemark::units {

/// The quantity, limit or range that `text` spells, or nothing if it is ordinary text such as "M6x1".
/// Throws InputError for a number with an unknown unit, and for one that can be read in two ways.
[[nodiscard]] std::optional<Value> read_measure(std::string_view text, const ValueContext& context);

}  // namespace shapemark::units
