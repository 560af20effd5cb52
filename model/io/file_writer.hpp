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

/// Turns direct writes on or off. False where the file system has none.
bool bypass_cache(const Descriptor& file, bool bypass);

/// Writes all of `bytes`. What a direct write does not take goes through the cache, as does all that follows.
/// That also tells a file system's dislike of direct writes from a real fault, such as a full disk.
[[nodiscard]] bool write_block(const Descriptor& file, std::string_view bytes);

[[nodiscard]] std::uint64_t total_size(std::span<const std::string_view> pieces);

}  // namespace shapemark
