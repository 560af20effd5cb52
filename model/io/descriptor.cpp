#include "model/io/descriptor.hpp"

#include <unistd.h>

#include <cerrno>
#include <system_error>

#include <fmt/core.h>

#include <shapemark/errors.hpp>

namespace shapemark {

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

bool Descriptor::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const auto written = ::write(number_, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

void fail_with_errno(const std::filesystem::path& path, std::string_view action) {
  const auto cause = std::generic_category().message(errno);
  throw FileError{fmt::format("{}: cannot {}: {}", path.string(), action, cause)};
}

bool same_inode(const struct stat& a, const struct stat& b) {
  return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool same_version(const struct stat& a, const struct stat& b) {
  return same_inode(a, b) && a.st_size == b.st_size && a.st_mtim.tv_sec == b.st_mtim.tv_sec &&
         a.st_mtim.tv_nsec == b.st_mtim.tv_nsec;
}

}  // namespace shapemark
