#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <shapemark/feature.hpp>

namespace shapemark {

/// "face", "edge", "vertex" or "solid".
[[nodiscard]] std::string_view to_string(Target::Kind kind);

/// The kind that `to_string` calls `word`, in any letter case.
[[nodiscard]] std::optional<Target::Kind> parse_target_kind(std::string_view word);

/// "#212" where the entity number is known, otherwise "Face7".
[[nodiscard]] std::string to_string(const Target& target);

/// Reads "#212", "212" or "Face7". An entity number does not tell its kind: the store fills that in.
[[nodiscard]] std::optional<Target> parse_target(std::string_view text);

/// Whether two targets of one item name the same shape, by whichever number both have.
[[nodiscard]] bool same_shape(const Target& a, const Target& b);

}  // namespace shapemark
