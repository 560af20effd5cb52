#pragma once

#include <functional>
#include <string>

#include <nlohmann/json_fwd.hpp>

#include <shapemark/annotations.hpp>

namespace shapemark {

/// Whether the targets of this item go by the same numbers in both models.
using SameNumbering = std::function<bool(const std::string& item)>;

/// A row {"status", "kind", "id", "subject", "changes"} for each record that was added, removed or changed,
/// features first. "changes" has {"old", "new"} by JSON path, such as "parameters.depth"; an added or removed
/// record is in "record". Where the numbering differs, targets are compared by their kinds and counts.
[[nodiscard]] nlohmann::ordered_json differences(const Annotations& before, const Annotations& after,
                                                 const SameNumbering& same_numbering);

}  // namespace shapemark
