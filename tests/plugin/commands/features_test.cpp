#include <catch2/catch.hpp>

#include "tests/support/samples.hpp"

using namespace shapemark::test;
using nlohmann::json;
using Words = std::vector<std::string>;

namespace {

const std::string bore = "surface = cylinder and diameter = 16";
const std::string clearance_holes = "surface = cylinder and diameter = 5.5";

json millimetres(double value) {
  return {{"value", value}, {"unit", "mm"}};
}

}  // namespace

TEST_CASE("tag measures a hole and places it at its mouth", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  const auto reported = plate.tag({"--on", plate.face(bore), "--name", "bore", "--param", "fit=H7"});
  CHECK(plate.rows("query") == reported);
  const auto& feature = reported.at(0);
  CHECK(feature["id"] == "F1");
  CHECK(feature["item"] == "PL-100");
  CHECK(feature["parameters"] ==
        json{{"diameter", millimetres(16)}, {"depth", millimetres(12)}, {"fit", "H7"}});
  CHECK(feature["placement"]["origin"] == json{72, 30, 12});
  CHECK(feature["placement"]["axis"] == json{0, 0, -1});
}

TEST_CASE("typed values are kept, in their own unit, and the rest is measured", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  plate.tag({"--where", bore, "--param", "diameter=5/8\"", "--axis", "+z"});
  const auto feature = plate.change("edit", {"F1", "--measure"}).at(0);
  CHECK(feature["parameters"]["diameter"] == json{{"value", 0.625}, {"unit", "in"}});
  CHECK(feature["placement"]["axis"] == json{0, 0, 1});
  CHECK(feature["placement"]["origin"][0] == 72);
  const auto renewed = plate.change("edit", {"F1", "--unset", "diameter", "--measure"}).at(0);
  CHECK(renewed["parameters"]["diameter"] == millimetres(16));
}

TEST_CASE("coordinates are read as people type them", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  for (const auto* origin : {"-1.5,25.4,0", "(-1.5, 1 in, 0)", "-1,5; 25,4; 0", "-1.5 25.4 0"}) {
    CAPTURE(origin);
    CHECK(plate.tag({"--origin", origin}).at(0)["placement"]["origin"] == json{-1.5, 25.4, 0});
  }
}

TEST_CASE("without measuring, a feature has only what was typed", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  const auto feature = plate.tag({"--on", plate.face(bore), "--no-measure"}).at(0);
  CHECK(feature["parameters"] == json::object());
  CHECK(feature["placement"].is_null());
}

TEST_CASE("faces, edges, vertices and solids can be tagged by their index", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  plate.tag({"--on", "Face7,Edge3", "--on", "Vertex2 Solid1"});
  const auto targets = plate.rows("query").at(0)["targets"];
  CHECK(column(targets, "kind") == Words{"face", "edge", "vertex", "solid"});
  CHECK(targets[0]["step_id"] == plate.rows("faces", {"index = 7"}).at(0)["step_id"]);
  CHECK(targets[1]["step_id"] == plate.rows("edges", {"index = 3"}).at(0)["step_id"]);
}

TEST_CASE("tag can make a feature per match, and a query about curves tags edges", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  CHECK(column(plate.tag({"--where", clearance_holes, "--each"}), "id") == Words{"F1", "F2", "F3", "F4"});
  const auto rims = plate.tag({"--where", "curve = circle and diameter = 16"}, "rim").at(0);
  CHECK(column(rims["targets"], "kind") == Words{"edge", "edge"});
}

TEST_CASE("a compound lists its elements and cannot contain itself", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  plate.tag({"--where", clearance_holes, "--each"});
  plate.tag({"--elements", "F1,F2"}, "pair");
  plate.tag({"--elements", "F5,F3"}, "group");
  CHECK(plate.rows("query", {"F6"}).at(0)["elements"] == json{"F3", "F5"});
  const auto cyclic = plate.run("edit", {"F5", "--elements", "F1,F6", "--in-place"});
  CHECK(cyclic.status == 2);
  CHECK_THAT(cyclic.err, Catch::Contains("F5"));
}

