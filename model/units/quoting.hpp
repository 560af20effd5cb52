#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shapemark {

/// The text in double quotes, with its own doubled.
[[nodiscard]] std::string quote(std::string_view text);

/// The inverse of `quote`; nothing if `text` is not one quoted string.
[[nodiscard]] std::optional<std::string> unquote(std::string_view text);

/// The trimmed pieces between separators that are outside quotes, brackets and braces. A quote opens only
/// at the start of a piece or after "=", since it also stands for inches. Empty text has no pieces.
[[nodiscard]] std::vector<std::string_view> split_outside_quotes(std::string_view text,
                                                                 std::string_view separator);

/// Where the last outermost bracket or brace opens; npos if there is none.
[[nodiscard]] std::size_t last_group(std::string_view text);

}  // namespace shapemark
