#include "model/query/select.hpp"

#include <random>

#include <catch2/catch.hpp>

#include "model/query/point_index.hpp"
#include "model/text/strings.hpp"

namespace shapemark::query {
namespace {

Value sized(double number, const std::string& unit, const std::string& name = "") {
  return {.data = Quantity{number, unit}, .name = name};
}

GeneralFeature placed(const std::string& id, const std::string& item, const std::string& type,
                      const Vector& origin, const Vector& axis, std::uint64_t face) {
  return {.id = id,
          .item = item,
          .category = "machining feature",
          .type = type,
          .placement = make_placement(origin, axis),
          .targets = {{.step_id = face}}};
}

/// A plate with two screws on it. The plate's faces: #10 top, #11 counterbore, #12 hole, #13 side hole.
struct Workshop {
  ProductStructure structure{
      {{.id = "ASM"}, {.id = "PLATE", .name = "base plate"}, {.id = "SCREW"}},
      {{"plate", 0, 1},
       {"left", 0, 2, Transform{.shift = {10, 15, 10}}},
       {"right", 0, 2, Transform{.x = {0, 0, -1}, .z = {1, 0, 0}, .shift = {100, 0, 0}}}}};
  Annotations records;
  std::vector<std::string> notices;
  Options options{.notices = Notices{[this](const std::string& notice) { notices.push_back(notice); }}};

  Workshop() {
    add_features();
    add_classes();
    options.neighbours = [](const std::string&, std::span<const Target> targets) {
      const std::map<std::uint64_t, std::vector<Target>> around{{10, {{.step_id = 11}}},
                                                                {11, {{.step_id = 10}, {.step_id = 12}}},
                                                                {12, {{.step_id = 11}}},
                                                                {50, {{.step_id = 10}, {.step_id = 11}}}};
      std::vector<Target> faces;
      for (const Target& target : targets) {
        const auto found = around.find(target.step_id);
        if (found != around.end()) faces.insert(faces.end(), found->second.begin(), found->second.end());
      }
      return faces;
    };
  }

  void add_features() {
    auto& features = records.features;
    features = {placed("F1", "PLATE", "through hole", {10, 15, 6}, {0, 0, -1}, 12),
                placed("F2", "PLATE", "counterbore", {10, 15, 10}, {0, 0, -1}, 11),
                placed("F3", "PLATE", "blind hole", {0, 5, 5}, {1, 0, 0}, 13),
                placed("F4", "PLATE", "planar feature", {20, 15, 10}, {0, 0, 1}, 10),
                {.id = "F5", .item = "PLATE", .type = "counterbored hole", .elements = {"F1", "F2"}},
                placed("F6", "SCREW", "shank", {0, 0, 0}, {0, 0, 1}, 30)};
    features[0].parameters = {{"diameter", sized(0.25, "in")}, {"depth", sized(6, "mm")}, {"fit", {"H7"}}};
    features[0].name = "Hole 1";
    features[0].name.translations = {{"ger", "Bohrung 1"}};
    features[1].parameters = {{"diameter", sized(11, "mm")},
                              {"depth", sized(4, "mm")},
                              {"sealed", {"yes"}},
                              {"gap", {ValueRange{2, 8, "mm"}}}};
    features[2].parameters = {{"diameter", sized(5, "mm")},
                              {"tip angle", sized(118, "deg")},
                              {"thread", {"M6"}},
                              {"torque", {ValueLimit{ValueLimit::Side::maximum, {3, "N*m"}}}}};
    features[3].parameters = {{"D", sized(40, "mm")}, {"d", sized(30, "mm")}, {"type", {"datum"}}};
    features[5].parameters = {{"fit", {"h7"}}, {"grades", {ValueList{{{"8.8"}, {"10.9"}}}}}};
    records.relationships = {{"mating", "F1", "F6"}};
  }

