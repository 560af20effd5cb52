#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/units/unit.hpp"

namespace shapemark::units {

/// The named unit with this symbol, name or other spelling, or null. Letter case counts only where it
/// tells two units apart.
[[nodiscard]] const NamedUnit* find_spelling(std::string_view word);

/// What a spelling such as "Nm" or "rpm" is short for, or empty.
[[nodiscard]] std::string_view expand_abbreviation(std::string_view word);

/// Every spelling of a named unit, and every abbreviation, in a fixed order.
[[nodiscard]] std::vector<std::string> all_spellings();

/// Symbols and names to offer in place of a misspelt one.
[[nodiscard]] std::vector<std::string> known_spellings();

}  // namespace shapemark::units
