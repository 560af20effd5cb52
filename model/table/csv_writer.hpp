#pragma once

#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include <shapemark/annotations.hpp>

#include "model/structure/product_structure.hpp"

namespace shapemark {

/// An array of objects as CSV in UTF-8, for `--csv`. Nested objects become columns ("parameters.depth"),
/// a quantity one cell ("6 mm"), an array one cell. `columns` picks and orders the top-level keys; empty
/// takes all. Text that a spreadsheet would run as a formula gets an apostrophe before it.
[[nodiscard]] std::string rows_to_csv(const nlohmann::ordered_json& rows,
                                      const std::vector<std::string>& columns = {});

/// The table of `export -o x.csv`, which `apply` reads back: a row for each feature and each item. It
/// starts with a byte-order mark, without which Excel misreads UTF-8.
[[nodiscard]] std::string write_csv(const Annotations& annotations, const ProductStructure& structure);

}  // namespace shapemark
