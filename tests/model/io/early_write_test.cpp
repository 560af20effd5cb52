#include "model/io/early_write.hpp"

#include <catch2/catch.hpp>

#include <shapemark/errors.hpp>

#include "model/io/mapped_file.hpp"
#include "tests/support/files.hpp"

namespace shapemark {
namespace {

/// A mapped file, and an old file beside it to replace.
struct EarlyWriteScene {
  EarlyWriteScene() {
    std::string text;
    while (text.size() < 9 * limits::mebibyte) text += std::to_string(text.size());
    test::write_file(source, text);
    test::write_file(target, "old");
    mapped = std::make_unique<MappedFile>(source);
  }

  [[nodiscard]] bool is_untouched() const {
    const std::filesystem::directory_iterator files{scratch.path()};
    return test::read_file(target) == "old" && std::distance(files, {}) == 2;
  }

  test::Scratch scratch;
  std::string source{scratch / "source"};
  std::string target{scratch / "target"};
  std::unique_ptr<MappedFile> mapped;
};

}  // namespace

TEST_CASE("an early write keeps only as much of its copy as the content starts with", "[io]") {
  const EarlyWriteScene scene;
  const std::string_view text = scene.mapped->bytes();
  const std::size_t same = GENERATE_COPY(std::size_t{70'001}, 8 * limits::mebibyte, text.size());
  EarlyWrite early{scene.target, *scene.mapped, GENERATE(std::uint64_t{0}, largest_cached_write)};
  const auto permissions = std::filesystem::perms::owner_all;
  std::filesystem::permissions(scene.target, permissions);
  REQUIRE(early.finish(scene.target, std::array{text.substr(0, same), std::string_view{"new"}}, {}));
  const bool equal = test::read_file(scene.target) == std::string{text.substr(0, same)} + "new";
  CHECK(equal);
  CHECK(std::filesystem::status(scene.target).permissions() == permissions);
}

TEST_CASE("an early write that is dropped, of no use or called off leaves nothing", "[io]") {
  const EarlyWriteScene scene;
  const std::string_view text = scene.mapped->bytes();
  const auto started = [&] { return EarlyWrite{scene.target, *scene.mapped}; };
  started();
  CHECK_FALSE(started().finish(scene.target, std::array{text.substr(1)}, {}));
  CHECK_FALSE(started().finish(scene.target, std::array{text.substr(0, 90), text}, {}));
  CHECK_FALSE(started().finish(scene.source, std::array{text}, {}));
  CHECK_THROWS_WITH(started().finish(scene.target, std::array{text}, [] { throw FileError{"off"}; }), "off");
  CHECK(scene.is_untouched());
}

TEST_CASE("an early write from a file that was cut short is not used", "[io]") {
  const EarlyWriteScene scene;
  std::filesystem::resize_file(scene.source, 100);
  const std::string_view text = scene.mapped->bytes();
  CHECK_FALSE(EarlyWrite(scene.target, *scene.mapped).finish(scene.target, std::array{text}, {}));
  CHECK(scene.is_untouched());
}

}  // namespace shapemark
