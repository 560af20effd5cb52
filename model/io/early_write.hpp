#pragma once

#include <atomic>
#include <span>
#include <string_view>
#include <thread>

#include "model/io/file_writer.hpp"
#include "model/io/mapped_file.hpp"
#include "model/io/replacement.hpp"

namespace shapemark {

/// An atomic write that begins before its content is known. A thread copies what the content is likely to
/// start with, so the disk works while the processor does. Unless it is finished, it leaves nothing behind.
class EarlyWrite {
 public:
  /// `likely` must outlive this. Only the system reads it, so it may shrink, and the copy leaves none of it
  /// in the memory of the process. Throws FileError if `path` cannot be written.
  EarlyWrite(const std::filesystem::path& path, const MappedFile& likely,
             std::uint64_t largest_cached = largest_cached_write);
  EarlyWrite(const EarlyWrite&) = delete;
  EarlyWrite& operator=(const EarlyWrite&) = delete;
  ~EarlyWrite();

  /// Does what `write_atomically` does, and throws alike. Returns false, with nothing done, if the copy
  /// failed, is for another path, or is of no use: the first piece must be a view of the start of `likely`.
  [[nodiscard]] bool finish(const std::filesystem::path& path, std::span<const std::string_view> pieces,
                            const std::function<void()>& confirm);

 private:
  void copy(bool direct);

  std::filesystem::path path_;
  const MappedFile& likely_;
  Replacement replacement_;
  std::atomic<std::size_t> wanted_;  ///< The thread stops once it has copied this much.
  bool copied_{};
  std::jthread thread_;
};

}  // namespace shapemark
