#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace shapemark {

class EarlyWrite;
class MappedFile;

/// Where a text came from and how it is stored there (gzip or zip, UTF-16), so that a changed text can be
/// stored in the same way.
class Envelope {
 public:
  /// Both throw InputError for a container that is damaged or past a limit.
  explicit Envelope(const std::filesystem::path& path);
  Envelope(std::string bytes, std::string name);
  Envelope(const Envelope&) = delete;
  Envelope& operator=(const Envelope&) = delete;
  ~Envelope();

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Empty for bytes that came from memory.
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Unpacked, and as UTF-8 if it is stored as UTF-16 or UTF-32. A byte-order mark stays.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] bool is_wide() const { return !wide_form_.empty(); }
  /// The bytes as they are stored.
  [[nodiscard]] std::string_view stored() const { return stored_; }
  /// Throws FileError if another program has changed the bytes since they were mapped.
  void check_intact() const;

  /// Tells that `write` is likely to follow, with a text that starts as this one does. The copying of a
  /// large file then begins at once. Nothing shows at `target` until `write`, which reports any failure.
  void expect_write(const std::filesystem::path& target) const;
  /// Writes `pieces` atomically in the text's own form. They are packed if `target` has a packed name, or
  /// is the packed file itself. Throws FileError if it is the file itself and another program has
  /// changed that since it was read.
  void write(const std::filesystem::path& target, std::span<const std::string_view> pieces) const;

 private:
  void unwrap();
  [[nodiscard]] std::string widen(std::span<const std::string_view> pieces) const;
  [[nodiscard]] std::string pack(const std::filesystem::path& target,
                                 std::span<const std::string_view> pieces) const;

  std::string name_;
  std::filesystem::path path_;
  mutable std::mutex write_mutex_;
  mutable std::string version_;
  std::unique_ptr<MappedFile> file_;
  std::string bytes_;
  std::string converted_;
  std::string_view stored_;
  std::string_view text_;
  std::string wide_form_;
  std::string wide_remainder_;  ///< What follows the last whole character.
  mutable std::unique_ptr<EarlyWrite> early_;
};

}  // namespace shapemark
