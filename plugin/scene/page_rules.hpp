#pragma once

#include <nlohmann/json_fwd.hpp>

#include <shapemark/annotations.hpp>

namespace shapemark::scene {

/// What the page's forms need to refuse what `apply` would: the units, the sizes that each ISO 286 class has
/// limits for, the threads, and what the features' classes allow. All of it is read off the model layer's own
/// tables and rules. plugin/viewer/src/rules.ts has the types.
[[nodiscard]] nlohmann::ordered_json page_rules(const Annotations& annotations);

}  // namespace shapemark::scene
