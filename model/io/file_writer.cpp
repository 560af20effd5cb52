#include "model/io/file_writer.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <memory>
#include <string>

namespace shapemark {
namespace {

/// The disk starts on each stretch while the next is copied, so that little is left for the sync.
bool write_in_stretches(const Descriptor& file, std::string_view bytes) {
  constexpr std::size_t stretch = 16 * limits::mebibyte;
  for (; bytes.size() > stretch; bytes.remove_prefix(stretch)) {
    if (!file.write(bytes.substr(0, stretch))) return false;
    sync_file_range(file.get(), 0, 0, SYNC_FILE_RANGE_WRITE);
  }
  return file.write(bytes);
}

bool write_through_cache(const Descriptor& file, std::span<const std::string_view> pieces) {
  constexpr std::size_t most_gathered = 1 << 18;
  std::string gathered;
  for (const auto piece : pieces) {
    if (gathered.size() + piece.size() > most_gathered) {
      if (!file.write(gathered)) return false;
      gathered.clear();
    }
    if (piece.size() <= most_gathered) {
      gathered += piece;
    } else if (!write_in_stretches(file, piece)) {
      return false;
    }
  }
  return file.write(gathered);
}

/// Direct writes need an aligned address, size and offset. In huge pages a block is few requests to the disk.
struct alignas(2 * limits::mebibyte) DirectBlock {
  std::array<char, 4 * limits::mebibyte> bytes;
};

bool write_directly(const Descriptor& file, std::span<const std::string_view> pieces) {
  const auto block = std::make_unique_for_overwrite<DirectBlock>();
  auto& bytes = block->bytes;
  madvise(bytes.data(), bytes.size(), MADV_HUGEPAGE);
  std::size_t filled = 0;
  for (auto piece : pieces) {
    while (!piece.empty()) {
      const auto copied = piece.copy(bytes.data() + filled, bytes.size() - filled);
      piece.remove_prefix(copied);
      filled = (filled + copied) % bytes.size();
      if (filled == 0 && !write_block(file, {bytes.data(), bytes.size()})) return false;
    }
  }
  return bypass_cache(file, false) && file.write({bytes.data(), filled});
}

}  // namespace

bool bypass_cache(const Descriptor& file, bool bypass) {
  const int flags = fcntl(file.get(), F_GETFL);
  return flags >= 0 && fcntl(file.get(), F_SETFL, bypass ? flags | O_DIRECT : flags & ~O_DIRECT) == 0;
}

bool write_block(const Descriptor& file, std::string_view bytes) {
  bytes.remove_prefix(std::max<ssize_t>(0, ::write(file.get(), bytes.data(), bytes.size())));
  return bytes.empty() || (bypass_cache(file, false) && file.write(bytes));
}

std::uint64_t total_size(std::span<const std::string_view> pieces) {
  std::uint64_t size = 0;
  for (const auto piece : pieces) size += piece.size();
  return size;
}

bool write_pieces(const Descriptor& file, std::span<const std::string_view> pieces,
                  std::uint64_t largest_cached) {
  const bool direct = total_size(pieces) > largest_cached && bypass_cache(file, true);
  return direct ? write_directly(file, pieces) : write_through_cache(file, pieces);
}

}  // namespace shapemark
