#include <catch2/catch.hpp>

#include "tests/support/samples.hpp"

using namespace shapemark::test;
using Catch::Contains;

namespace {

/// Four recognised through holes, of which `id` is the first. They are 5.5 mm wide and 8 deep.
struct DrilledPlate : ModelCopy {
  DrilledPlate() : ModelCopy{"plate.stp"} {
    static const std::string text = [this] {
      change("recognize", {"--only", "through hole"});
      change("untag", {"diameter != 5.5"});
      return read_file(path);
    }();
    write_file(path, text);
    id = rows("query").at(0).at("id");
  }
  std::string id;
};

}  // namespace

TEST_CASE("every change can be tried without writing", "[commands]") {
  const DrilledPlate plate;
  write_file(plate.scratch / "sheet.csv", "id,depth\n" + plate.id + ",7\n");
  const auto before = read_file(plate.path);
  const std::vector<std::pair<std::vector<std::string>, std::string>> trials{
      {{"tag", plate.path, "--on", "Face1", "--type", "seat", "--category", "c"}, "seat"},
      {{"edit", plate.path, plate.id, "--param", "depth=7"}, "7 mm"},
      {{"apply", plate.path, plate.scratch / "sheet.csv"}, "7 mm"},
      {{"untag", plate.path, plate.id}, "through hole"},
      {{"classify", plate.path, "--as", "safety"}, "item PL-100"},
      {{"define", plate.path, "class", "PIN"}, "class PIN"},
      {{"recognize", plate.path}, "pocket"},
      {{"carry", plate.path, plate.original}, "kept"},
      {{"strip", plate.path}, "removed"}};
  for (auto [words, shown] : trials) {
    CAPTURE(words);
    words.insert(words.end(), {"--dry-run", "-o", plate.scratch / "out.stp"});
    CHECK_THAT(cli_ok(words).out, Contains(shown));
    CHECK(read_file(plate.path) == before);
    CHECK_FALSE(std::filesystem::exists(plate.scratch / "out.stp"));
  }
}

TEST_CASE("edit and apply report old and new values", "[commands]") {
  const DrilledPlate plate;
  const auto edited = plate.change("edit", {plate.id, "--param", "Depth=5"}).at(0);
  CHECK(edited["parameters"].size() == 2);
  CHECK(edited["changes"]["parameters.depth"]["old"]["value"] == 8);
  CHECK(edited["changes"]["parameters.depth"]["new"]["value"] == 5);
  write_file(plate.scratch / "sheet.csv", "id,depth\n" + plate.id + ",1125\n");
  const auto applied = plate.run("apply", {plate.scratch / "sheet.csv", "--in-place"});
  CHECK_THAT(applied.out, Contains("5 mm") && Contains("1125 mm"));
}

TEST_CASE("an edit that asks for nothing changes nothing", "[commands]") {
  const DrilledPlate plate;
  const auto before = read_file(plate.path);
  CHECK_THAT(plate.run("edit", {plate.id, "--in-place"}).err, Contains("changes nothing"));
  CHECK_THAT(plate.run("edit", {plate.id, "--item", "PL-100", "--in-place"}).err,
             Contains("--item only says"));
  CHECK(read_file(plate.path) == before);
}

TEST_CASE("the id of a removed feature is not given out again", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  plate.tag({"--on", "Face1 Face2", "--each"});
  plate.change("untag", {"F2"});
  CHECK(plate.tag({"--on", "Face3"}).at(0)["id"] == "F3");
}

TEST_CASE("replacing another model, or tags that the output lacks, gets a warning", "[commands]") {
  const DrilledPlate plate;
  const ModelCopy mount{"mount.stp"};
  CHECK(plate.run("export", {"-o", plate.scratch / "copy.stp"}).err.empty());
  CHECK(plate.run("export", {"-o", plate.scratch / "copy.stp"}).err.empty());
  CHECK_THAT(plate.run("export", {"-o", mount.path}).err, Contains("holds another model"));
  CHECK_THAT(
      cli_ok({"tag", plate.original, "--on", "Face1", "--type", "t", "--category", "c", "-o", plate.path})
          .err,
      Contains("has annotations that the output lacks") && Contains(plate.id));
}

