#pragma once

#include <span>
#include <string>
#include <string_view>

namespace shapemark {

[[nodiscard]] bool is_gzip(std::string_view bytes);

/// Throws InputError, naming `file`, for data that is damaged or unpacks past the limits.
[[nodiscard]] std::string gunzip(std::string_view packed, const std::string& file);

/// `pieces` as one gzip member. It has the header and compression level of `like`, if that is not empty.
[[nodiscard]] std::string gzip(std::span<const std::string_view> pieces, std::string_view like = {});

}  // namespace shapemark
