#include <fmt/core.h>
#include <catch2/catch.hpp>

#include "model/records/lookup.hpp"
#include "tests/model/ap214/step_texts.hpp"
#include "tests/support/files.hpp"

namespace shapemark::test {
namespace {

using Catch::Contains;

/// A feature of PLATE in the table form, as the instance `id` and the one after it.
std::string table_feature(int id, int face) {
  return fmt::format(
      "#{0}=(CHARACTERIZED_OBJECT('hole','design feature') FEATURE_DEFINITION() GENERAL_FEATURE()\n"
      "  INSTANCED_FEATURE() SHAPE_ASPECT('',$,#13,.T.));\n"
      "#{1}=GEOMETRIC_ITEM_SPECIFIC_USAGE('wall',$,#{0},#20,#{2});\n",
      id, id + 1, face);
}

StepText assembly_with(const std::string& more) {
  return StepText{small_assembly(ap214_schema, more)};
}

StepText with_more(const StepText& model, const std::string& more) {
  std::string text = model.text();
  return StepText{text.insert(model.file().data_end(), more)};
}

constexpr std::string_view cad_attribute =
    "#100=GENERAL_PROPERTY('7','finish',$);\n#101=PROPERTY_DEFINITION('finish','user defined "
    "attribute',#12);\n"
    "#102=GENERAL_PROPERTY_ASSOCIATION('',$,#100,#101);\n#103=PROPERTY_DEFINITION_REPRESENTATION(#101,#104);"
    "\n"
    "#104=REPRESENTATION('',(#105),#21);\n#105=DESCRIPTIVE_REPRESENTATION_ITEM('finish','matt');\n";

}  // namespace

TEST_CASE("a CAD system's own attributes are no records, and survive any strip", "[ap214]") {
  const StepText original = assembly_with(std::string{cad_attribute});
  CHECK(original.annotations().properties.empty());
  CHECK(original.plus({plate_feature("F1")}).rewritten(3).stripped().file().size() == original.file().size());
}

TEST_CASE("a flaw in a CAD system's own attribute does not hinder tagging", "[ap214]") {
  const StepText model = assembly_with(replaced(std::string{cad_attribute}, "$,#100,", "$,#999,"));
  CHECK(model.plus({plate_feature("F1")}).annotations().features.size() == 1);
}

TEST_CASE("classes in a file without features are the model's own", "[ap214]") {
  const StepText original = assembly_with("#100=CLASS('C',$);\n");
  CHECK(original.annotations().classes.size() == 1);
  CHECK(original.stripped().text() == original.text());
  GeneralFeature hole = plate_feature("F1");
  hole.classes = {{"C"}};
  CHECK(original.plus({hole}).stripped().text() == original.text());
}

TEST_CASE("features that differ only in their geometry get the same ids in any order", "[ap214]") {
  const StepText model =
      assembly_with(table_feature(100, 40) + table_feature(110, 41) + table_feature(120, 42));
  const unsigned seed = GENERATE(range(0U, 6U));
  CHECK(difference(model.rewritten(seed).annotations(), rewritten_records(model.annotations(), seed)) == "");
}

TEST_CASE("a repeated id is a finding until the first write stores another", "[ap214]") {
  const StepText model = assembly_with(table_feature(100, 40) + table_feature(110, 41) +
                                       "#120=ID_ATTRIBUTE('H',#100);\n#121=ID_ATTRIBUTE('H',#110);\n");
  CHECK(model.annotations().features.at(1).id == "H~2");
  CHECK(model.findings().at(0).rule == "duplicate-id");
  const StepText tagged = model.plus({plate_feature("I")});
  CHECK(tagged.findings().empty());
  CHECK(tagged.annotations().features.at(1) == model.annotations().features.at(1));
}

TEST_CASE("targets are read in every form", "[ap214]") {
  const std::string link = GENERATE(
      "#102=ITEM_IDENTIFIED_REPRESENTATION_USAGE('',$,#100,#20,#31);\n",
      "#102=ITEM_IDENTIFIED_REPRESENTATION_USAGE('',$,#100,#20,SET_REPRESENTATION_ITEM((#41,#42)));\n",
      "#102=PROPERTY_DEFINITION('',$,#100);\n#103=SHAPE_DEFINITION_REPRESENTATION(#102,#104);\n"
      "#104=SHAPE_REPRESENTATION('',(#41,#42),#21);\n",
      "#102=PRODUCT_DEFINITION_SHAPE('',$,#100);\n#103=PROPERTY_DEFINITION_REPRESENTATION(#102,#104);\n"
      "#104=SHAPE_REPRESENTATION('',(#41,#42),#21);\n");
  const StepText model = assembly_with(table_feature(100, 40) + link);
  Annotations records = model.annotations();
  CHECK(records.features.at(0).targets == plate_feature("", {40, 41, 42}).targets);
  records.features[0].targets.pop_back();
  const StepText edited = model.with(records);
  CHECK(difference(edited.annotations(), records) == "");
  CHECK(edited.file().text_of(101) == model.file().text_of(101));
  CHECK(model.stripped().text() == small_assembly());
  CHECK(edited.stripped().text() == small_assembly());
}

TEST_CASE("the forms of later protocols are read", "[ap214]") {
  const StepText model = assembly_with(
      "#100=CHARACTERIZED_CLASS('',$,'screws',$);\n#101=ID_ATTRIBUTE('S',#100);\n#102=GENERAL_PROPERTY('/"
      "NULL','d',$);\n"
      "#103=PROPERTY_DEFINITION('d',$,#100);\n#104=GENERAL_PROPERTY_ASSOCIATION('attribute "
      "definition',$,#102,#103);\n"
      "#105=PROPERTY_DEFINITION_REPRESENTATION(#103,#106);\n#106=REPRESENTATION('',(#107),#21);\n"
      "#107=COMPOUND_REPRESENTATION_ITEM('',SET_REPRESENTATION_ITEM((#108,#109)));\n"
      "#108=VALUE_REPRESENTATION_ITEM('half',LENGTH_MEASURE(0.5));\n#109=INTEGER_REPRESENTATION_ITEM('',2);"
      "\n");
  Annotations records = model.annotations();
  CHECK(records.classes.at(0).id == "S");
  CHECK(records.classes[0].attributes ==
        std::vector<ClassificationAttribute>{
            {"d", "", "", "P1", {{Quantity{0.5, "in"}, "half"}, {Quantity{2, ""}}}}});
  records.classes[0].version = "2";
  const StepText edited = model.with(records);
  CHECK(difference(edited.annotations(), records) == "");
  CHECK(edited.file().text_of(100) == model.file().text_of(100));
}

TEST_CASE("a member is taken out of a list that others share", "[ap214]") {
  const StepText model = assembly_with(
      "#100=CLASS('C',$);\n#101=CLASSIFICATION_ROLE('',$);\n#102=APPLIED_CLASSIFICATION_ASSIGNMENT(#100,#101,"
      "(#10,#11,#60));\n");
  Annotations records = model.annotations();
  item_annotation(records, "PLATE").classes.clear();
  const StepText edited = model.with(records);
  CHECK(edited.file().text_of(102) == "#102=APPLIED_CLASSIFICATION_ASSIGNMENT(#100,#101,(#60));");
  item_annotation(records, "SCREW").classes.clear();
  CHECK(edited.with(records).text() == small_assembly(ap214_schema, "#100=CLASS('C',$);\n"));
}

TEST_CASE("what another program hangs on a feature outlives edits, and the feature", "[ap214]") {
  const StepText original{small_assembly()};
  const StepText model =
      with_more(original.plus({plate_feature("F1")}), "#200=DIMENSIONAL_SIZE(#92,'diameter');\n");
  Annotations records = model.annotations();
  records.features[0].name = "bore";
  CHECK_THAT(std::string{model.with(records).file().text_of(92)}, Contains("'bore'"));

  for (const bool strips : {false, true}) {
    const StepText bare = strips ? model.stripped() : model.with(original.annotations());
    CHECK(bare.annotations().features.empty());
    CHECK(bare.file().dangling_references(1).empty());
    CHECK(bare.file().count_of("GEOMETRIC_ITEM_SPECIFIC_USAGE") == 1);
    CHECK(bare.file().count_of("GENERAL_FEATURE") + bare.file().count_of("ID_ATTRIBUTE") == 0);
    CHECK_THAT(bare.notices().back(), Contains("stays because #200 (DIMENSIONAL_SIZE) refers to it"));
  }
}

TEST_CASE("a table-form feature that a tolerance lies on leaves a plain shape aspect", "[ap214]") {
  const StepText bare =
      assembly_with(table_feature(100, 40) + "#200=DIMENSIONAL_SIZE(#100,'diameter');\n").stripped();
  CHECK(bare.file().text_of(100) == "#100=SHAPE_ASPECT('',$,#13,.T.);");
  CHECK(bare.file().contains(101));
}

TEST_CASE("a class that another program refers to is not removed behind its back", "[ap214]") {
  const StepText model = assembly_with("#100=CLASS('C',$);\n#101=APPLIED_APPROVAL_ASSIGNMENT(#1,(#100));\n");
  Annotations records = model.annotations();
  records.classes.clear();
  CHECK_THROWS_WITH(model.with(records),
                    Contains("class C cannot be removed, as #101 (APPLIED_APPROVAL_ASSIGNMENT)"));
}

TEST_CASE("odd annotations are findings, stay in the file and do not hinder tagging", "[ap214]") {
  const std::string odd =
      GENERATE(std::string{"#100=GENERAL_FEATURE('hole','on nothing');\n"}, table_feature(100, 43),
               std::string{"#100=PRODUCT_CONCEPT_FEATURE('RED','in no category',$);\n"},
               std::string{"#100=CLASS(12,$);\n"}, std::string{"#100=PLACED_FEATURE('slot',$,#13,.T.);\n"});
  const StepText model = assembly_with(odd);
  REQUIRE(model.findings().size() == 1);
  CHECK(model.findings()[0].rule == "unreadable-annotation");
  CHECK_THAT(model.findings()[0].message, Contains("model.stp, line"));
  CHECK_THAT(model.plus({plate_feature("F9")}).text(), Contains(odd));
}

TEST_CASE("an item beside the parameters that is not understood is carried through an edit", "[ap214]") {
  const StepText model = assembly_with(
      table_feature(100, 40) +
      "#102=PRODUCT_DEFINITION_SHAPE('',$,#100);\n#103=SHAPE_DEFINITION_REPRESENTATION(#102,#104);\n"
      "#104=SHAPE_REPRESENTATION_WITH_PARAMETERS('',(#105),#21);\n#105=DIRECTION('feed',(1.,0.,0.));\n");
  Annotations records = model.annotations();
  records.features.at(0).parameters = {{"fit", {"H7"}}};
  CHECK(model.with(records).file().referrers(std::vector<part21::Id>{105}).size() == 1);
}

TEST_CASE("broken annotations are refused with their line, and can be stripped", "[ap214]") {
  const std::string compound =
      "#102=PRODUCT_DEFINITION_SHAPE('',$,#100);\n#103=COMPOSITE_SHAPE_ASPECT('general compound "
      "feature',$,#102,.T.);\n";
  const auto [more, cause] = GENERATE_COPY(table<std::string, std::string>({
      {table_feature(100, 999), "line 57: #101: it refers to #999"},
      {table_feature(100, 40) + compound + "#104=FEATURE_COMPONENT_RELATIONSHIP('',$,#103,#100);\n",
       "line 55: #100: feature F1 is an element of itself"},
      {table_feature(100, 40) +
           "#110=CLASS('A',$);\n#111=CLASS('B',$);\n#112=GROUP_RELATIONSHIP('class hierarchy',$,#110,#111);\n"
           "#113=GROUP_RELATIONSHIP('class hierarchy',$,#111,#110);\n",
       "line 58: #110: class A is a subclass of itself"},
      {table_feature(100, 40) +
           "#110=CONDITIONAL_CONCEPT_FEATURE('E','',$,#111);\n#112=CONCEPT_FEATURE_OPERATOR('not',$);\n"
           "#111=CONCEPT_FEATURE_RELATIONSHIP_WITH_CONDITION('',$,#110,#110,#112);\n",
       "expression E is an operand of itself"},
      {table_feature(100, 40) +
           "#102=PRODUCT_DEFINITION_SHAPE('',$,#100);\n#103=SHAPE_DEFINITION_REPRESENTATION(#102,#104);\n"
           "#104=SHAPE_REPRESENTATION_WITH_PARAMETERS('',(#105),#21);\n"
           "#105=COMPOUND_REPRESENTATION_ITEM('',LIST_REPRESENTATION_ITEM((#105,#105)));\n",
       "#105: the list of values contains itself"},
  }));
  const StepText model = assembly_with(more);
  CHECK_THROWS_AS(model.annotations(), InputError);
  CHECK_THROWS_WITH(model.annotations(), Contains("model.stp, line") && Contains(cause));
  CHECK(model.stripped().text() == small_assembly());
}

TEST_CASE("a block that was changed by hand is read as changed, and stripped entity by entity", "[ap214]") {
  const StepText original{small_assembly(ap203_schema)};
  const std::string tagged = original.plus({plate_feature("F1")}).text();
  const StepText model{
      replaced(replaced(tagged, "through hole", "bore"), "#93=", "#300=COLOUR_HOLDER();\n#93=")};
  CHECK(model.annotations().features.at(0).type == "bore");
  const StepText bare = model.plus({plate_feature("F2")}).stripped();
  CHECK(bare.file().contains(300));
  CHECK(bare.file().schema() == "AP203");
  CHECK_THAT(bare.text(), !Contains("hapemark") && !Contains("SHAPE_ASPECT"));
}

TEST_CASE("a newer encoding is refused", "[ap214]") {
  CHECK_THROWS_WITH(assembly_with("#100=GROUP('shapemark encoding','2');\n"),
                    Contains("line 55: #100") && Contains("version 2 of Shapemark's encoding"));
}

TEST_CASE("an assembly holds features on occurrences of parts in other files", "[ap214]") {
  NEEDS_SHARED();
  const Scratch scratch;
  std::filesystem::copy(shared_path("corpus/s1_c5_214"), scratch.path());
  const StepText root = StepText::open(scratch / "s1-c5-214.stp");
  const Occurrence leaf = root.structure().occurrences().back();
  GeneralFeature feature = plate_feature("F1");
  feature.item = root.structure().items()[leaf.item].id;
  feature.occurrence = root.structure().path_of(leaf);
  feature.targets = {root.targets(leaf.item).front()};
  feature.placement = AxisPlacement{{1, 2, 3}};
  const StepText tagged = root.plus({feature});
  CHECK(tagged.annotations().features == std::vector{feature});
  CHECK(tagged.with(root.annotations()).text() == root.text());
}

}  // namespace shapemark::test
