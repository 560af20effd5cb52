#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace shapemark {

/// The finite number that is the whole of `text`: "6", "+.5", "-1.E-3". No locale is involved.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);
[[nodiscard]] std::optional<std::int64_t> parse_integer(std::string_view text);

/// The shortest text that reads back as exactly `value`: "6", "6.35", "1e-07". Zero has no sign.
[[nodiscard]] std::string format_number(double value);

}  // namespace shapemark
