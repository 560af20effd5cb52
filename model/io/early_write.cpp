#include "model/io/early_write.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <vector>

namespace shapemark {
namespace {

/// Rounds down to a size that direct writes accept.
std::size_t in_whole_pages(std::size_t size) {
  constexpr std::size_t largest_page = 65536;
  return size / largest_page * largest_page;
}

}  // namespace

EarlyWrite::EarlyWrite(const std::filesystem::path& path, const MappedFile& likely,
                       std::uint64_t largest_cached)
    : path_{path}, likely_{likely}, replacement_{path}, wanted_{in_whole_pages(likely.bytes().size())} {
  replacement_.require_allowed_size(likely.bytes().size());
  // A file with a name would be left behind whenever a long command is interrupted.
  replacement_.require(replacement_.create_unnamed());
  thread_ = std::jthread{[this, direct = likely.bytes().size() > largest_cached] { copy(direct); }};
}

EarlyWrite::~EarlyWrite() {
  wanted_ = 0;
}

void EarlyWrite::copy(bool direct) {
  constexpr std::size_t stretch = 8 * limits::mebibyte;
  const Descriptor& file = replacement_.file();
  if (direct) bypass_cache(file, true);
  for (std::size_t done = 0, end = wanted_; done < end; end = wanted_) {
    const auto bytes = likely_.bytes().substr(done, std::min(stretch, end - done));
    if (!write_block(file, bytes)) return;
    sync_file_range(file.get(), static_cast<off_t>(done), 0, SYNC_FILE_RANGE_WRITE);
    likely_.release(bytes);
    done += bytes.size();
  }
  // The system reports a failed sync only once, so the file must not be used after one.
  copied_ = wanted_ > 0 && bypass_cache(file, false) && fdatasync(file.get()) == 0;
}

bool EarlyWrite::finish(const std::filesystem::path& path, std::span<const std::string_view> pieces,
                        const std::function<void()>& confirm) {
  const bool fits = path == path_ && !pieces.empty() && pieces.front().data() == likely_.bytes().data();
  const std::size_t kept = fits ? in_whole_pages(std::min(pieces.front().size(), likely_.bytes().size())) : 0;
  wanted_ = kept;
  thread_.join();
  if (kept == 0 || !copied_) return false;

  replacement_.inspect();
  replacement_.require_allowed_size(total_size(pieces));
  std::vector<std::string_view> rest{pieces.begin(), pieces.end()};
  rest.front().remove_prefix(kept);
  const Descriptor& file = replacement_.file();
  const auto offset = static_cast<off_t>(kept);
  replacement_.require(ftruncate(file.get(), offset) == 0 && lseek(file.get(), offset, SEEK_SET) == offset &&
                       write_pieces(file, rest));
  replacement_.commit(confirm);
  return true;
}

}  // namespace shapemark
