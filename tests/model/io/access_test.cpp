#include <sys/inotify.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <optional>

#include <catch2/catch.hpp>

#include "model/io/atomic_write.hpp"
#include "model/io/file_lock.hpp"
#include "model/io/mapped_file.hpp"
#include "tests/support/files.hpp"

namespace shapemark {
namespace {

/// An access control list that lets one more user read, as Linux stores it.
std::string list_with_reader(char user) {
  std::string list{"\2\0\0\0", 4};
  for (const auto& [tag, rights] : {std::pair<char, char>{1, 6}, {2, 4}, {4, 4}, {0x10, 4}, {0x20, 0}}) {
    list += {tag, '\0', rights, '\0'};
    list += tag == 2 ? std::string{user, '\0', '\0', '\0'} : std::string(4, '\xFF');
  }
  return list;
}

std::string access_list_of(const std::string& path) {
  std::string list(256, '\0');
  list.resize(
      std::max<ssize_t>(0, getxattr(path.c_str(), "system.posix_acl_access", list.data(), list.size())));
  return list;
}

}  // namespace

TEST_CASE("a replaced file has its own access list, not its folder's default", "[io]") {
  const test::Scratch scratch;
  const auto set = [](const std::string& path, const char* name, const std::string& list) {
    return setxattr(path.c_str(), name, list.data(), list.size(), 0) == 0;
  };
  test::write_file(scratch / "plain", "old");
  test::write_file(scratch / "listed", "old");
  if (!set(scratch.path(), "system.posix_acl_default", list_with_reader(77))) {
    test::skip("this file system has no access control lists");
    return;
  }
  REQUIRE(set(scratch / "listed", "system.posix_acl_access", list_with_reader(78)));
  for (const auto* name : {"plain", "listed", "new"}) write_atomically(scratch / name, "new");
  CHECK(access_list_of(scratch / "plain").empty());
  CHECK(access_list_of(scratch / "listed") == list_with_reader(78));
  CHECK(access_list_of(scratch / "new") == list_with_reader(77));
}

TEST_CASE("a locked file is read through the lock's descriptor, which does not prolong the lock", "[io]") {
  const test::Scratch scratch;
  const std::string path = scratch / "a.stp";
  const std::string content(GENERATE(std::size_t{10}, std::size_t{9} << 20), 'x');
  test::write_file(path, content);
  std::optional<FileLock> lock{std::in_place, path};
  const Descriptor watch{inotify_init1(IN_NONBLOCK | IN_CLOEXEC)};
  REQUIRE(inotify_add_watch(watch.get(), path.c_str(), IN_OPEN) >= 0);
  const auto was_opened = [&] {
    std::array<char, 256> events{};
    return read(watch.get(), events.data(), events.size()) > 0;
  };

  const MappedFile file{path};
  CHECK((file.bytes() == content && read_bytes(path) == content));
  CHECK_FALSE(was_opened());
  lock.reset();
  CHECK_NOTHROW(FileLock(path, {}, std::chrono::milliseconds{0}));
  CHECK(was_opened());
}

}  // namespace shapemark
