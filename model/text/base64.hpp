#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace shapemark {

/// RFC 4648, with padding and without line breaks.
[[nodiscard]] std::string to_base64(std::string_view bytes);
/// Nothing if `text` is not base64. White space is skipped.
[[nodiscard]] std::optional<std::string> from_base64(std::string_view text);

}  // namespace shapemark
