#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include <shapemark/classification.hpp>

namespace shapemark {

/// The specific classifications of which an item has exactly one.
inline constexpr std::array<std::string_view, 3> item_kinds{"part", "tool", "raw material"};

/// The names of Specific_item_classification that are offered. Any other is accepted too.
inline constexpr std::array<std::string_view, 13> usual_item_classifications{"part",
                                                                             "tool",
                                                                             "raw material",
                                                                             "assembly",
                                                                             "detail",
                                                                             "collection",
                                                                             "in process",
                                                                             "prototype",
                                                                             "regulated",
                                                                             "safety",
                                                                             "service",
                                                                             "application control",
                                                                             "completely knocked down"};

[[nodiscard]] bool is_item_kind(std::string_view name);

/// The item's specific classifications, its kind first. One that states no kind is a part, and one with
/// components is an assembly whether it says so or not. `annotation` may be null.
[[nodiscard]] std::vector<std::string> classified_as(const ItemAnnotation* annotation, bool has_components);

}  // namespace shapemark
