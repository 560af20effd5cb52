#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/catalog/database.hpp"
#include "model/query/syntax.hpp"

namespace shapemark::catalog {

/// The files, ascending, that may have a feature (or item) that matches; nothing if the index cannot narrow
/// them. It includes a file for each field that the query names, so that a unit or value that does not fit
/// the field is noticed even when nothing matches.
[[nodiscard]] std::optional<std::vector<std::int64_t>> candidate_files(Database& database,
                                                                       const query::Node& condition,
                                                                       bool of_items);

}  // namespace shapemark::catalog
