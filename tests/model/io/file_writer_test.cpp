#include "model/io/file_writer.hpp"

#include <fcntl.h>

#include <cerrno>

#include <catch2/catch.hpp>

#include "tests/support/files.hpp"

namespace shapemark {

TEST_CASE("pieces of any size are written alike through the cache and past it", "[io]") {
  const std::uint64_t largest_cached = GENERATE(std::uint64_t{0}, largest_cached_write);
  const std::size_t size = GENERATE(std::size_t{9}, 8 * limits::mebibyte, 21 * limits::mebibyte + 7);
  std::string whole;
  while (whole.size() < size) whole += std::to_string(whole.size());
  whole.resize(size);
  const std::string_view text = whole;
  const std::array pieces{text.substr(0, 3), text.substr(3, 0), text.substr(3, size - 5),
                          text.substr(size - 2)};
  const test::Scratch scratch;
  const Descriptor file{open((scratch.path() / "out").c_str(), O_CREAT | O_WRONLY, S_IRUSR | S_IWUSR)};
  REQUIRE(write_pieces(file, pieces, largest_cached));
  const bool equal = test::read_file(scratch.path() / "out") == whole;
  CHECK(equal);
}

TEST_CASE("a write past the cache reports why it failed", "[io]") {
  const test::Scratch scratch;
  const Descriptor read_only{open((scratch.path() / "out").c_str(), O_CREAT | O_RDONLY, S_IRUSR)};
  const std::string text(5 * limits::mebibyte, 'x');
  const bool written = write_pieces(read_only, std::array{std::string_view{text}}, 0);
  const int cause = errno;
  CHECK_FALSE(written);
  CHECK(cause == EBADF);
}

}  // namespace shapemark
