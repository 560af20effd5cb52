#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <catch2/catch.hpp>

#include <shapemark/step_file.hpp>

#include "tests/support/samples.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark::test {
namespace {

using nlohmann::json;
using Texts = std::vector<std::string>;

/// A new export of a shape. The kernel gives its product another name each time.
ModelCopy exported(const TopoDS_Shape& shape) {
  const Scratch scratch;
  write_step(shape, scratch / "export.stp");
  return ModelCopy{scratch / "export.stp"};
}

TopoDS_Shape plate_with_bores(std::initializer_list<std::pair<double, double>> places_and_diameters) {
  TopoDS_Shape shape = plate();
  for (const auto& [x, diameter] : places_and_diameters)
    shape = cut(shape, cylinder({x, 12, -1}, {0, 0, 1}, diameter, 12));
  return shape;
}

/// The kernel writes each placed member as an instance of a part.
TopoDS_Shape assembly_of(std::initializer_list<std::pair<TopoDS_Shape, double>> members_and_heights) {
  TopoDS_Compound compound;
  BRep_Builder{}.MakeCompound(compound);
  for (const auto& [member, height] : members_and_heights) {
    gp_Trsf lift;
    lift.SetTranslation(gp_Vec{0, 0, height});
    BRep_Builder{}.Add(compound, member.Moved(lift));
  }
  return compound;
}

Outcome carry_between(const ModelCopy& before, const ModelCopy& after) {
  return cli({"carry", before.path, after.path, "--in-place", "--json"});
}

Texts statuses(const Outcome& outcome) {
  INFO(outcome.err);
  REQUIRE(outcome.status < 2);
  return column(json::parse(outcome.out), "status");
}

}  // namespace

TEST_CASE("carry reports what became of each feature, and a lost one can be attached again", "[carry]") {
  const ModelCopy before = exported(plate_with_bores({{10, 4}, {20, 4}, {30, 4}}));
  const ModelCopy after = exported(split_closed_faces(plate_with_bores({{30, 5}, {20, 4}})));
  for (const char* x : {"10", "20", "30"}) {
    before.tag({"--where", std::string{"surface = cylinder and within 1 mm of ("} + x + ", 12, 5)", "--param",
                "fit=H7"});
  }
  before.change("classify", {"--as", "safety"});
  const Outcome outcome = carry_between(before, after);
  CHECK(outcome.status == 1);
  CHECK(statuses(outcome) == Texts{"lost", "kept", "changed"});
  CHECK(json::parse(outcome.out)[2]["changes"]["diameter"]["new"]["value"] == 5);
  const json features = after.rows("query");
  CHECK(features[0]["targets"].empty());
  CHECK(features[1]["targets"].size() == 2);
  CHECK(features[2]["parameters"]["fit"] == "H7");
  CHECK(after.rows("query", {"item is safety", "--items"}).size() == 1);
  CHECK(column(after.rows("check"), "subject") == Texts{"F1"});

  const json differences = cli_json({"diff", before.path, after.path});
  CHECK(differences.at(0)["changes"]["targets"]["new"] == "none");
  CHECK(differences.at(2)["changes"]["parameters.diameter"]["old"]["value"] == 4);
  CHECK(cli({"diff", before.path, after.path}).status == 1);
  CHECK(cli({"diff", after.path, after.path}).status == 0);

  after.change("edit", {"F1", "--where", "diameter = 5"});
  CHECK(after.run("check", {}).status == 0);
}

TEST_CASE("the new revision's own features stay, and carrying twice adds nothing", "[carry]") {
  const ModelCopy before = exported(plate_with_bores({{10, 4}, {20, 6}}));
  const ModelCopy after = exported(plate_with_bores({{20, 6}, {10, 4}}));
  before.tag({"--where", "surface = cylinder", "--each"});
  before.tag({"--elements", "F1,F2"}, "pair");
  after.tag({"--on", "Face1"}, "datum");
  const json rows = json::parse(carry_between(before, after).out);
  CHECK(column(rows, "id") == Texts{"F4", "F2", "F3"});
  CHECK(rows[0]["former_id"] == "F1");
  const json features = after.rows("query");
  CHECK(column(features, "type") == Texts{"datum", "hole", "pair", "hole"});
  CHECK(features[2]["elements"] == json{"F2", "F4"});
  CHECK(carry_between(before, after).status == 0);
  CHECK(after.rows("query") == features);
}