  void add_classes() {
    records.properties = {{.id = "P1", .name = "thread size"}};
    const std::vector<Value> sizes{sized(4, "mm", "M4"), sized(5, "mm", "M5"), sized(10, "mm", "M10")};
    records.classes = {
        {.id = "SLOTTED"},
        {.id = "ISO1207",
         .superclasses = {"SLOTTED"},
         .attributes = {{.id = "d", .property = "P1", .allowed_values = sizes}}},
        {.id = "CLEAR-M5", .attributes = {{.id = "d", .property = "P1", .allowed_values = {sizes[1]}}}}};
    records.features[0].classes = {{"CLEAR-M5"}};
    records.items = {{.id = "SCREW",
                      .classes = {{"ISO1207"}},
                      .classified_as = {{"brake"}},
                      .values = {{"P1", sized(5, "mm")}}}};
    records.item_classification_hierarchy = {{"safety", "brake"}};
  }

  [[nodiscard]] std::string features(std::string_view text) const {
    std::vector<std::string> ids;
    for (const FeatureMatch& match : select_features(parse(text), records, structure, options)) {
      ids.push_back(records.features[match.feature].id);
      if (!match.occurrence.empty()) ids.back() += "@" + to_string(match.occurrence);
    }
    return join(ids, " ");
  }

  [[nodiscard]] std::string items(std::string_view text) const {
    std::vector<std::string> ids;
    for (const std::size_t i : select_items(parse(text), records, structure, options)) {
      ids.push_back(structure.items()[i].id);
    }
    return join(ids, " ");
  }
};

using Positions = std::vector<std::size_t>;

TEST_CASE_METHOD(Workshop, "conditions on fields select the right features", "[query]") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"", "F1 F2 F3 F4 F5 F6"},
      {"type = \"through hole\" and diameter >= 0.25 in and depth between 5 mm and 12 mm", "F1"},
      {"category ~ \"MACHINING*\" and not has thread", "F1 F2 F4 F6"},
      {"diameter = 6.35", "F1 F5"},
      {"diameter = 6.3505 mm", "F1 F5"},
      {"diameter = 6.352 mm", ""},
      {"diameter < 6.35", "F3"},
      {"diameter = \"1.1 cm\"", "F2"},
      {"diameter != 5", "F1 F2 F5"},
      {"not diameter = 5", "F1 F2 F4 F5 F6"},
      {"diameter between 11 and 6.35", "F1 F2 F5"},
      {"diameter in (5, 1/4\")", "F1 F3 F5"},
      {"diameter not in (5, 1/4\")", "F2"},
      {"Tip_Angle = 118 and \"tip angle\" > 2 rad", "F3"},
      {"(depth = 4 or depth = 6) and type ~ *hole", "F1 F5"},
      {"type = Blind Hole", "F3"},
      {"fit = H7", "F1 F5"},
      {"fit ~ H7", "F1 F5 F6"},
      {"D = 40 and d = 30 and not D <= 30", "F4"},
      {"parameter.type = datum", "F4"},
      {"sealed", "F2"},
      {"compound = true", "F5"},
      {"gap = 5 and gap between 1 and 9 and not gap > 5", "F2"},
      {"torque <= 3 N*m and not torque > 1", "F3"},
      {"grades = 10.9", "F6"},
      {"id >= F5 and id < F10", "F5 F6"},
      {"name = Bohrung 1", "F1"},
      {"origin.z > 6 and axis = -z", "F2"},
      {"origin = (10, 15, 6)", "F1"},
      {"d = M5", "F1 F5"},
      {"d > M10", "F4"},
      {"class is clear-m5", "F1"},
      {"class is not CLEAR-M5 and has diameter", "F2 F3 F5"},
      {"item.class is SLOTTED and item.d = M5", "F6"},
      {"item is safety", "F6"},
      {"item = PLATE and item.name ~ base* and has thread", "F3"},
  }));
  INFO(text);
  CHECK(features(text) == expected);
  CHECK(notices.empty() != expected.empty());
}

