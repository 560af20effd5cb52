// Real models that every clone has: those of Debian's occt-misc package.
#include <catch2/catch.hpp>

#include "tests/support/samples.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark::test {
namespace {

using nlohmann::json;

const std::filesystem::path debian_data = "/usr/share/opencascade/data";

/// As the kernel's own reader has them.
std::vector<Vector> stock_centroids(const std::filesystem::path& path) {
  std::vector<Vector> points;
  for (const auto& face : faces_of(read_step(path))) points.push_back(centroid_of(face));
  return points;
}

/// What the features say, without the numbers of their faces.
json without_targets(json features) {
  for (json& feature : features) feature["targets"] = feature["targets"].size();
  return features;
}

}  // namespace

TEST_CASE("the holes of Debian's models are recognised", "[real]") {
  if (skip_without(debian_data, "models of occt-misc")) return;
  using Callouts = std::vector<std::string>;
  const auto [name, expected] = GENERATE(table<std::string, Callouts>({
      {"step/screw.step", {}},
      {"step/linkrods.step", {"Ø0.44 THRU", "Ø1.034 THRU"}},
      {"occ/Pump_Nut.brep", {"Ø30 THRU"}},
      {"occ/CrankArm.brep",
       {"Ø4.219 THRU ⌵ Ø5.791 × 90°", "Ø12 THRU", "Ø21.589 THRU", "Ø22 THRU ⌴ Ø27.216 ↧ 5.9"}},
  }));
  CAPTURE(name);
  CHECK(column(cli_json({"holes", debian_data / name}), "callout") == expected);
}

TEST_CASE("Debian's models keep their tags through every format, and strip to their own bytes", "[real]") {
  if (skip_without(debian_data, "models of occt-misc")) return;
  const std::string name = GENERATE("step/screw.step", "step/linkrods.step");
  CAPTURE(name);
  const ModelCopy model{debian_data / name};
  model.change("recognize", {});
  model.tag({"--on", "Face1", "--name", "Fläche 孔", "--param", "gap=0.25 in", "--param", "size=16 H7"},
            "seat");
  const json features = model.rows("query");
  REQUIRE(features.size() > 1);
  CHECK(model.rows("check").empty());
  CHECK((stock_centroids(model.path) == stock_centroids(model.original)));

  cli_ok({"export", model.path, "-o", model.scratch / "model.xbf"});
  cli_ok({"export", model.scratch / "model.xbf", "-o", model.scratch / "back.stp"});
  CHECK(cli_json({"query", model.scratch / "back.stp"}) == features);

  cli_ok({"export", model.path, "-o", model.scratch / "records.json"});
  cli_ok({"apply", model.original, model.scratch / "records.json", "-o", model.scratch / "applied.stp"});
  CHECK(cli_json({"query", model.scratch / "applied.stp"}) == features);

  for (const char* table : {"table.csv", "table.xlsx"}) {
    cli_ok({"export", model.path, "-o", model.scratch / table});
    CHECK(model.change("apply", {model.scratch / table}).empty());
  }

  cli_ok({"carry", model.path, model.original, "-o", model.scratch / "carried.stp"});
  CHECK(cli_json({"query", model.scratch / "carried.stp"}) == features);

  model.change("strip", {});
  CHECK((read_file(model.path) == read_file(model.original)));
}

TEST_CASE("a real BREP model keeps its features when it is written as STEP", "[real]") {
  if (skip_without(debian_data, "models of occt-misc")) return;
  const Scratch folder;
  cli_ok({"recognize", debian_data / "occ/CrankArm.brep", "--only", "hole", "-o", folder / "arm.xbf"});
  cli_ok({"export", folder / "arm.xbf", "-o", folder / "arm.stp"});
  const json features = cli_json({"query", folder / "arm.stp"});
  CHECK(features.size() >= 4);
  CHECK(without_targets(features) == without_targets(cli_json({"query", folder / "arm.xbf"})));
  CHECK(cli_json({"check", folder / "arm.stp"}).empty());
}

}  // namespace shapemark::test
