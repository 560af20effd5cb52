#include "model/io/atomic_write.hpp"

#include "model/io/file_writer.hpp"
#include "model/io/replacement.hpp"

namespace shapemark {

void write_atomically(const std::filesystem::path& path, std::span<const std::string_view> pieces,
                      const std::function<void()>& confirm) {
  Replacement replacement{path};
  replacement.require_allowed_size(total_size(pieces));
  if (!replacement.create_unnamed()) replacement.create_named();
  replacement.require(write_pieces(replacement.file(), pieces));
  replacement.commit(confirm);
}

void write_atomically(const std::filesystem::path& path, std::string_view content) {
  write_atomically(path, std::span{&content, 1});
}

}  // namespace shapemark
