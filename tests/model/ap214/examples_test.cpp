#include <catch2/catch.hpp>

#include "model/records/lookup.hpp"
#include "tests/model/ap214/step_texts.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

namespace shapemark::test {
namespace {

using Strings = std::vector<std::string>;
using Kind = Target::Kind;

StepText example_file(const char* name = "step/example.stp") {
  return StepText::open(shared_path(name));
}

Strings value_texts(const std::vector<GeneralParameter>& parameters) {
  Strings texts;
  for (const GeneralParameter& parameter : parameters)
    texts.push_back(parameter.name + "=" + to_string(parameter.value));
  return texts;
}

}  // namespace

TEST_CASE("the example's features are read", "[ap214]") {
  NEEDS_SHARED();
  const StepText example = example_file();
  const Annotations& read = example.annotations();
  CHECK(example.findings().empty());
  REQUIRE(read.features.size() == 6);

  const GeneralFeature& hole = read.features[0];
  CHECK(Strings{hole.id, hole.name.text, hole.description.text, hole.item, hole.type, hole.category} ==
        Strings{"F1", "hole 1", "clearance for an M5 screw", "PL-100", "through hole", "machining feature"});
  CHECK(value_texts(hole.parameters) == Strings{"depth=6 mm", "diameter=5.5 mm",
                                                "diameter lower limit=min 5.5 mm",
                                                "diameter upper limit=max 5.68 mm", "fit=H13"});
  CHECK(hole.placement == AxisPlacement{{30, 20, 6}, {0, 0, -1}, {1, 0, 0}});
  CHECK(hole.targets == std::vector<Target>{{Kind::face, 212}});
  CHECK(hole.classes == std::vector<ClassificationAssociation>{{"CLEARANCE-HOLE", false, ""}});
  CHECK(read.features[1].targets ==
        std::vector<Target>{{Kind::face, 187}, {Kind::face, 237}, {Kind::edge, 110}});
  CHECK(read.features[2].elements == Strings{"F1", "F2"});

  CHECK(read.features[3].occurrence == OccurrencePath{"AS-1", {"plate:1"}});
  const GeneralFeature& slot = read.features[4];
  CHECK(Strings{slot.item, slot.type, slot.category} ==
        Strings{"SC-M5x20", "screwdriver slot", "placed feature"});
  CHECK(value_texts(slot.parameters) == Strings{"width=1.2 mm"});
  CHECK(read.features[5].occurrence == OccurrencePath{"AS-1", {"screw:1"}});
  CHECK(read.relationships ==
        std::vector<FeatureRelationship>{{"mating", "F4", "F6", "head rests on counterbore floor"}});
}

TEST_CASE("the example's classes and values are read", "[ap214]") {
  NEEDS_SHARED();
  const Annotations read = example_file().annotations();
  CHECK(read.systems.size() == 4);
  REQUIRE(read.classes.size() == 6);
  CHECK(std::get<PlibClassReference>(find_by_id(read.classes, "SLOTTED")->source) ==
        PlibClassReference{"EX0001", "EX", "001"});
  CHECK(std::get<ExternalLibraryReference>(find_by_id(read.classes, "ISO1207-M5x20-4.8")->source) ==
        ExternalLibraryReference{"DIN EN ISO 1207", "standards catalogue", "paper copies"});
  const GeneralClassification& cheese = *find_by_id(read.classes, "ISO1207");
  CHECK(Strings{cheese.version, cheese.system, cheese.description.language} ==
        Strings{"2", "ISO 1207", "eng-GB"});
  CHECK(cheese.description.translations.at("ger-DE") == "Zylinderschrauben mit Schlitz, Ausführung A");
  CHECK(cheese.superclasses == Strings{"SLOTTED"});
  REQUIRE(cheese.attributes.size() == 3);
  CHECK(cheese.attributes[0].allowed_values.at(1) == Value{Quantity{5, "mm"}, "M5"});
  CHECK(cheese.attributes[1].allowed_values.at(0) == Value{ValueRange{2, 80, "mm"}, "l"});

  CHECK(read.properties.size() == 5);
  CHECK(find_by_id(read.properties, "P-l")->allowed_units == Strings{"mm", "rad"});
  CHECK(read.property_relationships.size() == 2);
  const ItemAnnotation& screw = *find_by_id(read.items, "SC-M5x20");
  CHECK(screw.classes == std::vector<ClassificationAssociation>{{"ISO1207-M5x20-4.8", true, ""}});
  CHECK(screw.classified_as.size() == 2);
  CHECK(screw.values.size() == 5);
  const PropertyValue torque{
      "P-T", {ValueLimit{ValueLimit::Side::maximum, {3, "N*m"}}, "T", 2, "specified", "required"}, false};
  CHECK(std::ranges::count(screw.values, torque) == 1);
  CHECK(read.item_classification_hierarchy.size() == 2);
}

TEST_CASE("the example's specifications are read", "[ap214]") {
  NEEDS_SHARED();
  const Annotations read = example_file().annotations();
  CHECK(read.specification_categories.size() == 4);
  CHECK(*find_by_id(read.specification_categories, "FIX") ==
        SpecificationCategory{"FIX", "kind of fixing", true, {"HW"}});
  CHECK(*find_by_id(read.specifications, "OUTDOOR") ==
        Specification{"OUTDOOR", "PKG", "outdoor package", "", "A", true});
  REQUIRE(read.expressions.size() == 2);
  CHECK(read.expressions[0].operands.size() == 2);
  CHECK(read.expressions[1] == SpecificationExpression{"E2", "", "not", {{"GLUED", "FIX"}}});
  CHECK(read.inclusions == std::vector<SpecificationInclusion>{
                               {"I1", "content of the outdoor package", {"OUTDOOR", "PKG"}, {"E1"}}});
  const ProductClass& mount = read.product_classes.at(0);
  CHECK(mount.level_type == "product family");
  CHECK(std::tuple{mount.categories.size(), mount.associations.size(), mount.inclusions.size()} ==
        std::tuple{3, 5, 1});
  CHECK(read.configurations == std::vector<Configuration>{{{"AS-1", {"screw:1"}}, "MOUNT", {"E2"}, "local"}});
}

TEST_CASE("both forms of the example read the same, however they are numbered and ordered", "[ap214]") {
  NEEDS_SHARED();
  const Annotations expected = example_file().annotations();
  const StepText example = example_file(GENERATE("step/example.stp", "step/example-table-form.stp"));
  CHECK(difference(example.annotations(), expected) == "");
  for (unsigned seed = 0; seed < 4; ++seed) {
    CHECK(difference(example.rewritten(seed).annotations(), rewritten_records(expected, seed)) == "");
  }
}

TEST_CASE("a new feature leaves every byte of the example alone, and stores the ids", "[ap214]") {
  NEEDS_SHARED();
  const StepText example = example_file(GENERATE("step/example.stp", "step/example-table-form.stp"));
  GeneralFeature added = plate_feature("F7", {88});
  added.item = "PL-100";
  const StepText tagged = example.plus({added});
  CHECK(tagged.text().starts_with(example.text().substr(0, example.file().data_end())));
  CHECK(tagged.file().count_of("ID_ATTRIBUTE") == example.file().count_of("ID_ATTRIBUTE") + 4);

  Annotations fewer = tagged.annotations();
  remove_features(fewer, Strings{"F4"}, {});
  CHECK(difference(tagged.with(fewer).annotations(), fewer) == "");
}

TEST_CASE("every record of the example can be changed, within the rules of the schema", "[ap214][schema]") {
  NEEDS_SHARED();
  const char* name = GENERATE("step/example.stp", "step/example-table-form.stp");
  const StepText example = example_file(name);
  Annotations changed = example.annotations();
  const auto describe = [](auto&... lists) {
    (std::ranges::for_each(lists, [](auto& record) { record.description.text += " changed"; }), ...);
  };
  describe(changed.features, changed.relationships, changed.systems, changed.classes, changed.properties,
           changed.property_relationships, changed.specification_categories, changed.specifications,
           changed.expressions, changed.inclusions, changed.product_classes);
  find_by_id(changed.properties, "P-d")->name = "thread";
  find_by_id(changed.items, "PL-100")->classified_as = {{"tool"}};
  changed.configurations[0].inheritance = "inherited";
  const StepText edited = example.with(changed);
  CHECK(difference(edited.annotations(), changed) == "");
  CHECK(edited.file().text_of(484) == example.file().text_of(484));

  const Scratch scratch;
  write_file(scratch / "edited.stp", edited.text());
  const StepText bare = edited.stripped();
  write_file(scratch / "bare.stp", bare.text());
  CHECK(bare.notices() == Strings{});
  CHECK(schema_violations(scratch / "edited.stp", shared_path("step/example.stp")) == "");
  CHECK(schema_violations(scratch / "bare.stp", shared_path("step/example.stp")) == "");
}

}  // namespace shapemark::test
