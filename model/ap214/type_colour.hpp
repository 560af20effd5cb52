#pragma once

#include <array>
#include <string_view>

namespace shapemark {

/// The colour in which features of a type are shown, as sRGB from 0 to 1. It depends on the text alone, so
/// a type has one colour in every model and view. The types that recognition gives all differ clearly.
[[nodiscard]] std::array<double, 3> type_colour(std::string_view type);

}  // namespace shapemark
