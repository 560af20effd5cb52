#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "model/io/descriptor.hpp"

namespace shapemark {

/// A new file that takes the place of another in one step, or else disappears. All failures are FileError.
class Replacement {
 public:
  explicit Replacement(const std::filesystem::path& path);
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement();

  /// Refuses a path that is read-only or no ordinary file, and notes its permissions. The constructor does
  /// it.
  void inspect();
  /// Until it is linked the file has no name, so a process that is killed leaves nothing behind.
  /// False where the file system has no such files.
  [[nodiscard]] bool create_unnamed();
  void create_named();

  [[nodiscard]] const Descriptor& file() const { return file_; }
  /// Unless `done`, fails with what errno says.
  void require(bool done) const;
  /// Writing past the process's limit would end it with SIGXFSZ, and no message.
  void require_allowed_size(std::uint64_t size) const;

  /// Syncs and renames. `confirm` runs between the two, and may throw to call it off.
  void commit(const std::function<void()>& confirm);

 private:
  [[nodiscard]] mode_t first_mode() const;
  [[nodiscard]] std::filesystem::path unused_name() const;
  void take_permissions(const struct stat& old) const;

  std::filesystem::path shown_;
  std::filesystem::path target_;
  std::filesystem::path folder_;
  std::filesystem::path temporary_;
  std::optional<struct stat> old_;
  Descriptor file_;
};

}  // namespace shapemark
