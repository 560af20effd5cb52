#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "model/io/descriptor.hpp"
#include "model/limits/limits.hpp"

namespace shapemark {

/// Filling the page cache with more than this takes longer than the next reader would save by it.
inline constexpr std::uint64_t largest_cached_write = 256 * limits::mebibyte;

/// Writes `pieces`, end to end, to a new file that is about to be synced. More than `largest_cached` bytes
/// go straight to the disk, where the file system allows that. False, with errno set, if the system refuses.
[[nodiscard]] bool write_pieces(const Descriptor& file, std::span<const std::string_view> pieces,
                                std::uint64_t largest_cached = largest_cached_write);

[[nodiscard]] std::uint64_t total_size(std::span<const std::string_view> pieces);

}  // namespace shapemark
