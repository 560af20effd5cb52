#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "model/limits/limits.hpp"

namespace shapemark {

/// The bytes of a file. A large one is mapped; a small one, or a pipe, is read.
///
/// If another program shortens a mapped file, the lost bytes read as zeros, and `check_unchanged` throws.
class MappedFile {
 public:
  /// Throws FileError if it cannot be read, and InputError for a folder or a size past `limit`.
  explicit MappedFile(const std::filesystem::path& path, std::uint64_t limit = limits::file_size);
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile();

  [[nodiscard]] std::string_view bytes() const { return bytes_; }
  [[nodiscard]] bool is_mapped() const { return mapping_ != nullptr; }
  /// Takes a part of `bytes` that starts on a page out of the memory of the process, until it is read again.
  void release(std::string_view part) const;
  /// Throws FileError if `bytes` may no longer be what the file held when it was opened.
  void check_unchanged() const;

 private:
  struct Mapping;
  std::unique_ptr<Mapping> mapping_;
  std::string copy_;
  std::string_view bytes_;
};

/// A copy of a file's bytes. It throws as MappedFile does.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& path,
                                     std::uint64_t limit = limits::table_size);

}  // namespace shapemark
