#include "model/step/topology.hpp"

#include <catch2/catch.hpp>

#include "model/step/geometry_text.hpp"
#include "model/step/labels.hpp"
#include "model/step/styles.hpp"
#include "tests/model/step/step_builder.hpp"
#include "tests/support/files.hpp"

namespace shapemark::step {
namespace {

using Catch::Contains;
using test::StepBuilder;
using Kind = Target::Kind;

}  // namespace

TEST_CASE("each element is found in the item and the solid that hold it", "[step]") {
  StepBuilder step;
  const auto first = step.solid();
  const auto second = step.solid();
  const auto loose = step.solid();
  const auto both = step.part("BOTH", {first.id, second.id});
  step.part("SECOND", {second.id});
  const auto products = step.products();
  const auto& file = products.file_of(0);
  Topology topology{products};
  CHECK(element_of(file, first.oriented_edge) == Element{Kind::edge, first.edge});
  CHECK_FALSE(element_of(file, both.representation));
  CHECK(topology.entities(0, Kind::edge) == std::vector{first.edge, second.edge});
  for (const auto member : {&StepBuilder::Solid::id, &StepBuilder::Solid::face, &StepBuilder::Solid::edge,
                            &StepBuilder::Solid::vertex}) {
    const auto element = [&](const StepBuilder::Solid& solid) {
      return element_of(file, solid.*member).value_or(Element{});
    };
    CHECK(topology.owners(element(first)) ==
          std::vector<Owner>{{0, both.representation, products.item(0).context, first.id}});
    CHECK(topology.owners(element(second)).size() == 2);
    CHECK(topology.owners(element(loose)).empty());
    CHECK(topology.owner_in(1, element(second)));
    CHECK_FALSE(topology.owner_in(1, element(first)));
  }
}

TEST_CASE("the text for the kernel holds only the bodies that were asked for", "[step]") {
  StepBuilder step;
  step.last = GENERATE(Id{0}, Id{1} << 40);
  const auto first = step.solid();
  const auto second = step.solid();
  step.part("BOTH", {first.id, second.id}, true);
  const auto text = geometry_text(step.products(), 0, std::vector{second.id});
  const Products subset{part21::File::from_text(text.text, "subset")};
  const auto faces = subset.file_of(0).ids_of("ADVANCED_FACE");
  REQUIRE(faces.size() == 1);
  CHECK(text.original(faces[0]) == second.face);
  CHECK(subset.file_of(0).max_id() < 100);
  CHECK(subset.item(0).units.millimetres == 25.4);
  CHECK(subset.file_of(0).dangling_references(1).empty());
}

TEST_CASE("a flaw in one solid matters only to that solid", "[step]") {
  StepBuilder step;
  const auto sound = step.solid();
  const auto [reference, cause] =
      GENERATE(table<Id, std::string>({{999, "#999, which does not exist"}, {10, "cyclic"}}));
  const auto flawed = step.add("MANIFOLD_SOLID_BREP('',#{})", reference);
  REQUIRE(flawed == 10);
  step.part("BOTH", {sound.id, flawed});
  const auto products = step.products();
  CHECK(Topology{products}.owners({Kind::edge, sound.edge}).size() == 1);
  CHECK_NOTHROW(geometry_text(products, 0, std::vector{sound.id}));
  CHECK_THROWS_WITH(geometry_text(products, 0), Contains("a.stp, line 15: #10") && Contains(cause));
}

TEST_CASE("faces have the names and user-defined attributes that the file gives them", "[step]") {
  StepBuilder step;
  const auto solid = step.solid();
  const auto part = step.part("PIN", {solid.id});
  const auto aspect = step.add("SHAPE_ASPECT('rim','',#{},.T.)", part.shape);
  step.add("GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#{},#{},#{})", aspect, part.representation, solid.edge);
  const auto millimetre = step.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
  const auto area = step.add("DERIVED_UNIT((#{}))", step.add("DERIVED_UNIT_ELEMENT(#{},2.)", millimetre));
  const auto value = step.add("MEASURE_REPRESENTATION_ITEM('',AREA_MEASURE(3.),#{})", area);
  for (const auto* name : {"burr", "shapemark flags"}) {
    const auto property = step.add("PROPERTY_DEFINITION('{}','user defined attribute',#{})", name, aspect);
    step.add("PROPERTY_DEFINITION_REPRESENTATION(#{},#{})", property,
             step.add("REPRESENTATION('',(#{}),$)", value));
  }
  const auto file = test::step_file(step.data);
  const Labels labels{*file};
  CHECK(labels.of(solid.face).name == "top");
  CHECK(labels.of(solid.edge).name == "rim");
  CHECK(labels.of(solid.edge).attributes == std::vector<GeneralParameter>{{"burr", {Quantity{3, "mm^2"}}}});
}

TEST_CASE("an overriding colour wins, and layers reach through styled items", "[step]") {
  StepBuilder step;
  const auto solid = step.solid();
  const auto style = [&](Id colour) {
    const auto fill =
        step.add("FILL_AREA_STYLE('',(#{}))", step.add("FILL_AREA_STYLE_COLOUR('',#{})", colour));
    const auto side =
        step.add("SURFACE_SIDE_STYLE('',(#{}))", step.add("SURFACE_STYLE_FILL_AREA(#{})", fill));
    return step.add("PRESENTATION_STYLE_ASSIGNMENT((#{}))",
                    step.add("SURFACE_STYLE_USAGE(.BOTH.,#{})", side));
  };
  step.add("OVER_RIDING_STYLED_ITEM('',(#{}),#{},$)", style(step.add("COLOUR_RGB('',0.5,0.25,1.)")),
           solid.face);
  const auto red = style(step.add("DRAUGHTING_PRE_DEFINED_COLOUR('red')"));
  step.add("STYLED_ITEM('',(#{}),#{})", red, solid.id);
  step.add("PRESENTATION_LAYER_ASSIGNMENT('tops','',(#{}))",
           step.add("STYLED_ITEM('',(#{}),#{})", red, solid.face));
  const auto styles = read_styles(*test::step_file(step.data));
  CHECK(styles.surface_colours.at(solid.id) == Colour{{1, 0, 0}});
  CHECK(styles.surface_colours.at(solid.face) == Colour{{0.5, 0.25, 1}});
  CHECK(styles.layers.at(solid.face) == std::vector<std::string>{"tops"});
}

TEST_CASE("every face of the corpus belongs to an item, without a notice", "[step][corpus]") {
  NEEDS_SHARED();
  for (const auto& path : test::corpus_models()) {
    INFO(path);
    test::Heard heard;
    const Products products{part21::File::open(path, {.encoding = "ISO-8859-1", .notices = heard.notices()})};
    const auto& file = *products.files().front();
    Topology topology{products};
    const auto faces = file.ids_of("ADVANCED_FACE");
    CHECK(std::ranges::count_if(faces, [&](Id face) {
            return topology.owners({Kind::face, face}).size() != 1;
          }) == 0);
    std::ignore = Labels{file};
    std::ignore = read_styles(file);
    CHECK(heard.messages == std::vector<std::string>{});
  }
}

}  // namespace shapemark::step
