#include <chrono>
#include <list>
#include <random>
#include <thread>

#include <catch2/catch.hpp>

#include "model/part21/file.hpp"
#include "tests/plugin/batch/running_program.hpp"
#include "tests/support/samples.hpp"

namespace shapemark {
namespace {

std::vector<std::string> tag_in_place(const std::string& path, const std::string& name) {
  const auto face =
      part21::File::open(test::source_path("data/models/plate.stp"))->ids_of("ADVANCED_FACE").front();
  return {"tag",    path,    "--on",         "#" + std::to_string(face),
          "--type", "datum", "--category",   "design feature",
          "--name", name,    "--no-measure", "--in-place"};
}

std::ptrdiff_t entries_in(const std::filesystem::path& folder) {
  return std::distance(std::filesystem::directory_iterator{folder}, std::filesystem::directory_iterator{});
}

}  // namespace

TEST_CASE("200 kills at random moments of an in-place edit each leave the old file or the new", "[safety]") {
  const test::ModelCopy model{"plate.stp"};
  // Bytes after the end marker cost nothing to read, so most of the command's time goes into the write.
  auto before = test::read_file(model.path) + std::string(3'000'000, ' ');
  // A file that is large enough to be mapped is copied while it is being changed.
  if (GENERATE(false, true)) before.insert(before.find("DATA;") + 5, 6'000'000, ' ');
  const auto words = tag_in_place(model.path, "top");
  test::write_file(model.path, before);
  const auto start = std::chrono::steady_clock::now();
  REQUIRE(test::RunningProgram{words}.wait());
  auto span = std::chrono::duration<double>{std::chrono::steady_clock::now() - start};
  const auto after = test::read_file(model.path);
  REQUIRE(after.size() > before.size());

  std::mt19937 random{1};
  for (int kills = 0; kills < 200;) {
    test::write_file(model.path, before);
    test::RunningProgram edit{words};
    std::this_thread::sleep_for(span * std::uniform_real_distribution{0.0, 1.0}(random));
    const bool finished = edit.stop();
    const auto left = test::read_file(model.path);
    REQUIRE((left == after || (left == before && !finished)));
    kills += finished ? 0 : 1;
    // The moments follow the machine's speed, so that they cover the whole command.
    span *= finished ? 0.9 : 1.02;
  }
  CHECK(test::RunningProgram{words}.wait());
}

TEST_CASE("a large file is changed as a small one is, and a refused change leaves nothing", "[safety]") {
  const test::ModelCopy small{"plate.stp"};
  const test::ModelCopy large{"plate.stp"};
  const auto padded = [](std::string text) { return text.insert(text.find("DATA;") + 5, 9'000'000, ' '); };
  test::write_file(large.path, padded(test::read_file(small.path)));
  const auto agree = [&] { return test::read_file(large.path) == padded(test::read_file(small.path)); };
  for (const char* name : {"top", "again"}) {
    for (const auto* model : {&small, &large})
      REQUIRE(test::RunningProgram{tag_in_place(model->path, name)}.wait());
    CHECK(agree());
  }
  CHECK(large.run("edit", {"F1", "--on", "#999999", "--in-place"}).status == 2);
  CHECK(agree());
  for (const auto* model : {&small, &large}) model->change("strip", {});
  CHECK(agree());
  CHECK(entries_in(large.scratch.path()) == 1);
}

TEST_CASE("a write past the limit on file size leaves the old file and no other", "[safety]") {
  const test::ModelCopy model{"plate.stp"};
  std::vector<std::string> words{"sh", "-c", "ulimit -f 4; exec \"$@\"", "sh",
                                 test::build_path("bin/shapemark").string()};
  for (const auto& word : tag_in_place(model.path, "top")) words.push_back(word);
  const auto outcome = test::run_program(words);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Catch::Contains("model.stp: cannot write it"));
  CHECK(test::read_file(model.path) == test::read_file(model.original));
  CHECK(entries_in(model.scratch.path()) == 1);
}

TEST_CASE("a full disk leaves the old file and no other", "[safety]") {
  const test::ModelCopy model{"plate.stp"};
  const auto disk = model.scratch / "disk";
  std::filesystem::create_directory(disk);
  // A file system of its own, seen by nothing else, with room for the model once.
  const auto room = std::to_string(std::filesystem::file_size(model.path) * 3 / 2);
  const auto* script = R"(mount -t tmpfs -o size="$1" none "$2" && cd "$2" && cp "$3" . && echo ready || exit
                          original=$3; shift 3; "$@"; echo $?; cmp model.stp "$original" && ls -A)";
  std::vector<std::string> words{
      "unshare", "-rm", "sh", "-c",       script,
      "sh",      room,  disk, model.path, test::build_path("bin/shapemark").string()};
  for (const auto& word : tag_in_place("model.stp", "top")) words.push_back(word);
  const auto outcome = test::run_program(words);
  if (outcome.out.empty()) {
    test::skip("no small file system can be made here: " + outcome.err);
    return;
  }
  CHECK(outcome.out == "ready\n2\nmodel.stp\n");
  CHECK_THAT(outcome.err, Catch::Contains("model.stp: cannot write it: No space left on device"));
}

TEST_CASE("commands that change one file at once all take effect", "[safety]") {
  const test::ModelCopy model{"plate.stp"};
  const std::vector<std::string> names{"a", "b", "c", "d", "e", "f", "g", "h"};
  std::list<test::RunningProgram> writers;
  for (const auto& name : names) writers.emplace_back(tag_in_place(model.path, name));
  for (auto& writer : writers) CHECK(writer.wait());
  CHECK_THAT(test::column(model.rows("query"), "name"), Catch::UnorderedEquals(names));
  CHECK(entries_in(model.scratch.path()) == 1);
}

}  // namespace shapemark
