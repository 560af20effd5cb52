#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include <shapemark/feature.hpp>

namespace shapemark {

/// "attached", "lost" or "ambiguous", and back in any letter case. Empty text is "attached".
[[nodiscard]] std::string_view to_string(GeneralFeature::Attachment attachment);
[[nodiscard]] std::optional<GeneralFeature::Attachment> parse_attachment(std::string_view word);

/// The shapes of "#212, #187", "Face7; Face 8" or "212 187". Throws InputError for any other word.
[[nodiscard]] std::vector<Target> parse_targets(std::string_view text);

/// Those of "origin", "axis" and "ref_direction" that came from the geometry.
[[nodiscard]] std::vector<std::string> measured_placement_parts(const GeneralFeature& feature);
void mark_placement_parts(GeneralFeature& feature, const std::vector<std::string>& measured);

}  // namespace shapemark