TEST_CASE("a large file is tagged over an earlier output as a small one is", "[commands][threads]") {
  const ModelCopy plate{"plate.stp"};
  auto text = read_file(plate.path);
  const std::string_view schema = "AUTOMOTIVE_DESIGN";
  text.replace(text.find(schema), schema.size(), GENERATE("AUTOMOTIVE_DESIGN", "CONFIG_CONTROL_DESIGN"));
  std::string points;
  for (int id = 100'000; id < 300'000; ++id)
    points += "#" + std::to_string(id) + "=CARTESIAN_POINT('',(1.25,2.25,3.25));\n";
  text.insert(text.rfind("ENDSEC"), points + "#300000=VERTEX_POINT('',#400000);\n");
  write_file(plate.path, text);
  const std::string output = plate.scratch / "out.stp";
  const auto tag_as = [&](const std::string& type) {
    return plate
        .run("tag", {"--on", "Face1", "--type", type, "--category", "c", "--no-measure", "-o", output})
        .err;
  };
  CHECK_THAT(tag_as("pad"), !Contains("lacks"));
  CHECK_THAT(tag_as("pad"), !Contains("lacks"));
  CHECK_THAT(tag_as("datum"), Contains("has annotations that the output lacks (F1)"));
  CHECK(column(cli_json({"query", output}), "type") == std::vector<std::string>{"datum"});
  const auto tagged = read_file(output);
  CHECK(tagged.find("#400000=") == std::string::npos);
  CHECK(tagged.find("#400001=") != std::string::npos);
  cli_ok({"strip", output, "--in-place"});
  const bool is_restored = read_file(output) == text;
  CHECK(is_restored);
}

TEST_CASE("on a terminal, replacing another model needs a yes", "[commands]") {
  const ModelCopy mount{"mount.stp"};
  const auto answer = [&](const std::string& word) {
    return run_program(
        {"sh", "-c", R"(echo "$0" | M="$1" P="$2" O="$3" script -qec '"$M" export "$P" -o "$O"' /dev/null)",
         word, build_path("bin/shapemark"), source_path("data/models/plate.stp"), mount.path});
  };
  CHECK(answer("n").status == 2);
  CHECK(read_file(mount.path) == read_file(mount.original));
  CHECK(answer("y").status == 0);
  CHECK(read_file(mount.path) == read_file(source_path("data/models/plate.stp")));
}

TEST_CASE("export writes only the features that match", "[commands]") {
  const DrilledPlate plate;
  cli_ok({"export", plate.path, "--where", plate.id, "-o", plate.scratch / "one.stp"});
  CHECK(column(cli_json({"query", plate.scratch / "one.stp"}), "id") == std::vector{plate.id});
  CHECK(plate.rows("query").size() == 4);
}

TEST_CASE("a list of ids names the one that is missing", "[commands]") {
  const DrilledPlate plate;
  const auto outcome = plate.run("query", {plate.id + ",F99"});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Contains("there is no feature F99"));
}

TEST_CASE("items can be listed once for each occurrence", "[commands]") {
  const ModelCopy mount{"mount.stp"};
  const auto rows = mount.rows("query", {"--items", "--world", "id = SC-M5x16"});
  REQUIRE(rows.size() == 4);
  CHECK(rows[0]["occurrence"] != rows[1]["occurrence"]);
  CHECK(rows[0]["placement"]["origin"] != rows[1]["placement"]["origin"]);
}

TEST_CASE("a bare length on a part in inches is mm with a notice, unless a unit is given", "[commands]") {
  NEEDS_SHARED();
  const ModelCopy part{shared_path("corpus/nist_ftc06_ap203.stp")};
  const std::vector<std::string> words{
      "--on", "Face1", "--type", "t", "--category", "c", "--dry-run", "--param", "thread depth=0.375"};
  const auto silent = part.run("tag", words);
  CHECK_THAT(silent.out, Contains("thread depth=0.375 mm"));
  CHECK_THAT(silent.err, Contains("drawn in inches") && Contains("--units"));
  auto in_inches = words;
  in_inches.insert(in_inches.end(), {"--units", "in"});
  CHECK_THAT(part.run("tag", in_inches).out, Contains("thread depth=0.375 in"));
}
