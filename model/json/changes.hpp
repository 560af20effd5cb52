#pragma once

#include <string_view>

#include "model/json/tree.hpp"
#include "model/records/changes.hpp"
#include "model/records/faults.hpp"
#include "model/structure/product_structure.hpp"

namespace shapemark {

/// What a document, or an array of rows, asks of a model that has the records `current`. A record is matched
/// by its id, and `"remove": true` removes it. Faults are added with their JSON paths; only a document that
/// is too new, or none of ours, throws InputError.
[[nodiscard]] Changes read_json_changes(const json::Tree& document, const Annotations& current,
                                        const ProductStructure& structure, Faults& faults,
                                        const Notices& notices);

/// The classes and whatever else a hand-written document defines, with the same short forms. Its features
/// and items are left out. Throws InputError.
[[nodiscard]] Annotations read_json_library(std::string_view text, const std::string& source,
                                            const Notices& notices);

}  // namespace shapemark
