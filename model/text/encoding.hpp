#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <shapemark/errors.hpp>

namespace shapemark {

/// The content of a text file as UTF-8, without a byte-order mark. A mark decides, and so does the look
/// of UTF-16; then `encoding` (an iconv name such as "CP1252"), if given; then valid UTF-8. Otherwise the
/// code page is detected, and a notice names `file` and the guess.
/// Throws InputError for an unknown encoding, or one that the bytes are not in.
[[nodiscard]] std::string decode_text(std::string_view bytes, const std::string& encoding,
                                      const std::string& file, const Notices& notices);

/// `bytes` as UTF-8, or nothing if they are not in that encoding. Throws InputError for an unknown one.
[[nodiscard]] std::optional<std::string> to_utf8(std::string_view bytes, const std::string& encoding);

/// The likeliest legacy code page of `sample`, which is not UTF-8. `to_utf8` accepts the sample in it.
[[nodiscard]] std::string guess_code_page(std::string_view sample);
/// What the user is told of such a guess.
[[nodiscard]] std::string guess_notice(const std::string& file, const std::string& code_page);

}  // namespace shapemark
