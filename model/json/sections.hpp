#pragma once

#include <functional>
#include <string_view>

#include "model/json/node.hpp"

namespace shapemark::json {

/// Calls `read(kind, record)` for each record of a document, a kind at a time and features last. `kind` is
/// the key of its list. A bare row, or an array of rows, holds features and items. Faults are kept with
/// their places. Throws InputError for a newer version, and for JSON that holds no records.
void for_each_record(const Node& root,
                     const std::function<void(std::string_view kind, const Node& record)>& read);

}  // namespace shapemark::json
