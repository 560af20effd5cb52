#pragma once

#include <sys/stat.h>

#include <filesystem>
#include <string_view>
#include <utility>

namespace shapemark {

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_{number} {}
  Descriptor(Descriptor&& other) noexcept : number_{other.release()} {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  explicit operator bool() const { return number_ >= 0; }
  [[nodiscard]] int get() const { return number_; }
  int release() { return std::exchange(number_, -1); }

  /// Writes all of `bytes`. False, with errno set, if the system refuses.
  [[nodiscard]] bool write(std::string_view bytes) const;

 private:
  int number_;
};

/// Throws FileError: "PATH: cannot ACTION: " and what errno says.
[[noreturn]] void fail_with_errno(const std::filesystem::path& path, std::string_view action);

[[nodiscard]] bool same_inode(const struct stat& a, const struct stat& b);
/// Whether size and time of change are the same too.
[[nodiscard]] bool same_version(const struct stat& a, const struct stat& b);

}  // namespace shapemark
