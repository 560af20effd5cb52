#include "model/io/zip_stream.hpp"

#include <algorithm>
#include <new>

namespace shapemark {
namespace {

ZipStream& stream_of(voidpf handle) {
  return *static_cast<ZipStream*>(handle);
}

uLong read_stream(voidpf /*opaque*/, voidpf handle, void* buffer, uLong size) {
  auto& stream = stream_of(handle);
  const auto count = stream.input.copy(static_cast<char*>(buffer), size, stream.position);
  stream.position += count;
  return count;
}

uLong write_stream(voidpf /*opaque*/, voidpf handle, const void* buffer, uLong size) {
  auto& stream = stream_of(handle);
  try {
    stream.output.replace(stream.position, size, static_cast<const char*>(buffer), size);
  } catch (const std::bad_alloc&) {
    return 0;
  }
  stream.position += size;
  return size;
}

long seek_stream(voidpf /*opaque*/, voidpf handle, ZPOS64_T offset, int origin) {
  auto& stream = stream_of(handle);
  const auto size = std::max(stream.input.size(), stream.output.size());
  const auto from = origin == ZLIB_FILEFUNC_SEEK_SET   ? 0
                    : origin == ZLIB_FILEFUNC_SEEK_CUR ? stream.position
                                                       : size;
  if (offset > size - from) return -1;
  stream.position = from + offset;
  return 0;
}

}  // namespace

zlib_filefunc64_def ZipStream::functions() {
  const auto succeed = [](voidpf, voidpf) { return 0; };
  return {.zopen64_file = [](voidpf opaque, const void*, int) { return opaque; },
          .zread_file = read_stream,
          .zwrite_file = write_stream,
          .ztell64_file = [](voidpf, voidpf handle) -> ZPOS64_T { return stream_of(handle).position; },
          .zseek64_file = seek_stream,
          .zclose_file = succeed,
          .zerror_file = succeed,
          .opaque = this};
}

}  // namespace shapemark
