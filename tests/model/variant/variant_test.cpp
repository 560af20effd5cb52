#include "model/variant/variant.hpp"

#include <catch2/catch.hpp>

#include "model/text/strings.hpp"
#include "tests/support/sample_records.hpp"

namespace shapemark {
namespace {

using Catch::Contains;
using Choices = std::vector<std::string>;

const Annotations& kit_family() {
  static const Annotations records = test::kit_records(R"({
    "specification_categories": [{"id": "FIX", "exclusive": true}, {"id": "FINISH", "exclusive": true}, {"id": "MORE"}],
    "specifications": [{"id": "FIX/SCREWED"}, {"id": "FIX/GLUED"}, {"id": "FINISH/ZINC"}, {"id": "FINISH/PAINT"},
                       {"id": "MORE/OUTDOOR", "package": true}, {"id": "MORE/SEAL"}, {"id": "MORE/SECRET"}],
    "expressions": [{"id": "CONTENT", "operation": "and", "operands": ["SCREWED", "ZINC", "SEAL"]},
                    {"id": "UNGLUED", "operation": "not", "operands": ["GLUED"]}],
    "inclusions": [{"id": "I1", "if_condition": "OUTDOOR", "included": "CONTENT"}],
    "product_classes": [{"id": "KITS", "categories": {"FIX": "mandatory", "FINISH": "mandatory"}, "inclusions": "I1",
                         "associations": {"SCREWED": "replaceable standard", "GLUED": "option", "ZINC": "option",
                                          "PAINT": "option", "OUTDOOR": "option", "SEAL": "option", "UNGLUED": "part usage"}}],
    "configurations": [{"occurrence": "unit\\/2", "condition": "SEAL"},
                       {"assembly": "UNIT", "occurrence": "screw:1", "condition": "UNGLUED"}]})");
  return records;
}

/// "A B" for the specifications, then "; rule" for each finding.
std::string variant_of(const Choices& chosen, const std::string& changes = R"("shapemark": 1)") {
  const Variant variant = complete_variant(test::kit_records("{" + changes + "}", kit_family()), "", chosen);
  Choices ids;
  for (const Variant::Member& member : variant.specifications) ids.push_back(member.specification.id);
  std::ranges::sort(ids);
  std::string text = join(ids, " ");
  for (const Finding& finding : variant.findings) text.append("; ").append(finding.rule);
  return text;
}

std::string with_inclusion(const std::string& condition, const std::string& included,
                           const std::string& expression = "") {
  return R"("expressions": [)" + expression + R"(], "inclusions": {"id": "I0", "if_condition": ")" +
         condition + R"(", "included": ")" + included +
         R"("}, "product_classes": {"id": "KITS", "inclusions": ["I0", "I1"]})";
}

}  // namespace

TEST_CASE("a package brings its content, and a standard gives way to a choice", "[variant]") {
  CHECK(variant_of({"OUTDOOR"}) == "OUTDOOR SCREWED SEAL ZINC");
  CHECK(variant_of({"paint"}) == "PAINT SCREWED");
  CHECK(variant_of({"FINISH/PAINT", "GLUED"}) == "GLUED PAINT");
  CHECK(variant_of({"PAINT"}, with_inclusion("PAINT", "GLUED")) == "GLUED PAINT");
  CHECK(complete_variant(kit_family(), "KITS", Choices{"OUTDOOR"}).specifications.back().reason ==
        "included by OUTDOOR");
}

TEST_CASE("conflicts and unmet categories are findings", "[variant]") {
  CHECK(variant_of({}) == "SCREWED; mandatory-category");
  CHECK(variant_of({"OUTDOOR", "GLUED"}) == "GLUED OUTDOOR SCREWED SEAL ZINC; exclusive-category");
  CHECK(variant_of({"ZINC", "SECRET"}) == "SCREWED SECRET ZINC; not-offered");
  CHECK(variant_of({"ZINC", "GLUED"}, with_inclusion("ZINC", "UNGLUED")) == "GLUED ZINC; inclusion-conflict");
  CHECK(variant_of({"ZINC", "GLUED"},
                   R"("product_classes": {"id": "KITS", "associations": {"UNGLUED": "validity"}})") ==
        "GLUED ZINC; class-condition");
  CHECK(
      variant_of(
          {"ZINC", "GLUED"},
          R"("product_classes": {"id": "KITS", "associations": {"SCREWED": "non replaceable standard"}})") ==
      "GLUED SCREWED ZINC; exclusive-category");
}

TEST_CASE("a condition of absence waits for the other inclusions", "[variant]") {
  const std::string paint_unless_zinc =
      with_inclusion("BARE", "PAINT", R"({"id": "BARE", "operation": "not", "operands": "ZINC"})");
  CHECK(variant_of({}, paint_unless_zinc) == "PAINT SCREWED");
  CHECK(variant_of({"OUTDOOR"}, paint_unless_zinc) == "OUTDOOR SCREWED SEAL ZINC");
}

TEST_CASE("oneof holds for exactly one of three", "[variant]") {
  const std::string one = with_inclusion(
      "ONE", "SECRET", R"({"id": "ONE", "operation": "oneof", "operands": ["GLUED", "ZINC", "SEAL"]})");
  CHECK(variant_of({"ZINC"}, one) == "SCREWED SECRET ZINC");
  CHECK(variant_of({"ZINC", "GLUED", "SEAL"}, one) == "GLUED SEAL ZINC");
}

TEST_CASE("an occurrence is left out with all that it holds", "[variant]") {
  const auto paths = [](const Choices& chosen) {
    Choices found;
    for (const Occurrence& one :
         occurrences_in(complete_variant(kit_family(), "", chosen), kit_family(), test::kit_structure())) {
      found.push_back(to_string(test::kit_structure().path_of(one)));
    }
    std::ranges::sort(found);
    return found;
  };
  CHECK(paths({}) == Choices{"", "plate:1", "unit:1", "unit:1/screw:1", "unit:1/screw:2"});
  CHECK(paths({"GLUED", "SEAL"}) ==
        Choices{"", "plate:1", "unit:1", "unit:1/screw:2", "unit\\/2", "unit\\/2/screw:2"});
}

TEST_CASE("a name that is unknown or ambiguous is refused", "[variant]") {
  CHECK_THROWS_WITH(variant_of({"GLEUD"}), Contains("did you mean GLUED"));
  CHECK_THROWS_WITH(variant_of({"CONTENT"}), Contains("is an expression"));
  CHECK_THROWS_WITH(variant_of({"ZINC"}, R"("specifications": {"id": "MORE/ZINC"})"),
                    Contains("FINISH/ZINC, MORE/ZINC"));
  CHECK_THROWS_WITH(complete_variant(kit_family(), "CARS", {}), Contains("product classes: KITS"));
  CHECK_THROWS_WITH(
      variant_of({},
                 with_inclusion("LOOP", "SEAL", R"({"id": "LOOP", "operation": "or", "operands": "LOOP"})")),
      Contains("part of itself"));
}

}  // namespace shapemark