TEST_CASE_METHOD(Workshop, "conditions on places and links select the right features", "[query]") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"axis parallel z and within 20 mm of (0, 0, 10)", "F1 F2 F6"},
      {"perpendicular to (0, 1, 1)", "F3"},
      {"perpendicular F1", "F3"},
      {"parallel to F1", "F2 F4"},
      {"within 4 of F1", "F2"},
      {"within 3.99 of Hole 1", ""},
      {"within 1 cm of (type = counterbore)", "F1 F4"},
      {"inside (20, 20, 10) (10, 10, 7)", "F2 F4"},
      {"coaxial with F1", "F2"},
      {"coaxial with #11", "F1"},
      {"adjacent to F1", "F2"},
      {"adjacent to F5", "F4"},
      {"adjacent to #10", "F2 F5"},
      {"on #12", "F1"},
      {"on F5", "F1 F2"},
      {"mating with F6", "F1"},
      {"related with (diameter = 6.35)", "F6"},
      {"has mating", "F1 F6"},
      {"element of (type ~ counterbored*)", "F1 F2"},
      {"contains (mating with F6)", "F5"},
      {"has diameter and not has parent", "F3 F5"},
  }));
  INFO(text);
  CHECK(features(text) == expected);
  CHECK(notices.empty());
}

TEST_CASE_METHOD(Workshop, "items are found by class, value and feature", "[query]") {
  CHECK(items("class is SLOTTED and d = M5") == "SCREW");
  CHECK(items("thread size between M4 and M10") == "SCREW");
  CHECK(items("item is assembly") == "ASM");
  CHECK(items("is part and is not safety") == "ASM PLATE");
  CHECK(items("contains (thread = M6)") == "PLATE");
  CHECK(notices.empty());
  CHECK(items("class = SLOTTED or d = M4 or d = M7").empty());
  CHECK_THROWS_WITH(items("axis parallel z"), Catch::Contains("try `contains (...)`"));
}

TEST_CASE_METHOD(Workshop, "in the world a feature matches once per occurrence", "[query]") {
  options.world = true;
  CHECK(features("item = SCREW") == "F6@left F6@right");
  CHECK(features("type = shank and axis parallel x") == "F6@right");
  CHECK(features("coaxial with F1") == "F2@plate F6@left");
  CHECK(features("occurrence ~ r*") == "F6@right");
  const auto matches = select_features(parse("origin.x > 50"), records, structure, options);
  REQUIRE(matches.size() == 1);
  CHECK(matches[0].placement == AxisPlacement{{100, 0, 0}, {1, 0, 0}, {0, 0, -1}});

  SECTION("unless it lies on one occurrence") {
    records.features[5].occurrence = {"ASM", {"right"}};
    CHECK(features("item = SCREW") == "F6@right");
  }
  SECTION("or the variant leaves one out") {
    options.includes = [](const Occurrence& occurrence) { return occurrence.transform.shift[0] < 50; };
    CHECK(features("item = SCREW") == "F6@left");
  }
}

TEST_CASE_METHOD(Workshop, "a language narrows names to what is shown", "[query]") {
  options.language = "de";
  CHECK(features("name ~ bohrung*") == "F1");
  CHECK(features("name ~ hole*").empty());
}

TEST_CASE_METHOD(Workshop, "a value of the wrong kind is an error, whatever comes before it", "[query]") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"type = none and diameter > 5 deg", "column 28: diameter is a length, but 5 deg is an angle"},
      {"width = 90°", "width is a length"},
      {"depth = 5furlongs", "unknown unit \"furlongs\""},
      {"depth = deep", "depth is a length"},
      {"depth", "`has depth`"},
      {"depth ~ 4*", "~ is for text"},
      {"origin parallel z", "not a direction"},
      {"not coaxial with F99", "nothing here is called F99"},
  }));
  INFO(text);
  CHECK_THROWS_WITH(features(text), Catch::Contains(cause));
}

TEST_CASE_METHOD(Workshop, "a name that nothing has gets one notice with the nearest", "[query]") {
  CHECK(features("diamter > 1 or diamter < 0 or class is SLOTED or matting with F1").empty());
  CHECK(notices ==
        std::vector<std::string>{"no record has the field \"diamter\"; did you mean diameter?",
                                 "there is no class \"SLOTED\"; did you mean SLOTTED?",
                                 "no features have the relation \"matting\"; did you mean mating?"});
}

TEST_CASE_METHOD(Workshop, "a search of many models speaks only of what none has", "[query]") {
  const Query query = parse("thread = M6 or coaxial with F1 or dept = 4");
  Survey first;
  Survey second;
  CHECK(select_features(query, {}, structure, {.survey = &first}).empty());
  CHECK(select_features(query, records, structure, {.survey = &second}).size() == 2);
  CHECK_THROWS_AS(first.conclude(query, {}), QueryError);
  first.merge(second);
  first.conclude(query, options.notices);
  CHECK(notices == std::vector<std::string>{"no record has the field \"dept\"; did you mean depth?"});
}

