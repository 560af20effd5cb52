#include "model/query/fields.hpp"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "model/text/strings.hpp"
#include "model/units/parse.hpp"

namespace shapemark::query {
namespace {

/// Two of UNIT, each a plate with a bolt in a counterbored hole, and a pin in a reamed one.
struct BoltedUnits {
  ProductStructure structure{{{.id = "RIG"}, {.id = "UNIT"}, {.id = "PLATE"}, {.id = "BOLT"}, {.id = "PIN"}},
                             {{"left", 0, 1},
                              {"right", 0, 1, Transform{.shift = {100, 0, 0}}},
                              {"plate", 1, 2},
                              {"bolt", 1, 3},
                              {"pin", 1, 4}}};
  Annotations records;
  std::vector<std::string> notices;
  Options options{.notices = Notices{[this](const std::string& notice) { notices.push_back(notice); }}};

  BoltedUnits() {
    add("PLATE", "blind hole", 11, {"diameter=5", "thread=M6x1-6H"}).placement = AxisPlacement{{25.4, 0, 0}};
    add("PLATE", "counterbore", 12, {"diameter=11", "finish=fine"});
    add("PLATE", "counterbored hole", 0, {"diameter=5"}).elements = {"F1", "F2"};
    add("PLATE", "through hole", 13, {"diameter=16 H7", "angle=90"});
    add("PIN", "shaft", 31, {"diameter=16", "fit=g6"});
    add("PLATE", "through hole", 14, {"diameter=0.25 in", "thread=1/4-20 UNC"});
    add("PLATE", "cylindrical fit", 11, {}).occurrence = {"UNIT", {"plate"}};
    add("BOLT", "cylindrical fit", 21, {}).occurrence = {"UNIT", {"bolt"}};
    add("PLATE", "cylindrical fit", 13, {}).occurrence = {"UNIT", {"plate"}};
    add("PIN", "cylindrical fit", 31, {}).occurrence = {"UNIT", {"pin"}};
    records.relationships = {{"mating", "F7", "F8"}, {"mating", "F9", "F10"}};
    records.classes = {{.id = "FASTENER"}, {.id = "HEX", .superclasses = {"FASTENER"}}};
    records.items = {{.id = "BOLT", .classes = {{"HEX"}}}};
  }

  GeneralFeature& add(const std::string& item, const std::string& type, std::uint64_t face,
                      const std::vector<std::string>& parameters) {
    GeneralFeature feature{
        .id = "F" + std::to_string(records.features.size() + 1), .item = item, .type = type};
    if (face != 0) feature.targets = {{.step_id = face}};
    for (const std::string& parameter : parameters) feature.parameters.push_back(parse_parameter(parameter));
    return records.features.emplace_back(std::move(feature));
  }

  [[nodiscard]] std::string ids(std::string_view text, std::string_view unit = {}) const {
    std::vector<std::string> found;
    for (const FeatureMatch& match : select_features(parse(text, unit), records, structure, options))
      found.push_back(records.features[match.feature].id);
    return join(found, " ");
  }

  /// The JSON of one field of each match.
  [[nodiscard]] std::string column(std::string_view text, const std::string& field) const {
    const auto matches = select_features(parse(text), records, structure, options);
    const auto columns = feature_fields({&field, 1}, matches, records, structure, options);
    std::vector<std::string> cells;
    for (const FieldValues& values : columns.at(0)) cells.push_back(to_json(values).dump());
    return join(cells, " ");
  }
};

TEST_CASE_METHOD(BoltedUnits, "threads, toleranced sizes and fits are compared as such", "[query]") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"thread = M6", "F1 F3"},
      {"thread = M6-6H", "F1 F3"},
      {"thread != M6", "F6"},
      {"thread in (1/4-20, M6x1)", "F1 F3 F6"},
      {"thread > M6", "F6"},
      {"thread.pitch = 1 and thread.diameter = 6 and thread.class = 6H and thread.hand = right", "F1 F3"},
      {"thread.pitch = 0.05 in", "F6"},
      {"finish = fine", "F2"},
      {"diameter = 16", "F4 F5"},
      {"diameter = 16.01", "F4"},
      {"diameter <= 16 and diameter >= 16", "F4 F5"},
      {"diameter = 16 H7", "F4"},
      {"diameter.upper = 16.018 and diameter.tolerance < 0.02", "F4"},
      {"fit = H7", "F4"},
      {"fit = H7/g6 and fit = clearance and fit.clearance < 0.04", "F9 F10"},
      {"mating.item = BOLT", "F7"},
      {"mating.item.class is FASTENER", "F7"},
      {"type ~ *hole and overlaps.mating.item = BOLT", "F1 F3"},
      {"parent.type = counterbored hole", "F1 F2"},
      {"elements.finish = fine", "F3"},
      {"type = “blind hole” or type = ‘shaft’ or type = „counterbore“", "F1 F2 F5"},
  }));
  INFO(text);
  CHECK(ids(text) == expected);
  CHECK(notices.empty());
}

