#pragma once

#include <nlohmann/json_fwd.hpp>

#include "plugin/scene/scene.hpp"

namespace shapemark::scene {

/// The page's "holes", "bom" and "tolerances", as the commands of those names list them, and the
/// "unit" that it starts in.
[[nodiscard]] nlohmann::ordered_json page_tables(const Scene& scene, AnnotatedModel& model,
                                                 const Notices& notices);

}  // namespace shapemark::scene
