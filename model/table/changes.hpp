#pragma once

#include <string_view>

#include "model/records/changes.hpp"
#include "model/records/faults.hpp"
#include "model/structure/product_structure.hpp"

namespace shapemark {

/// What a table of features and items asks of a model that has the records `current`. A row with a known id
/// changes only the cells that differ from what `write_csv` gives. `text` is UTF-8. Faults are added with
/// their rows and columns; only text that is no such table throws InputError.
[[nodiscard]] Changes read_csv_changes(std::string_view text, const Annotations& current,
                                       const ProductStructure& structure, Faults& faults);

}  // namespace shapemark
