#pragma once

#include <string>
#include <string_view>

namespace shapemark {

struct Transcoded {
  std::string text;
  std::size_t consumed{};  ///< Bytes of the input; fewer than all if the next is invalid or cut short.
};

/// Converts as much of `bytes` as is valid. Throws InputError for an encoding that iconv does not know.
[[nodiscard]] Transcoded transcode(std::string_view bytes, const std::string& from, const std::string& to);

}  // namespace shapemark