TEST_CASE("parts are found by shape and occurrences by place when an export renames them", "[carry]") {
  const TopoDS_Shape washer = plate_with_bores({{10, 4}});
  const TopoDS_Shape widened = plate_with_bores({{10, 5}});
  const TopoDS_Shape pin = cylinder({0, 0, 0}, {0, 0, 1}, 3, 9);
  const ModelCopy before = exported(assembly_of({{washer, 20}, {washer, 40}, {pin, 60}}));
  const ModelCopy after = exported(assembly_of({{box({0, 0, 0}, {1, 2, 3}), 90}, {widened, 40}}));
  before.tag({"--where", "diameter = 4"});
  for (const auto& row : before.rows("query", {"--world"}))
    before.tag({"--where", "diameter = 4", "--occurrence", row["occurrence"]});
  before.tag({"--where", "diameter = 3"}, "pin");
  CHECK(statuses(carry_between(before, after)) == Texts{"changed", "lost", "changed", "lost"});
  CHECK(after.rows("query", {"F3", "--world"}).at(0)["placement"]["origin"] == json{10, 12, 50});
}

TEST_CASE("each part of an assembly gets its own outcomes when all are carried at once", "[carry][threads]") {
  const auto stack = [](double growth) {
    return exported(assembly_of({{plate_with_bores({{10, 3}}), 0},
                                 {plate_with_bores({{10, 4}, {30, 5 + growth}}), 20},
                                 {plate_with_bores({{10, 6}, {20, 6.5}, {30, 7}}), 40},
                                 {plate_with_bores({{10, 8 + growth}, {20, 2}, {25, 1}, {30, 2.5}}), 60}}));
  };
  const ModelCopy before = stack(0);
  const ModelCopy after = stack(0.25);
  before.tag({"--where", "surface = cylinder", "--each"});
  StepFile revised{after.path};
  revised.carry(StepFile{before.path});
  revised.save(after.path);
  std::vector<double> diameters;
  for (const json& row : after.rows("query")) diameters.push_back(row["parameters"]["diameter"]["value"]);
  std::ranges::sort(diameters);
  CHECK(diameters == std::vector<double>{1, 2, 2.5, 3, 4, 5.25, 6, 6.5, 7, 8.25});
  CHECK(after.run("check", {}).status == 0);
}

TEST_CASE("a resized feature leaves a class that does not allow its new size", "[carry]") {
  const ModelCopy before = exported(drilled_plate(6));
  const ModelCopy after = exported(drilled_plate(8));
  const std::string library = before.scratch / "bores.json";
  write_file(
      library,
      R"({"shapemark": 1, "properties": [{"id": "diameter", "name": "diameter"}], "classes": [{"id": "SIX", "attributes":
      [{"id": "diameter", "property": "diameter", "allowed_values": [{"value": 6, "unit": "mm"}]}]}]})");
  before.tag({"--where", "diameter = 6"});
  before.change("classify", {"--features", "F1", "--class", "SIX", "--library", library});
  CHECK_THAT(carry_between(before, after).out, Catch::Contains("it left class SIX"));
  CHECK(after.rows("query").at(0)["classes"].empty());
}

