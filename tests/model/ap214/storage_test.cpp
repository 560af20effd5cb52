#include <fmt/core.h>
#include <catch2/catch.hpp>

#include "model/records/lookup.hpp"
#include "tests/model/ap214/step_texts.hpp"
#include "tests/support/files.hpp"

namespace shapemark::test {
namespace {

GeneralFeature toleranced_hole(std::string id, ValueRange size,
                               const std::vector<part21::Id>& faces = {40, 41}) {
  GeneralFeature hole = plate_feature(std::move(id), faces);
  hole.parameters = {{"diameter", {std::move(size)}}};
  return hole;
}

/// A fit, deviations, limits alone, candidates and a retired number.
Annotations with_sizes_and_candidates(Annotations records) {
  GeneralFeature unsure = plate_feature("F4", {});
  unsure.attachment = GeneralFeature::Attachment::ambiguous;
  unsure.candidates = {{Target::Kind::face, 40, 0}, {Target::Kind::face, 42, 0}, {Target::Kind::edge, 53, 0}};
  records.features = {toleranced_hole("F1", {50.8, 50.83, "mm", 50.8, "H7"}),
                      toleranced_hole("F2", {1.995, 2.005, "in", 2}, {40, 42}),
                      toleranced_hole("F3", {50, 51, "mm"}), unsure};
  records.retired_feature_number = 22;
  return records;
}

std::size_t longest_line(const std::string& text) {
  std::size_t longest = 0;
  for (std::size_t at = 0, end = 0; (end = text.find('\n', at)) != std::string::npos; at = end + 1)
    longest = std::max(longest, end - at);
  return longest;
}

}  // namespace

TEST_CASE("toleranced sizes, candidates and the retired number are stored in entities", "[ap214]") {
  const StepText original{small_assembly(GENERATE(ap214_schema, ap242_schema))};
  Annotations records = with_sizes_and_candidates(original.annotations());
  const StepText tagged = original.with(records);
  CHECK(difference(tagged.annotations(), records) == "");
  CHECK(tagged.annotations().features.at(0).parameters == records.features[0].parameters);
  CHECK(tagged.stripped().text() == original.text());

  const StepText foreign = tagged.rewritten(1);
  auto candidates = records.features[3].candidates;
  for (Target& target : candidates) target.step_id = rewritten_number(target.step_id, 1);
  std::ranges::sort(candidates);
  CHECK(foreign.annotations().features.at(3).candidates == candidates);
  CHECK(foreign.annotations().retired_feature_number == 22);
  CHECK(foreign.stripped().file().size() == original.file().size());

  records.features[3] = plate_feature("F4", {42});
  records.retired_feature_number = 0;
  const StepText accepted = tagged.with(records);
  CHECK(accepted.annotations() == records);
  CHECK(accepted.file().size() == original.with(records).file().size());
}

TEST_CASE("the retired number goes with the last annotation", "[ap214]") {
  const StepText original{small_assembly(GENERATE(ap214_schema, ap203_schema))};
  const StepText tagged = original.with(with_sizes_and_candidates(original.annotations()));
  Annotations records = tagged.annotations();
  records.features.clear();
  CHECK(tagged.with(records).text() == original.text());
}

TEST_CASE("the mirror's dimensions follow edits, and go with strip", "[ap214]") {
  const StepText original{small_assembly(ap242_schema)};
  Annotations records = with_sizes_and_candidates(original.annotations());
  const StepText mirrored = original.with(records, true);
  CHECK(mirrored.annotations() == records);
  CHECK(mirrored.file().count_of("DIMENSIONAL_SIZE") == 3);
  CHECK_THAT(mirrored.text(),
             Catch::Contains("LIMITS_AND_FITS('H','hole','7',") && Catch::Contains("LENGTH_MEASURE(-0.005)"));
  CHECK(mirrored.with(records, true).text() == mirrored.text());
  CHECK(mirrored.stripped().text() == original.text());
  CHECK(mirrored.rewritten(2).stripped().file().size() == original.file().size());

  records.features.erase(records.features.begin());
  CHECK(mirrored.with(records).file().size() == original.with(records, true).file().size());
  CHECK(StepText{small_assembly()}.with(records, true).file().count_of("DIMENSIONAL_SIZE") == 0);
}

TEST_CASE("toleranced sizes, candidates, long texts and dimensions meet the schemas", "[ap214]") {
  NEEDS_SHARED();
  const StepText original{small_assembly(GENERATE(ap214_schema, ap242_schema))};
  Annotations records = with_sizes_and_candidates(original.annotations());
  records.features[0].description = std::string(33'000, 'd');
  records.features[0].parameters.push_back({"note", {std::string(33'000, 'n')}});
  CHECK(violations(original.with(records, true), original) == "");
}

TEST_CASE("a long text is stored in strings that Part 21 allows, or refused", "[ap214]") {
  const StepText original{small_assembly()};
  std::string text;
  for (int i = 0; i < 4000; ++i) text += fmt::format("穴'{}", i);
  GeneralFeature hole = plate_feature("F1");
  hole.description = text;
  hole.parameters = {{"note", {text}}};
  Annotations records = original.annotations();
  records.features = {hole};
  const StepText tagged = original.with(records, true);
  CHECK(tagged.annotations() == records);
  CHECK(longest_line(tagged.text()) < 32'769);

  hole.type = text;
  CHECK_THROWS_WITH(original.plus({hole}), Catch::Contains("allows 32769 for one string"));
}

TEST_CASE("a long line of the model is kept in short comments", "[ap214]") {
  const StepText original{replaced(small_assembly(), "/* all */", std::string(20'000, '\n'))};
  Annotations records = original.annotations();
  item_annotation(records, "SCREW").classified_as = {{"tool"}};
  const StepText classified = original.with(records);
  CHECK(longest_line(classified.text()) < 8192);
  CHECK(classified.plus({plate_feature("F1")}).stripped().text() == original.text());
}

TEST_CASE("header, section and protocol agree after AP203 is raised", "[ap214]") {
  std::string text =
      small_assembly(ap203_schema,
                     "#95=APPLICATION_PROTOCOL_DEFINITION('','config_control_design',1994,#1);\n"
                     "ENDSEC;\nDATA('notes',('OTHER'));\n#96=REMARK('');\n");
  text = replaced(text, "'CONFIG_CONTROL_DESIGN' ", "'OTHER','CONFIG_CONTROL_DESIGN'");
  const StepText original{replaced(text, "\nDATA;", "\nDATA('model', ('CONFIG_CONTROL_DESIGN'));")};
  CHECK(original.file().schema() == "AP203");

  const StepText tagged = original.plus({plate_feature("F1")}).plus({plate_feature("F2")});
  const auto sections = tagged.file().sections();
  CHECK(tagged.file().schema() == "AP242");
  CHECK(sections.at(0).schema == tagged.file().header("FILE_SCHEMA").value()[0].list().at(0).string());
  CHECK(tagged.file().header("FILE_SCHEMA").value()[0].list().at(1).string() == "OTHER");
  CHECK(tagged.text().ends_with("DATA('notes',('OTHER'));\n#96=REMARK('');\nENDSEC;\nEND-ISO-10303-21;\n"));
  CHECK(tagged.file().ids_of("APPLICATION_PROTOCOL_DEFINITION") == std::vector<part21::Id>{95});
  CHECK(tagged.file().at(95)[1].string() == "ap242_managed_model_based_3d_engineering");
  CHECK(tagged.stripped().text() == original.text());
  CHECK(tagged.with(original.annotations()).text() == original.text());

  const StepText edited{replaced(tagged.text(), "'F2'", "'F3'")};
  CHECK(edited.stripped().text() == original.text());
}

namespace {

/// PLATE shows its solid through mapped items: 4 and, if asked, 8 inches along x.
std::string mapped_plate(bool twice) {
  return replaced(small_assembly(), "#20=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#30),#21);",
                  fmt::format(R"(#20=SHAPE_REPRESENTATION('',(#104{}),#21);
#100=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#46,#30),#21);
#101=REPRESENTATION_MAP(#46,#100);
#102=CARTESIAN_POINT('',(4.,0.,0.));
#103=AXIS2_PLACEMENT_3D('',#102,$,$);
#104=MAPPED_ITEM('',#101,#103);
#105=CARTESIAN_POINT('',(8.,0.,0.));
#106=AXIS2_PLACEMENT_3D('',#105,$,$);
#107=MAPPED_ITEM('',#101,#106);)",
                              twice ? ",#107" : ""));
}

}  // namespace

TEST_CASE("a solid that a part shows twice is a component with two instances", "[ap214]") {
  const StepText original{mapped_plate(true)};
  const auto& structure = original.structure();
  std::vector<double> shifts;
  for (const std::size_t instance : structure.components(structure.index_of("PLATE"))) {
    CHECK(structure.instances()[instance].child == structure.index_of("PLATE body"));
    shifts.push_back(structure.instances()[instance].place.transform().shift[0]);
  }
  CHECK(shifts == std::vector<double>{4 * 25.4, 8 * 25.4});

  GeneralFeature hole = plate_feature("F1");
  hole.item = "PLATE body";
  hole.placement = AxisPlacement{.origin = {1, 2, 3}};
  CHECK(original.plus({hole}).annotations().features == std::vector{hole});
}

TEST_CASE("a feature that a file puts on the part moves to the solid that it shows twice", "[ap214]") {
  GeneralFeature hole = plate_feature("F1");
  hole.placement = AxisPlacement{.origin = {8 * 25.4, 2, 3}};
  const StepText once = StepText{mapped_plate(false)}.plus({hole});
  CHECK(once.annotations().features == std::vector{hole});
  CHECK(once.file().references_of(once.file().ids_of("GEOMETRIC_ITEM_SPECIFIC_USAGE").at(0)).at(1) == 100);

  const StepText twice{replaced(once.text(), "(#104)", "(#104,#107)")};
  const GeneralFeature& moved = twice.annotations().features.at(0);
  CHECK(moved.item == "PLATE body");
  CHECK(norm(moved.placement.value().origin - Vector{0, 2, 3}) < 1e-9);
}

}  // namespace shapemark::test
