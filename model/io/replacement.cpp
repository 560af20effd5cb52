#include "model/io/replacement.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <random>

#include <fmt/core.h>

#include <shapemark/errors.hpp>

#include "model/text/strings.hpp"

namespace shapemark {
namespace {

namespace fs = std::filesystem;

constexpr int most_links = 40;
constexpr mode_t new_file_mode = 0666;
constexpr mode_t permission_bits = 07777;
constexpr std::size_t longest_attribute = 65536;
constexpr const char* access_list = "system.posix_acl_access";

/// The file that a chain of symbolic links ends at, which need not exist yet.
fs::path end_of_links(const fs::path& path) {
  auto target = path;
  for (int links = 0; links < most_links; ++links) {
    std::error_code no_link;
    const auto next = fs::read_symlink(target, no_link);
    if (no_link) return target;
    target = target.parent_path() / next;
  }
  errno = ELOOP;
  fail_with_errno(path, "write it");
}

/// Access control lists and users' own attributes. False if the list could not be made the same; any other
/// attribute that we may not set is left out.
bool copy_extended_attributes(const fs::path& from, const Descriptor& to) {
  // A new file inherits its folder's default list, which the old one may not have.
  if (fgetxattr(to.get(), access_list, nullptr, 0) > 0 && fremovexattr(to.get(), access_list) != 0)
    return false;
  std::string names(longest_attribute, '\0');
  const auto size = listxattr(from.c_str(), names.data(), names.size());
  if (size <= 0) return true;
  std::string value(longest_attribute, '\0');
  for (const auto& name : split({names.data(), static_cast<std::size_t>(size - 1)}, '\0')) {
    const auto length = getxattr(from.c_str(), name.c_str(), value.data(), value.size());
    const bool copied = length >= 0 && fsetxattr(to.get(), name.c_str(), value.data(),
                                                 static_cast<std::size_t>(length), 0) == 0;
    if (!copied && name == access_list) return false;
  }
  return true;
}

}  // namespace

Replacement::Replacement(const fs::path& path) : shown_{path}, target_{end_of_links(path)} {
  folder_ = target_.has_parent_path() ? target_.parent_path() : ".";
  inspect();
}

void Replacement::inspect() {
  const fs::path& path = shown_;
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return;
  if (S_ISDIR(status.st_mode)) throw FileError{path.string() + ": cannot write it: it is a folder"};
  if (!S_ISREG(status.st_mode)) throw FileError{path.string() + ": cannot write it: it is no ordinary file"};
  // A rename would get round the file's own permissions.
  if (faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0) fail_with_errno(path, "write it");
  old_ = status;
}

Replacement::~Replacement() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

bool Replacement::create_unnamed() {
  if (access("/proc/self/fd", X_OK) == 0) {
    file_ = Descriptor{open(folder_.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, first_mode())};
  }
  return static_cast<bool>(file_);
}

void Replacement::create_named() {
  const auto name = unused_name();
  file_ = Descriptor{open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, first_mode())};
  require(static_cast<bool>(file_));
  temporary_ = name;
}

void Replacement::commit(const std::function<void()>& confirm) {
  if (old_) take_permissions(*old_);
  require(fsync(file_.get()) == 0 || errno == EINVAL);
  if (confirm) confirm();
  if (temporary_.empty()) {
    const auto name = unused_name();
    const auto self = fmt::format("/proc/self/fd/{}", file_.get());
    require(linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0);
    temporary_ = name;
  }
  require(rename(temporary_.c_str(), target_.c_str()) == 0);
  temporary_.clear();
  if (const Descriptor folder{open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)}) fsync(folder.get());
}

void Replacement::require(bool done) const {
  if (!done) fail_with_errno(shown_, "write it");
}

void Replacement::require_allowed_size(std::uint64_t size) const {
  rlimit limit{};
  if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && size > limit.rlim_cur) {
    errno = EFBIG;
    require(false);
  }
}

mode_t Replacement::first_mode() const {
  return old_ ? S_IRUSR | S_IWUSR : new_file_mode;
}

fs::path Replacement::unused_name() const {
  std::random_device random;
  return folder_ / fmt::format(".shapemark-{:08x}{:08x}", random(), random());
}

void Replacement::take_permissions(const struct stat& old) const {
  // Only root can give a file away, but any member can keep its group.
  const bool kept = fchown(file_.get(), old.st_uid, old.st_gid) == 0 ||
                    fchown(file_.get(), static_cast<uid_t>(-1), old.st_gid) == 0;
  require(copy_extended_attributes(target_, file_));
  mode_t mode = old.st_mode & permission_bits;
  // What the old group was allowed is not for another group, which gets what everybody has.
  struct stat now {};
  if (!kept && fstat(file_.get(), &now) == 0 && now.st_gid != old.st_gid) {
    constexpr int others_to_group = 3;
    mode = (mode & ~mode_t{S_IRWXG | S_ISGID}) | (mode & S_IRWXO) << others_to_group;
  }
  require(fchmod(file_.get(), mode) == 0 || errno == EPERM || errno == EOPNOTSUPP);
}

}  // namespace shapemark