TEST_CASE_METHOD(BoltedUnits, "bare lengths are read in the caller's unit", "[query]") {
  CHECK(ids("diameter = 0.25", "in") == "F6");
  CHECK(ids("diameter = 11 mm or angle = 90", "in") == "F2 F4");
  CHECK(ids("origin = (1, 0, 0) and within 1 of (0, 0, 0)", "inch") == "F1");
  CHECK_THROWS_WITH(ids("", "deg"), Catch::Contains("no unit of length"));
}

TEST_CASE_METHOD(BoltedUnits, "a value that nothing has gets a notice with the nearest", "[query]") {
  const auto [text, notice] = GENERATE(table<std::string, std::string>({
      {"type = \"though hole\"", "no record has the type \"though hole\"; did you mean through hole?"},
      {"not type = thru hole", "did you mean through hole?"},
      {"type = hole", "one of blind hole, counterbored hole, through hole? ~ *hole* finds them all"},
      {"type ~ hole", "~ *hole* finds them all"},
      {"type not in (shaft, shaf)", "\"shaf\"; did you mean shaft?"},
      {"class = NOPE", "no record has the class \"NOPE\""},
      {"item = plate", "did you mean PLATE?"},
      {"diameter = 10", "no record has the diameter \"10\"; the nearest is 11 mm"},
      {"diameter = 16 H8", "the nearest is 16"},
      {"thread = M6x0.75", "M6x1-6H"},
      {"mating.itme = BOLT", "did you mean mating.item?"},
  }));
  INFO(text);
  static_cast<void>(ids(text));
  REQUIRE(notices.size() == 1);
  CHECK_THAT(notices[0], Catch::Contains(notice));
}

TEST_CASE_METHOD(BoltedUnits, "any field gives its values, also across a relation", "[query]") {
  CHECK(column("id in (F1, F2)", "thread.pitch") == R"({"value":1,"unit":"mm"} null)");
  CHECK(column("id = F1", "origin") == "[25.4,0,0]");
  CHECK(column("id = F9", "fit") == R"(["H7/g6","clearance"])");
  CHECK(column("has mating", "mating.item") == R"("BOLT" "PLATE" "PIN" "PLATE")");
  const std::vector<std::string> fields{"features.thread"};
  const std::vector<std::size_t> plate{2};
  CHECK(to_json(item_fields(fields, plate, records, structure).at(0).at(0)).dump() ==
        R"(["M6x1-6H","1/4-20 UNC"])");

  options.world = true;
  CHECK(column("id = F3", "overlaps.mating.occurrence") == R"("left/bolt" "right/bolt")");
  CHECK(notices.empty());
  CHECK(column("id = F5", "diamter") == "null null");
  CHECK(notices == std::vector<std::string>{"no record has the field \"diamter\"; did you mean diameter?"});
}

TEST_CASE_METHOD(BoltedUnits, "an item's attributes from the CAD system are fields", "[query]") {
  structure.read_attributes_with([] {
    ProductStructure::Attributes all(5);
    all[4] = {parse_parameter("Supplier=Acme")};
    return all;
  });
  CHECK(ids("item.supplier = Acme") == "F5 F10");
  CHECK(select_items(parse("has supplier"), records, structure) == std::vector<std::size_t>{4});
}

TEST_CASE_METHOD(BoltedUnits, "what the file states is a field where records have no value", "[query]") {
  std::vector<std::string> asked;
  options.facts.read = [&](const std::string& key, bool of_items) -> std::vector<Fact> {
    asked.push_back(key);
    if (of_items) return key == "material" ? std::vector<Fact>{{"PIN", {}, {"steel"}}} : std::vector<Fact>{};
    if (key == "position") return {{"PLATE", {{.step_id = 12}}, parse_value("0.05 mm")}};
    return {{"PLATE", {{.step_id = 11}, {.step_id = 13}}, {"M18"}}};
  };
  options.facts.names = [](bool /*of_items*/) { return std::set<std::string>{"material"}; };
  CHECK(ids("type = shaft") == "F5");
  CHECK(asked.empty());
  CHECK(ids("Position < 0.1 mm") == "F2 F3");
  CHECK(asked == std::vector<std::string>{"position"});
  CHECK(ids("thread = M18 and type ~ *hole") == "F4");
  CHECK(ids("item.material = steel") == "F5 F10");
  const std::vector<FaceRow> faces{{"PLATE", {.step_id = 11}}, {"PLATE", {.step_id = 12}}};
  CHECK(select_faces(parse("has position and feature.finish = fine"), faces, records, structure, options) ==
        std::vector<std::size_t>{1});
  CHECK(notices.empty());
  CHECK(select_items(parse("materiel = steel"), records, structure, options).empty());
  CHECK_THAT(notices.at(0), Catch::Contains("did you mean material?"));
}

}  // namespace
}  // namespace shapemark::query
