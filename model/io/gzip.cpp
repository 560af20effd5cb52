#include "model/io/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <functional>
#include <memory>
#include <new>

#include <shapemark/errors.hpp>

#include "model/io/unpack_limit.hpp"
#include "model/limits/limits.hpp"

namespace shapemark {
namespace {

constexpr int gzip_window = MAX_WBITS + 16;
constexpr int default_memory_level = 8;
constexpr std::size_t stream_block = 1 << 16;
constexpr std::size_t longest_feed = 1 << 30;
constexpr std::size_t plain_header_size = 10;
constexpr std::size_t level_hint_offset = 8;

using StreamEnd = std::unique_ptr<z_stream, int (*)(z_streamp)>;

const Bytef* as_input(std::string_view bytes) {
  return reinterpret_cast<const Bytef*>(bytes.data());
}

/// Hands the content of all members to `take`, block by block.
void inflate_blocks(std::string_view packed, const std::string& file,
                    const std::function<void(std::string_view)>& take) {
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc{};
  const StreamEnd end{&stream, inflateEnd};
  std::string block(stream_block, '\0');
  std::uint64_t total = 0;
  for (auto rest = packed;;) {
    stream.next_in = as_input(rest);
    stream.avail_in = static_cast<uInt>(std::min(rest.size(), longest_feed));
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = stream_block;
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_BUF_ERROR)
      throw InputError{file + ": the compressed data ends early; the file is truncated"};
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError{file +
                       ": the compressed data is damaged: " + (stream.msg ? stream.msg : zError(status))};
    }
    rest.remove_prefix(static_cast<std::size_t>(stream.next_in - as_input(rest)));
    const std::size_t count = stream_block - stream.avail_out;
    check_unpacked_size(file, packed.size() - rest.size(), total += count);
    take({block.data(), count});
    if (status == Z_STREAM_END) {
      if (!is_gzip(rest)) return;
      inflateReset(&stream);
    }
  }
}

/// With its optional fields, such as the original name and time.
std::string_view header_of(std::string_view packed) {
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc{};
  const StreamEnd end{&stream, inflateEnd};
  Bytef unused{};
  stream.next_in = as_input(packed);
  stream.avail_in = static_cast<uInt>(std::min(packed.size(), longest_feed));
  stream.next_out = &unused;
  inflate(&stream, Z_BLOCK);
  return packed.substr(0, stream.total_in);
}

int level_of(std::string_view header) {
  const char hint = header.size() > level_hint_offset ? header[level_hint_offset] : '\0';
  return hint == 2 ? Z_BEST_COMPRESSION : hint == 4 ? Z_BEST_SPEED : Z_DEFAULT_COMPRESSION;
}

}  // namespace

bool is_gzip(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B");
}

std::string gunzip(std::string_view packed, const std::string& file) {
  // gzip does not state its size reliably. Large content is measured first, so that content past the
  // limit is refused without being held.
  std::string content;
  std::uint64_t size = 0;
  inflate_blocks(packed, file, [&](std::string_view block) {
    size += block.size();
    if (size <= limits::unpacked_at_any_ratio) content += block;
  });
  if (content.size() == size) return content;
  std::string{}.swap(content);
  content.reserve(size);
  inflate_blocks(packed, file, [&](std::string_view block) { content += block; });
  return content;
}

std::string gzip(std::span<const std::string_view> pieces, std::string_view like) {
  const auto header = like.empty() ? like : header_of(like);
  z_stream stream{};
  if (deflateInit2(&stream, level_of(header), Z_DEFLATED, gzip_window, default_memory_level,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc{};
  }
  const StreamEnd end{&stream, deflateEnd};
  std::string packed;
  std::string block(stream_block, '\0');
  const auto feed = [&](std::string_view bytes, int flush) {
    stream.next_in = as_input(bytes);
    stream.avail_in = static_cast<uInt>(bytes.size());
    do {
      stream.next_out = reinterpret_cast<Bytef*>(block.data());
      stream.avail_out = stream_block;
      deflate(&stream, flush);
      packed.append(block, 0, stream_block - stream.avail_out);
    } while (stream.avail_out == 0);
  };
  for (const auto piece : pieces) {
    for (std::size_t at = 0; at < piece.size(); at += longest_feed)
      feed(piece.substr(at, longest_feed), Z_NO_FLUSH);
  }
  feed({}, Z_FINISH);
  if (!header.empty()) packed.replace(0, plain_header_size, header);
  return packed;
}

}  // namespace shapemark
