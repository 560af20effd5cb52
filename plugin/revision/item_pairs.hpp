#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "plugin/store/annotated_model.hpp"

namespace shapemark::revision {

/// By the position of an old item, that of the item which it is in the new revision.
using ItemPairs = std::vector<std::optional<std::size_t>>;

/// Pairs items by id, then by name, then by their shapes and components, since exports rename products.
/// Shapes are read only for the old items that `wanted` marks and that have no partner by then.
[[nodiscard]] ItemPairs pair_items(AnnotatedModel& old_model, AnnotatedModel& new_model,
                                   const std::vector<bool>& wanted);

}  // namespace shapemark::revision
