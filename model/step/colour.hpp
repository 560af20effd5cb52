#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace shapemark {

/// sRGB, from 0 to 1.
using Rgb = std::array<double, 3>;

/// "#ff0000".
[[nodiscard]] std::string colour_text(const Rgb& rgb);

/// The reverse. `text` must be of that form.
[[nodiscard]] Rgb colour_from_text(std::string_view text);

/// One of the eight colours that STEP has names for, in any letter case.
[[nodiscard]] std::optional<Rgb> named_colour(std::string_view name);
/// "red" for "#ff0000", and so on for those eight; otherwise "".
[[nodiscard]] std::string colour_name(std::string_view text);

}  // namespace shapemark