TEST_CASE("check reports a measured value and a placement that no longer fit", "[carry]") {
  const ModelCopy model = exported(plate_with_bores({{10, 4}, {20, 6}}));
  model.tag({"--where", "diameter = 4"});
  CHECK(model.run("check", {}).status == 0);
  model.change("edit", {"F1", "--where", "diameter = 6", "--no-measure"});
  CHECK(column(model.rows("check"), "rule") == Texts{"measured-value", "measured-placement"});
  model.change("edit", {"F1", "--measure", "--param", "diameter=7"});
  const Outcome typed = model.run("check", {});
  CHECK(typed.status == 0);
  CHECK_THAT(typed.err, Catch::Contains("was given as 7 mm"));
}

TEST_CASE("recognised features are measured again by the rules of recognition", "[carry]") {
  const auto part = [](double width) {
    return cut(plate_with_bores({{6, 3}, {12, 3}, {18, 3}}), box({24, 5, 6}, {width, 20, 5}));
  };
  const ModelCopy before = exported(part(8));
  const ModelCopy after = exported(part(10));
  before.change("recognize", {});
  CHECK(before.run("check", {}).out.empty());
  CHECK(std::ranges::count(statuses(carry_between(before, after)), "changed") == 1);
  CHECK(after.rows("query", {"type = pocket"}).at(0)["parameters"]["width"]["value"] == 10);
  CHECK(after.rows("query", {"count = 3"}).size() == 1);
  CHECK(after.run("check", {}).out.empty());
  after.change("edit", {"has id", "--type", "renamed"});
  CHECK(after.run("check", {}).out.empty());
}

TEST_CASE("relationships, classes and specifications come along, also through XBF", "[carry]") {
  const ModelCopy old_model{"mount_variants.stp"};
  old_model.change("edit", {"F1", "--relate", "follows=F2"});
  const ModelCopy bare{"mount.stp"};
  const auto records_of = [&](const std::string& model) {
    cli_ok({"export", model, "-o", bare.scratch / "records.json"});
    return json::parse(read_file(bare.scratch / "records.json"));
  };
  cli_ok({"export", old_model.path, "-o", old_model.scratch / "old.xbf"});
  const auto expected = records_of(old_model.path);
  REQUIRE(expected["configurations"].size() == 5);
  for (const auto& source : {old_model.path, old_model.scratch / "old.xbf"}) {
    cli_ok({"carry", source, bare.path, "-o", bare.scratch / "carried.stp"});
    CHECK(records_of(bare.scratch / "carried.stp") == expected);
  }
}

TEST_CASE("a feature on every face of a real part comes through to its next revision", "[carry][corpus]") {
  NEEDS_SHARED();
  const auto [old_name, new_name] = GENERATE(from_range(corpus_revisions));
  const ModelCopy before{shared_path("corpus/" + old_name + ".stp")};
  const ModelCopy after{shared_path("corpus/" + new_name + ".stp")};
  const json tags = before.tag({"--where", "area > 0", "--each"}, "surface");
  const Texts status = statuses(carry_between(before, after));
  const json carried = after.rows("query");
  REQUIRE(carried.size() == tags.size());
  const json new_faces = after.rows("faces");
  for (const json& face : before.rows("faces")) {
    const auto twin = std::ranges::find_if(new_faces, [&](const json& other) {
      const auto near = [](const json& a, const json& b) {
        return std::abs(a.get<double>() - b.get<double>()) < 1e-3;
      };
      return near(face["area"], other["area"]) &&
             std::ranges::equal(face["centroid"], other["centroid"], near);
    });
    if (twin == new_faces.end()) continue;
    for (std::size_t i = 0; i < tags.size(); ++i) {
      const bool was_on_it = tags[i]["targets"][0]["step_id"] == face["step_id"];
      const bool is_on_it = std::ranges::any_of(
          carried[i]["targets"], [&](const json& target) { return target["step_id"] == (*twin)["step_id"]; });
      if (!was_on_it && !is_on_it) continue;
      CAPTURE(old_name, tags[i]["id"]);
      CHECK((was_on_it && is_on_it && status[i] == "kept"));
    }
  }
  for (const json& finding : after.rows("check")) CHECK(finding["rule"] == "feature-attached");
}

}  // namespace shapemark::test
