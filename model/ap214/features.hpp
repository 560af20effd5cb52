#pragma once

#include <array>

#include "model/ap214/reader.hpp"
#include "model/ap214/writer.hpp"

namespace shapemark::ap214 {

/// Features in the split and the table form, placed features, and the relationships between features.
/// Classes and properties must have been read.
void read_features(Reader& reader);

/// New and changed features get the split form.
void write_features(Writer& writer);

/// The entities that make a feature's definition, or a placed feature.
inline const std::vector<std::string_view> feature_types{"GENERAL_FEATURE", "PLACED_FEATURE"};

/// A feature's flags, as the description of the relationship between its definition and its occurrence:
/// "recognized, origin measured".
[[nodiscard]] std::string flags_of(const GeneralFeature& feature);
void apply_flags(std::string_view flags, GeneralFeature& feature);

}  // namespace shapemark::ap214
