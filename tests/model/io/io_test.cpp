#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <catch2/catch.hpp>

#include "model/io/atomic_write.hpp"
#include "model/io/file_kind.hpp"
#include "model/io/file_lock.hpp"
#include "model/io/gzip.hpp"
#include "model/io/mapped_file.hpp"
#include "model/io/parallel.hpp"
#include "model/io/zip_archive.hpp"
#include "tests/support/files.hpp"

namespace shapemark {
namespace {

namespace fs = std::filesystem;
using Catch::Contains;

std::ptrdiff_t files_in(const fs::path& folder) {
  return std::distance(fs::directory_iterator{folder}, fs::directory_iterator{});
}

std::string little_endian(std::uint64_t number, int bytes) {
  std::string text;
  for (int i = 0; i < bytes; ++i) text += static_cast<char>(number >> (8 * i));
  return text;
}

/// Uncompressed, by the format's own description, so that the reader is not tried against its own writer.
std::string stored_zip(const std::vector<std::pair<std::string, std::string>>& entries) {
  std::string archive;
  std::string directory;
  for (const auto& [name, content] : entries) {
    const auto sum = crc32(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
    const auto facts = little_endian(20, 2) + little_endian(0, 8) + little_endian(sum, 4) +
                       little_endian(content.size(), 4) + little_endian(content.size(), 4) +
                       little_endian(name.size(), 4);
    directory.append("PK\1\2" + little_endian(20, 2))
        .append(facts)
        .append(10, '\0')
        .append(little_endian(archive.size(), 4) + name);
    archive.append("PK\3\4").append(facts).append(name).append(content);
  }
  return archive + directory + "PK\5\6" + little_endian(0, 4) + little_endian(entries.size(), 2) +
         little_endian(entries.size(), 2) + little_endian(directory.size(), 4) +
         little_endian(archive.size(), 4) + little_endian(0, 2);
}

}  // namespace

TEST_CASE("the kind of a file goes by its extension in any case", "[io]") {
  CHECK(file_kind("a.b/Part.STEP") == FileKind::step);
  CHECK(file_kind("a.Stp.GZ") == FileKind::step);
  CHECK(file_kind("a.IGS") == FileKind::iges);
  CHECK(file_kind("a.stp.bak") == FileKind::other);
}

TEST_CASE("a write keeps permissions and goes through links", "[io]") {
  const test::Scratch scratch;
  test::write_file(scratch / "real", "old");
  const auto mode = fs::perms::owner_all | fs::perms::group_read;
  fs::permissions(scratch / "real", mode);
  fs::create_symlink("real", scratch / "link");
  write_atomically(scratch / "link", std::vector<std::string_view>{"n", "", "ew"});
  CHECK(fs::is_symlink(scratch / "link"));
  CHECK(test::read_file(scratch / "real") == "new");
  CHECK(fs::status(scratch / "real").permissions() == mode);
  CHECK(files_in(scratch.path()) == 2);
}

TEST_CASE("a write that fails leaves the old file and nothing else", "[io]") {
  const test::Scratch scratch;
  test::write_file(scratch / "a", "old");
  CHECK_THROWS_AS(
      write_atomically(scratch / "a", std::vector<std::string_view>{"new"}, [] { throw InputError{"no"}; }),
      InputError);
  CHECK_THROWS_WITH(write_atomically(scratch / "none/a", "new"), Contains("none/a: cannot write it"));
  CHECK_THROWS_WITH(write_atomically(scratch.path(), "new"), Contains("folder"));
  CHECK(test::read_file(scratch / "a") == "old");
  CHECK(files_in(scratch.path()) == 1);
}

TEST_CASE("writers that hold the lock lose none of each other's changes", "[io]") {
  const test::Scratch scratch;
  const auto path = scratch / "a";
  test::write_file(path, "");
  run_in_parallel(
      40,
      [&](std::size_t) {
        const FileLock lock{path};
        write_atomically(path, read_bytes(path) + "x");
      },
      4);
  CHECK(test::read_file(path) == std::string(40, 'x'));
  CHECK(files_in(scratch.path()) == 1);
  const FileLock held{path};
  CHECK_THROWS_WITH(FileLock(path, {}, std::chrono::milliseconds{5}), Contains("another command"));
}

TEST_CASE("a mapped file that shrinks is an error, not a crash", "[io]") {
  const test::Scratch scratch;
  test::write_file(scratch / "a", std::string(9 * limits::mebibyte, 'x'));
  const MappedFile file{scratch / "a"};
  CHECK_NOTHROW(file.check_unchanged());
  fs::resize_file(scratch / "a", 10);
  CHECK(file.bytes().back() == '\0');
  CHECK_THROWS_AS(file.check_unchanged(), FileError);
}

TEST_CASE("bytes that are released read as before, mapped or not", "[io]") {
  const test::Scratch scratch;
  const std::string text(GENERATE(1, 9) * limits::mebibyte, 'x');
  test::write_file(scratch / "a", text);
  const MappedFile file{scratch / "a"};
  file.release(file.bytes());
  const bool equal = file.bytes() == text;
  CHECK(equal);
}

TEST_CASE("a pipe is read, and a folder or an oversized file is refused", "[io]") {
  const test::Scratch scratch;
  std::array<int, 2> ends{};
  REQUIRE(pipe(ends.data()) == 0);
  REQUIRE(write(ends[1], "text", 4) == 4);
  close(ends[1]);
  CHECK(MappedFile{"/dev/fd/" + std::to_string(ends[0])}.bytes() == "text");
  close(ends[0]);
  REQUIRE(mkfifo((scratch / "unused").c_str(), S_IRWXU) == 0);
  CHECK(read_bytes(scratch / "unused").empty());
  CHECK_THROWS_WITH(MappedFile{scratch.path()}, Contains("folder"));
  CHECK_THROWS_AS(MappedFile{scratch / "missing"}, FileError);
  test::write_file(scratch / "sparse", "");
  fs::resize_file(scratch / "sparse", limits::file_size + 1);
  CHECK_THROWS_WITH(MappedFile{scratch / "sparse"}, Contains("limit"));
}

TEST_CASE("gzip members are joined, and damage is named", "[io]") {
  const auto packed = gzip(std::vector<std::string_view>{"one ", "two "});
  CHECK(gunzip(packed + packed + std::string(3, '\0'), "a") == "one two one two ");
  CHECK_THROWS_WITH(gunzip(packed.substr(0, packed.size() - 3), "a"), Contains("truncated"));
  auto damaged = packed;
  ++damaged[damaged.size() - 6];
  CHECK_THROWS_WITH(gunzip(damaged, "a"), Contains("damaged"));
}

TEST_CASE("a file that unpacks past the limit is refused", "[io]") {
  const std::string spaces(limits::mebibyte, ' ');
  const auto member = gzip(std::vector<std::string_view>{spaces});
  std::string bomb;
  for (int i = 0; i < 8000; ++i) bomb += member;
  CHECK_THROWS_WITH(gunzip(bomb, "a.stpz"), Contains("a.stpz: it unpacks to more than the limit"));

  auto archive = zip_model("a.stp", std::vector<std::string_view>{spaces});
  constexpr std::size_t size_in_directory = 24;
  archive.replace(archive.rfind("PK\1\2") + size_in_directory, 4, little_endian(3 * limits::gibibyte, 4));
  CHECK_THROWS_WITH(unzip_model(archive, "a.stpz"), Contains("limit"));
}

TEST_CASE("a zip archive keeps its other files", "[io]") {
  const auto archive = stored_zip({{"notes.txt", "notes"}, {"a.stp", "first"}, {"dir/B.STEP", "second"}});
  CHECK(unzip_model(archive, "parts/b.stpz") == "second");
  CHECK_THROWS_WITH(unzip_model(archive, "c.stpz"), Contains("a.stp, dir/B.STEP"));
  const auto changed = rezip_model(archive, "a.stpz", std::vector<std::string_view>{"new"});
  CHECK(unzip_model(changed, "a.stpz") == "new");
  CHECK(unzip_model(changed, "b.stpz") == "second");
  CHECK_THAT(changed, Contains("notes.txtnotes"));
  CHECK_THROWS_WITH(unzip_model(archive.substr(0, archive.size() - 30), "a.stpz"), Contains("truncated"));
}

TEST_CASE("parallel work throws the error of its lowest index", "[io]") {
  const auto fail_from_seven = [](std::size_t i) {
    if (i >= 7) throw InputError{std::to_string(i)};
  };
  CHECK_THROWS_WITH(run_in_parallel(100, fail_from_seven, 4), "7");
}

}  // namespace shapemark
