#include <catch2/catch.hpp>

#include "plugin/commands/draw.hpp"
#include "plugin/commands/table.hpp"
#include "tests/support/samples.hpp"

using namespace shapemark;
using namespace shapemark::test;
using Catch::Contains;

TEST_CASE("every command has help with an example", "[commands]") {
  const auto overview = cli_ok({"--help"}).out;
  for (const auto& command : command_table({draw_command()})) {
    CHECK_THAT(overview, Contains("  " + command.name + " "));
    CHECK_THAT(cli_ok({command.name, "--help"}).out, Contains("Example:\n  shapemark " + command.name));
  }
}

TEST_CASE("a bad tag gets status 2, its cause, and no output file", "[commands]") {
  const auto [words, cause] = GENERATE(table<std::vector<std::string>, std::string>({
      {{"--on", "#7"}, "#7: this PRODUCT is no face"},
      {{"--on", "#999999"}, "there is no entity #999999"},
      {{"--on", "Face999"}, "there is no Face999 on PL-100"},
      {{"--on", "top"}, "'top' names no shape"},
      {{"--on", "Face1", "--param", "depth=6 furlongz"}, "furlongz"},
      {{"--on", "Face1", "--param", "a=1", "--param", "a=2"}, "given twice"},
      {{"--on", "Face1", "--axis", "0,0,0"}, "--axis '0,0,0': a zero vector"},
      {{"--on", "Face1", "--axis", "z", "--ref-direction", "-z"}, "parallel"},
      {{"--on", "Face1", "--origin", "1,2"}, "three numbers"},
      {{"--on", "Face1", "--axis", "z", "--no-measure"}, "--origin"},
      {{"--on", "Face1", "--name", "\xff"}, "not UTF-8"},
      {{"--on", "Face1", "--item", "PL-10"}, "PL-100"},
      {{"--on", "Face1", "--class", "NO-SUCH"}, "NO-SUCH"},
      {{"--on", "Face1", "--nmae", "x"}, "did you mean --name"},
      {{"--where", "diameter >"}, "^"},
      {{"--where", "diameter = 999"}, "no face matches"},
      {{"--where", "concave", "--each", "--id", "X"}, "--id names one feature"},
      {{"--elements", "F8,F9"}, "no feature F8"},
      {std::vector<std::string>{}, "say what the feature lies on"},
  }));
  const ModelCopy plate{"plate.stp"};
  auto command = words;
  command.insert(command.end(), {"--type", "t", "--category", "c", "-o", plate.scratch / "out.stp"});
  const auto outcome = plate.run("tag", command);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Contains("error: ") && Contains(cause));
  CHECK(outcome.out.empty());
  CHECK_FALSE(std::filesystem::exists(plate.scratch / "out.stp"));
}

TEST_CASE("a missing, truncated or foreign file is named", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  write_file(plate.scratch / "cut.stp", read_file(plate.path).substr(0, 50000));
  write_file(plate.scratch / "photo.stp", "\x89PNG\r\n");
  for (const auto* name : {"absent.stp", "cut.stp", "photo.stp"}) {
    const auto outcome = cli({"query", plate.scratch / name});
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(name));
  }
  CHECK_THAT(cli({"query", plate.scratch / "cut.stp"}).err, Contains("line "));
}

TEST_CASE("a change needs one place to go", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  CHECK_THAT(plate.run("strip", {}).err, Contains("give -o OUT or --in-place"));
  CHECK_THAT(plate.run("strip", {"--in-place", "-o", plate.scratch / "a.stp"}).err, Contains("not both"));
  CHECK_THAT(plate.run("strip", {"-o", plate.scratch / "a.iges"}).err, Contains("cannot hold tags"));
  CHECK_THAT(plate.run("export", {"-o", plate.scratch / "a.pdf"}).err, Contains("names no format"));
  CHECK_THAT(plate.run("untag", {"", "--in-place"}).err, Contains("the query is empty"));
}

TEST_CASE("an assembly needs --item only where the targets do not tell", "[commands]") {
  const ModelCopy mount{"mount.stp"};
  CHECK_THROWS_WITH(mount.tag({"--on", "Face1"}), Contains("--item") && Contains("BASE-120"));
  CHECK_THROWS_WITH(mount.tag({"--where", "surface = plane"}), Contains("lies on one item"));
  const auto bore = mount.face("diameter = 16");
  CHECK_THROWS_WITH(mount.tag({"--on", bore, "--item", "BASE-120"}), Contains("not part of BASE-120"));
  CHECK(mount.tag({"--on", bore}).at(0)["item"] == "PL-100");
}

TEST_CASE("info counts what the file has", "[commands]") {
  const ModelCopy mount{"mount.stp"};
  const auto info = mount.rows("info").at(0);
  CHECK(info["schema"] == "AP214");
  CHECK(info["instances"] == 6);
  CHECK(info["faces"] == mount.rows("faces").size());
  CHECK(column(info["items"], "id") == std::vector<std::string>{"MOUNT", "BASE-120", "PL-100", "SC-M5x16"});
}

TEST_CASE("a table spells out control characters", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  plate.tag({"--on", "Face1", "--name", "red\x1b[31m\nline"});
  CHECK_THAT(plate.run("query", {}).out, Contains("red\\x1B[31m\\nline"));
}

TEST_CASE("work on annotations never asks for the kernel", "[commands]") {
  const ModelCopy mount{"mount.stp"};
  const auto bore = mount.face("diameter = 16");
  const auto loads_kernel = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"env", "LD_DEBUG=files", build_path("bin/shapemark")});
    const auto outcome = run_program(words);
    REQUIRE(outcome.status == 0);
    return outcome.err.find("libTKernel") != std::string::npos;
  };
  CHECK_FALSE(loads_kernel({"tag", mount.path, "--on", bore, "--type", "t", "--category", "c", "--origin",
                            "1,2,3", "--no-measure", "--in-place"}));
  CHECK_FALSE(loads_kernel({"query", mount.path, "within 1 mm of (1, 2, 3)", "--world"}));
  CHECK_FALSE(loads_kernel({"info", mount.path}));
  CHECK_FALSE(loads_kernel({"check", mount.path, "--no-measure"}));
  CHECK(loads_kernel({"faces", mount.path}));
}

TEST_CASE("the kernel's documents and readers are loaded only for work that needs them", "[commands]") {
  const ModelCopy mount{"mount.stp"};
  const auto loads_documents = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"env", "LD_DEBUG=files", build_path("bin/shapemark")});
    const auto outcome = run_program(words);
    REQUIRE(outcome.status == 0);
    return outcome.err.find("libTKXCAF") != std::string::npos;
  };
  CHECK_FALSE(loads_documents({"recognize", mount.path, "--in-place"}));
  CHECK_FALSE(loads_documents({"check", mount.path}));
  CHECK_FALSE(loads_documents({"carry", mount.path, mount.path, "--dry-run"}));
  CHECK_FALSE(loads_documents({"edges", mount.path}));
  CHECK(loads_documents({"export", mount.path, "-o", mount.scratch / "mount.xbf"}));
}