TEST_CASE_METHOD(Workshop, "the kernel is asked only for what needs it", "[query]") {
  options.neighbours = {};
  options.resolve = [](const std::string& item, const Target& target) {
    REQUIRE(target.index == 7);
    return item == "PLATE" ? std::vector<Target>{{.step_id = 13}} : std::vector<Target>{};
  };
  CHECK(features("on #12 or on Face7") == "F1 F3");
  CHECK_THROWS_WITH(features("adjacent to F1"), Catch::Contains("needs the geometry"));
}

TEST_CASE_METHOD(Workshop, "faces and edges are found by measure, attribute and feature", "[query]") {
  const auto bore = [](double diameter, double z) {
    return FaceMeasurement{.surface = "cylinder",
                           .centroid = {10, 15, z},
                           .axis = Vector{0, 0, 1},
                           .center = Vector{10, 15, z},
                           .diameter = diameter,
                           .concave = true};
  };
  const std::vector<FaceRow> faces{
      {"PLATE", {.step_id = 10, .index = 1}, {.surface = "plane", .area = 1200, .normal = Vector{0, 0, 1}}},
      {"PLATE", {.step_id = 11, .index = 2}, bore(11, 8), {"seat", {{"finish", sized(1.6, "um")}}}},
      {"PLATE", {.step_id = 12, .index = 3}, bore(6.35, 3)},
      {"PLATE", {.step_id = 14, .index = 4}, {.surface = "plane", .area = 5, .normal = Vector{1, -1, 0}}}};
  const auto found = [&](std::string_view text) {
    return select_faces(parse(text), faces, records, structure, options);
  };
  CHECK(found("surface = cylinder and concave and diameter = 0.25 in") == Positions{2});
  CHECK(found("convex").empty());
  CHECK(found("area > 1 cm^2 and normal = z") == Positions{0});
  CHECK(found("normal perpendicular (1,1,0)") == Positions{0, 3});
  CHECK(found("parallel z") == Positions{0, 1, 2});
  CHECK(found("name = seat and finish < 0.003") == Positions{1});
  CHECK(found("step_id = #14 or index = 1 or on Face2") == Positions{0, 1, 3});
  CHECK(found("not has feature") == Positions{3});
  CHECK(found("on (type ~ *hole)") == Positions{1, 2});
  CHECK(found("coaxial with F1") == Positions{1, 2});
  CHECK(found("adjacent to (surface = plane)") == Positions{1});

  const std::vector<EdgeRow> edges{
      {"PLATE", {Target::Kind::edge, 50, 1}, {.curve = "circle", .length = 34.5, .diameter = 11}},
      {"PLATE", {Target::Kind::edge, 51, 2}, {.curve = "line", .length = 40, .axis = Vector{1, 0, 0}}}};
  CHECK(select_edges(parse("radius = 5.5 and adjacent to F4"), edges, records, structure, options) ==
        Positions{0});
  CHECK(select_edges(parse("curve = line and parallel x"), edges, records, structure) == Positions{1});
  CHECK(notices.empty());
}

TEST_CASE("the point index finds what a scan finds", "[query]") {
  std::mt19937 random{7};
  const auto point = [&] {
    return Vector{static_cast<double>(random() % 100), static_cast<double>(random() % 100), 0};
  };
  std::vector<PointIndex::Entry> entries(500);
  for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = {point(), i};
  const PointIndex index{entries};
  for (int round = 0; round < 50; ++round) {
    const Vector center = point();
    std::set<std::size_t> expected;
    for (const auto& entry : entries) {
      if (norm(entry.point - center) <= 7.5) expected.insert(entry.number);
    }
    std::set<std::size_t> visited;
    CHECK_FALSE(
        index.any_within(center, 7.5, [&](std::size_t number) { return !visited.insert(number).second; }));
    CHECK(visited == expected);
  }
}

}  // namespace
}  // namespace shapemark::query
