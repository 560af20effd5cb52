#pragma once

#include <string>
#include <vector>

#include <shapemark/values.hpp>

#include "model/ap214/reader.hpp"
#include "model/ap214/writer.hpp"

namespace shapemark::ap214 {

/// The symbol of a unit entity: "mm", "N*m", "" for a count, or the file's own word in braces.
[[nodiscard]] const std::string& read_unit(Reader& reader, Id unit);

/// The unit entity for a symbol. Throws InputError for an unknown one.
[[nodiscard]] Id write_unit(Writer& writer, const std::string& symbol);

/// A quantity as the two attributes of a measure with unit.
struct Measure {
  Raw value;
  Id unit{};
  std::string_view subtype;  ///< Such as LENGTH_MEASURE_WITH_UNIT; or empty.
};
[[nodiscard]] Measure write_measure(Writer& writer, const Quantity& quantity);

}  // namespace shapemark::ap214