TEST_CASE("edit changes only the features that match, and ids never change", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  const auto before = plate.tag({"--where", clearance_holes, "--each"});
  plate.change("untag", {"id = F2"});
  plate.change("edit", {"id = F3", "--name", "[a,b]", "--param", "count=2", "--on", plate.face(bore)});
  const auto after = plate.rows("query");
  REQUIRE(column(after, "id") == Words{"F1", "F3", "F4"});
  CHECK(after[0] == before[0]);
  CHECK(after[2] == before[3]);
  CHECK(after[1]["name"] == "[a,b]");
  CHECK(after[1]["parameters"]["count"] == 2);
  CHECK(after[1]["parameters"]["diameter"] == millimetres(16));
}

TEST_CASE("repeated edits do not grow the file, and strip gives the original", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  plate.tag({"--where", clearance_holes, "--each"});
  std::vector<std::size_t> sizes;
  for (int round = 1; round <= 6; ++round) {
    plate.change("edit", {"F2", "--param", "round=" + std::to_string(round)});
    sizes.push_back(read_file(plate.path).size());
  }
  CHECK(sizes.back() == sizes.front());
  plate.change("strip", {});
  CHECK(read_file(plate.path) == read_file(plate.original));
}

TEST_CASE("one command run twice gives identical bytes", "[commands]") {
  const ModelCopy first{"mount.stp"};
  const ModelCopy second{"mount.stp"};
  for (const auto* copy : {&first, &second}) copy->tag({"--where", "surface = cylinder", "--each"});
  CHECK(read_file(first.path) == read_file(second.path));
}

TEST_CASE("names come back exactly, and are written with Part 21 escapes", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  const std::string name = "Bohrung Ø6 孔 it's \\ 🔩 */ =1+1";
  plate.tag({"--on", "Face1", "--name", name});
  CHECK(plate.rows("query").at(0)["name"] == name);
  CHECK(std::ranges::none_of(read_file(plate.path), [](unsigned char c) { return c > 126; }));
}

TEST_CASE("a part's feature is at each occurrence, unless it is put on one", "[commands]") {
  const ModelCopy mount{"mount.stp"};
  const std::string shank = "surface = cylinder and diameter = 5 and not concave";
  mount.tag({"--where", shank}, "shank");
  mount.tag({"--where", shank, "--occurrence", "screw:4", "--origin", "0,0,0", "--relate", "mating=F1"},
            "sealed");
  CHECK(column(mount.rows("query", {"type = shank", "--world"}), "occurrence") ==
        Words{"screw:1", "screw:2", "screw:3", "screw:4"});
  const auto sealed = mount.rows("query", {"mating with F1", "--world"});
  REQUIRE(sealed.size() == 1);
  CHECK(sealed[0]["placement"]["origin"] == json{90, 50, 8});
  mount.change("edit", {"F1", "--unrelate", "mating=F2"});
  CHECK(mount.rows("query", {"mating with F1"}).empty());
}

TEST_CASE("a threaded hole is found by its class after a round trip", "[commands]") {
  const ModelCopy mount{"mount.stp"};
  write_file(mount.scratch / "classes.json",
             R"({"shapemark": 1, "classes": [{"id": "TAPPED"}, {"id": "UNUSED"}]})");
  const auto faces = mount.rows("faces");
  mount.tag({"--on", mount.face("diameter = 5 and concave"), "--param", "thread=M6", "--param", "pitch=1 mm",
             "--class", "TAPPED", "--library", mount.scratch / "classes.json"});
  const auto found = mount.rows("query", {"class is TAPPED and thread = M6 and pitch = 1 mm"});
  CHECK(column(found, "item") == Words{"BASE-120"});
  CHECK(mount.rows("info").at(0)["classes"] == 1);
  CHECK(column(mount.rows("faces"), "surface") == column(faces, "surface"));
}

TEST_CASE("features that share an edge are adjacent", "[commands]") {
  const ModelCopy plate{"plate.stp"};
  plate.tag({"--where", bore});
  plate.tag({"--where", clearance_holes});
  plate.tag({"--where", "surface = plane and area > 5000"}, "underside");
  CHECK(column(plate.rows("query", {"adjacent to F1"}), "id") == Words{"F3"});
  CHECK(column(plate.rows("query", {"adjacent to F3"}), "id") == Words{"F1", "F2"});
}
