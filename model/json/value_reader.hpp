#pragma once

#include <optional>
#include <string_view>

#include <shapemark/values.hpp>

#include "model/json/node.hpp"

namespace shapemark::json {

/// The quantity, limit or range that a JSON string stands for. A string is text unless it has a unit of its
/// own ("6 mm") or gets `usual_unit`, in which case an unknown unit throws InputError.
[[nodiscard]] std::optional<Value> measure_in_string(std::string_view text, std::string_view usual_unit);

/// A value in any of its JSON forms. A number without a unit takes `usual_unit`. `caller_key` is a key of
/// the object form that the caller reads. Throws InputError.
[[nodiscard]] Value read_value(const Node& node, std::string_view usual_unit = {},
                               std::string_view caller_key = {});

}  // namespace shapemark::json
