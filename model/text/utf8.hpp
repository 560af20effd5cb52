#pragma once

#include <string>
#include <string_view>

namespace shapemark {

inline constexpr char32_t replacement_character = 0xFFFD;

[[nodiscard]] bool is_ascii(std::string_view text);
[[nodiscard]] bool is_valid_utf8(std::string_view text);
/// With U+FFFD in place of each byte that is not valid UTF-8.
[[nodiscard]] std::string to_valid_utf8(std::string_view text);

/// Removes the first character from `text`, which is not empty. An invalid byte gives U+FFFD.
char32_t take_code_point(std::string_view& text);
/// Appends U+FFFD for a surrogate or a number past Unicode.
void append_utf8(std::string& text, char32_t code_point);

}  // namespace shapemark
