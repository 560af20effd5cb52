#include "model/diff/differences.hpp"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

namespace shapemark {
namespace {

using nlohmann::ordered_json;

Annotations two_holes_and_a_class() {
  GeneralFeature hole{.id = "F2",
                      .item = "P",
                      .category = "machining feature",
                      .type = "hole",
                      .parameters = {{"depth", {Quantity{6, "mm"}}}, {"fit", {"H7"}}},
                      .placement = AxisPlacement{{25.4, 0, 0}},
                      .targets = {{Target::Kind::face, 212}}};
  Annotations records{.features = {hole, hole},
                      .classes = {{.id = "C", .attributes = {{.id = "d"}, {.id = "l"}}}}};
  records.features[1].id = "F10";
  return records;
}

ordered_json compared(const Annotations& after, bool same_numbering = true) {
  return differences(two_holes_and_a_class(), after, [&](const std::string&) { return same_numbering; });
}

}  // namespace

TEST_CASE("added, removed and changed records of every kind are listed", "[diff]") {
  Annotations after = two_holes_and_a_class();
  CHECK(compared(after).empty());
  after.features[0].parameters[0].value = {Quantity{8, "mm"}};
  after.features[1].id = "F3";
  after.relationships.push_back({"mating", "F2", "F3"});
  after.classes[0].attributes[1].property = "length";
  const ordered_json rows = compared(after);
  std::vector<std::string> lines;
  for (const auto& row : rows)
    lines.push_back(row["status"].get<std::string>() + " " + row["subject"].get<std::string>());
  CHECK(lines == std::vector<std::string>{"changed F2", "added F3", "removed F10",
                                          "added relationship F2 mating F3", "changed class C"});
  CHECK(rows[0]["changes"] == ordered_json::parse(R"({"parameters.depth":
      {"old": {"value": 6, "unit": "mm"}, "new": {"value": 8, "unit": "mm"}}})"));
  CHECK(rows[4]["changes"].size() == 1);
  CHECK(rows[4]["changes"].contains("attributes.l.property"));
}

TEST_CASE("new entity numbers and the noise of units are no differences", "[diff]") {
  Annotations after = two_holes_and_a_class();
  after.features[0].targets = {{Target::Kind::face, 99}};
  after.features[1].placement = AxisPlacement{{25.400000000000002, 0, 0}};
  CHECK(compared(after, false).empty());
  CHECK(compared(after, true).size() == 1);
  after.features[0].targets.clear();
  CHECK(compared(after, false).at(0)["changes"]["targets"] ==
        ordered_json{{"old", "1 face"}, {"new", "none"}});
}

}  // namespace shapemark
