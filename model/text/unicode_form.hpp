#pragma once

#include <string>
#include <string_view>

namespace shapemark {

inline constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// The iconv name of the UTF-16 or UTF-32 form that `bytes` are in, by their byte-order mark or by the
/// zeros in their first characters. Empty for any other text.
[[nodiscard]] std::string wide_form_of(std::string_view bytes);

}  // namespace shapemark
