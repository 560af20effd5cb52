#include <cmath>

#include <catch2/catch.hpp>

#include "model/records/lookup.hpp"
#include "tests/model/ap214/step_texts.hpp"
#include "tests/support/files.hpp"

namespace shapemark::test {
namespace {

using Catch::Contains;

GeneralFeature sized_hole(std::string id, double diameter) {
  GeneralFeature hole = plate_feature(std::move(id));
  hole.parameters = {{"depth", {Quantity{6, "mm"}}}, {"diameter", {Quantity{diameter, "mm"}}}};
  hole.placement = AxisPlacement{{5.5, 0.1, -30}};
  return hole;
}

/// The instances of `after` that `before` does not have with the same number and text.
std::vector<std::string> new_lines(const StepText& after, const StepText& before) {
  std::vector<std::string> lines;
  for (const part21::Id id : after.file().ids()) {
    if (!before.file().contains(id) || before.file().text_of(id) != after.file().text_of(id)) {
      lines.emplace_back(after.file().text_of(id));
    }
  }
  return lines;
}

std::string with_line_ends(std::string_view text, std::string_view line_end) {
  std::string changed;
  for (const char c : text) changed += c == '\n' ? line_end : std::string_view{&c, 1};
  return changed;
}

StepText with_item_as(const StepText& model, const std::string& item,
                      std::vector<SpecificItemClassification> names) {
  Annotations changed = model.annotations();
  item_annotation(changed, item).classified_as = std::move(names);
  return model.with(changed);
}

}  // namespace

TEST_CASE("a feature is appended in the split form", "[ap214]") {
  const StepText original{small_assembly()};
  GeneralFeature hole = plate_feature("F1");
  hole.name = "Bohrung Ø6 it's */";
  const StepText tagged = original.plus({hole});
  CHECK(tagged.text().starts_with(original.text().substr(0, original.file().data_end())));
  CHECK(new_lines(tagged, original) ==
        std::vector<std::string>{
            "#91=GROUP('shapemark encoding','1');",
            R"(#92=SHAPE_ASPECT('Bohrung \X2\00D8\X0\6 it''s */',$,#13,.T.);)", "#93=ID_ATTRIBUTE('F1',#92);",
            "#94=GEOMETRIC_ITEM_SPECIFIC_USAGE('',$,#92,#20,#40);",
            "#95=GENERAL_FEATURE('through hole','machining feature');",
            "#96=PRODUCT_DEFINITION_SHAPE('',$,#95);", "#97=SHAPE_ASPECT('feature definition',$,#96,.U.);",
            "#98=SHAPE_ASPECT_RELATIONSHIP('feature occurrence',$,#97,#92);"});
}

TEST_CASE("a placement is written in the part's unit, and reads back bit for bit", "[ap214]") {
  std::vector<GeneralFeature> holes;
  for (int i = 1; i <= 200; ++i) {
    holes.push_back(plate_feature("F" + std::to_string(i)));
    holes.back().placement = AxisPlacement{{25.4 * 2, i * 12.7, std::sqrt(i) * std::pow(10, i % 40 - 25)}};
  }
  const StepText tagged = StepText{small_assembly()}.plus(holes);
  CHECK(tagged.annotations().features == holes);
  CHECK_THAT(tagged.text(), Contains("CARTESIAN_POINT('',(2.,0.5,"));
}

TEST_CASE("an edit replaces only the instances concerned", "[ap214]") {
  const StepText tagged = StepText{small_assembly()}.plus({sized_hole("F1", 5), sized_hole("F2", 6)});
  Annotations changed = tagged.annotations();
  changed.features[0] = sized_hole("F1", 7);
  const auto lines = new_lines(tagged.with(changed), tagged);
  REQUIRE(lines.size() == 1);
  CHECK_THAT(lines[0], Contains("LENGTH_MEASURE(7.)"));
  CHECK(tagged.with(changed).with(tagged.annotations()).text() == tagged.text());
  CHECK(tagged.with(tagged.annotations()).text() == tagged.text());
}

TEST_CASE("adding and removing features over and over grows neither the file nor its numbers", "[ap214]") {
  auto model = std::make_unique<StepText>(
      StepText{small_assembly()}.plus({sized_hole("F10", 5), sized_hole("F11", 5)}));
  const std::size_t instances = model->file().size();
  const part21::Id highest = model->file().max_id();
  for (int next = 12; next < 30; ++next) {
    Annotations fewer = model->annotations();
    fewer.features.erase(fewer.features.begin());
    model = std::make_unique<StepText>(model->with(fewer).plus({sized_hole("F" + std::to_string(next), 5)}));
    CHECK(model->file().size() == instances);
    CHECK(model->file().max_id() == highest);
  }
}

TEST_CASE("new numbers avoid those that the model refers to, and stay within an int if they can", "[ap214]") {
  const StepText dangling{small_assembly(ap214_schema, "#91=COLOUR_HOLDER(#95);\n")};
  CHECK_FALSE(dangling.plus({plate_feature("F1")}).file().contains(95));
  const StepText crowded{small_assembly(ap214_schema, "#2147483646=COLOUR_HOLDER();\n")};
  const StepText tagged = crowded.plus({plate_feature("F1")});
  CHECK(tagged.file().max_id() == 2147483646);
  CHECK(tagged.plus({plate_feature("F2")}).stripped().text() == crowded.text());
}

TEST_CASE("the file's line ends are kept, and changing them does not hinder strip", "[ap214]") {
  const std::string line_end = GENERATE("\r\n", "\r", "");
  const std::string plain = small_assembly(ap203_schema);
  const StepText original{with_line_ends(plain, line_end)};
  const StepText tagged = original.plus({sized_hole("F1", 5)});
  const std::string tagged_plain = StepText{plain}.plus({sized_hole("F1", 5)}).text();
  CHECK(tagged.text() == with_line_ends(tagged_plain, line_end));
  CHECK(tagged.stripped().text() == original.text());
}

TEST_CASE("AP203 is raised to AP242 once, with a notice", "[ap214]") {
  const StepText original{small_assembly(ap203_schema)};
  const StepText tagged = original.plus({plate_feature("F1")}).plus({plate_feature("F2")});
  CHECK(tagged.file().schema() == "AP242");
  CHECK(tagged.file().count_of("APPLICATION_PROTOCOL_DEFINITION") == 1);
  REQUIRE(tagged.notices().size() == 1);
  CHECK_THAT(tagged.notices()[0], Contains("raised to AP242"));
  CHECK(tagged.with(original.annotations()).text() == original.text());
}

TEST_CASE("an item leaves the model's own category, and comes back into the very same line", "[ap214]") {
  const StepText original{small_assembly()};
  const StepText tool = with_item_as(original, "SCREW", {{"tool"}});
  CHECK(tool.file().text_of(90) == "#90=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#10,#70,#80));");
  CHECK(find_by_id(tool.annotations().items, "SCREW")->classified_as ==
        std::vector<SpecificItemClassification>{{"tool"}});
  CHECK(with_item_as(tool, "SCREW", {{"part"}}).text() == original.text());
  CHECK(tool.stripped().text() == original.text());
}

TEST_CASE("words that would set off a rule are written so that they do not", "[ap214][schema]") {
  const StepText original{small_assembly()};
  Annotations records = original.annotations();
  records.features = {plate_feature("F1"), plate_feature("F2")};
  records.relationships = {{"feature geometry", "F1", "F2"}, {"feature occurrence ", "F1", "F2"}};
  records.properties = {{"/NULL", "hardness"}, {"P", "shapemark name"}};
  records.features[0].values = {{"/NULL", {Quantity{45, "{HRC}"}}}, {"P", {"x"}}};
  item_annotation(records, "PLATE").classified_as = {{"Document"}, {"part"}};
  const StepText tagged = original.with(records);
  CHECK(difference(tagged.annotations(), records) == "");
  CHECK_THAT(tagged.text(), Contains("PROPERTY_DEFINITION('hardness ',"));
  NEEDS_SHARED();
  CHECK(violations(tagged, original) == "");
}

TEST_CASE("records that the schemas have no room for still come back", "[ap214][schema]") {
  const StepText original{
      small_assembly(GENERATE(ap214_schema, ap242_schema),
                     "#91=SHAPE_ASPECT('datum',$,#13,.T.);\n#92=ID_ATTRIBUTE('F1',#91);\n")};
  Annotations records = original.annotations();
  records.features = {plate_feature("F1"), plate_feature("F2", {})};
  records.features[0].parameters = {{"none", {ValueList{}}}};
  records.features[0].description.translations = {{"eng-GB", "colour"}, {"eng-US", "color"}};
  records.features[1].elements = {"F1"};
  records.specification_categories = {{"K", "kinds"}};
  records.specifications = {{"EMPTY", "K", "", "", "", true}};
  records.expressions = {{"E1", "", "and", {{"EMPTY", "K"}}}};
  records.item_classification_hierarchy = {{"unused", "part", ""}};
  const StepText tagged = original.with(records);
  CHECK(difference(tagged.annotations(), records) == "");
  CHECK(tagged.with(original.annotations()).text() == original.text());
  NEEDS_SHARED();
  CHECK(violations(tagged, original) == "");
}

TEST_CASE("a record that names nothing is refused", "[ap214]") {
  const StepText original{small_assembly()};
  GeneralFeature hole = plate_feature("F1", {43});
  CHECK_THROWS_WITH(original.plus({hole}), Contains("#43 is no face of item PLATE"));
  hole = plate_feature("F1");
  CHECK_THROWS_WITH(original.plus({hole, hole}), Contains("feature F1 is given twice"));
  hole.classes = {{"M5"}};
  CHECK_THROWS_WITH(original.plus({hole}), Contains("class M5, which does not exist"));
  hole.item = "NUT";
  CHECK_THROWS_WITH(original.plus({hole}), Contains("item NUT, which does not exist"));
}

TEST_CASE("a mirror is no record, does not pile up, follows edits and is stripped", "[ap214]") {
  const StepText original{small_assembly(ap214_schema, "#91=STYLED_ITEM('',(),#30);\n")};
  GeneralFeature pocket = plate_feature("F2", {40, 41});
  pocket.type = "pocket";
  const StepText tagged = original.plus({sized_hole("F1", 5), pocket});
  const StepText mirrored = tagged.with(tagged.annotations(), true);
  CHECK(difference(mirrored.annotations(), tagged.annotations()) == "");
  CHECK(new_lines(tagged, mirrored).empty());
  CHECK_THAT(mirrored.text(),
             Contains("PRESENTATION_LAYER_ASSIGNMENT('pocket','shapemark mirror',(#40,#41))") &&
                 Contains("PROPERTY_DEFINITION('diameter','user defined attribute',"));
  CHECK(mirrored.file().count_of("OVER_RIDING_STYLED_ITEM") == 2);
  CHECK(mirrored.with(tagged.annotations(), true).text() == mirrored.text());

  Annotations changed = tagged.annotations();
  changed.features.erase(changed.features.begin());
  changed.features[0].type = "passage";
  CHECK_THAT(mirrored.with(changed).text(),
             Contains("LAYER_ASSIGNMENT('passage'") && !Contains("pocket") && !Contains("diameter"));
  CHECK(mirrored.with(original.annotations()).text() == original.text());
  CHECK(mirrored.stripped().text() == original.text());
  CHECK(mirrored.rewritten(1).stripped().file().size() == original.file().size());
}

}  // namespace shapemark::test
