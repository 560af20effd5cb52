#pragma once

#include <nlohmann/json_fwd.hpp>

#include "plugin/scene/scene.hpp"

namespace shapemark::scene {

// The records as the page shows them, with values already worded. plugin/viewer/src/data.ts has the types.

[[nodiscard]] nlohmann::ordered_json page_features(const Scene& scene, const Annotations& annotations);
[[nodiscard]] nlohmann::ordered_json page_items(const Annotations& annotations,
                                                const ProductStructure& structure);
[[nodiscard]] nlohmann::ordered_json page_classes(const Annotations& annotations);
[[nodiscard]] nlohmann::ordered_json page_relationships(const Annotations& annotations);
/// The colour of each type in use, as "#1f77dc".
[[nodiscard]] nlohmann::ordered_json page_colours(const Annotations& annotations);
/// The attributes of a face, or the parameters of a feature.
[[nodiscard]] nlohmann::ordered_json page_facts(const std::vector<GeneralParameter>& parameters);

}  // namespace shapemark::scene
