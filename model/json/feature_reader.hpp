#pragma once

#include "model/json/node.hpp"
#include "model/records/changes.hpp"

namespace shapemark::json {

/// Lays a feature's row over `stored`, which may be null. A row with all the keys that `query --json` always
/// prints is the whole record; any other changes only what it gives.
[[nodiscard]] FeatureChange read_feature(Fields& fields, const GeneralFeature* stored);

}  // namespace shapemark::json
