#include "model/step/products.hpp"

#include <catch2/catch.hpp>

#include "model/step/missing_files.hpp"
#include "tests/model/step/step_builder.hpp"
#include "tests/support/files.hpp"

namespace shapemark::step {
namespace {

using Catch::Contains;
using test::StepBuilder;

/// Where the only instance takes the child's point (1, 0, 0).
void check_only_instance(const Products& products, const Vector& expected) {
  REQUIRE(products.structure().instances().size() == 1);
  CHECK(norm(products.structure().instances()[0].place.transform().point({1, 0, 0}) - expected) < 1e-12);
}

std::string assembly_referring_to(const std::string& name, const std::string& id = "TOP") {
  StepBuilder step;
  const auto top = step.part(id, {});
  const auto stand_in = step.part("PIN", {});
  step.use(top, stand_in, "pin");
  const auto document = step.add("DOCUMENT_FILE('{}','','',$,'',$)", name);
  step.add("APPLIED_DOCUMENT_REFERENCE(#{},'',(#{}))", document, stand_in.definition);
  return test::step_text(step.data);
}

std::string pin_file() {
  StepBuilder step;
  step.part("PIN", {step.solid().id}, true);
  return test::step_text(step.data);
}

}  // namespace

TEST_CASE("a component is placed alike whichever way round the file gives it, in mixed units", "[step]") {
  StepBuilder step;
  const auto own = step.frame("1.,0.,0.");
  const auto target = step.frame("0.,0.,7.", "0.,1.,0.");
  const auto parent = step.part("TOP", {target});
  const auto child = step.part("PIN", {own, step.solid().id}, true);
  const bool parent_first = GENERATE(false, true);
  const bool target_first = GENERATE(false, true);
  step.place(step.use(parent, child, "pin"), parent_first ? parent : child, parent_first ? child : parent,
             target_first ? target : own, target_first ? own : target);
  const auto products = step.products();
  check_only_instance(products, {0, 1 - 25.4, 7});
  CHECK(products.structure().items()[1].unit == "in");
  CHECK(products.item(1).units.millimetres == 25.4);
  CHECK(products.item_of(child.shape) == 1);
}

TEST_CASE("a mapped item places a component, with or without a usage", "[step]") {
  StepBuilder step;
  const auto child = step.part("PIN", {step.solid().id});
  const auto map = step.add("REPRESENTATION_MAP(#{},#{})", step.frame("0.,0.,0."), child.representation);
  const auto mapped = step.add("MAPPED_ITEM('pin',#{},#{})", map, step.frame("2.,0.,0."));
  const auto parent = step.part("TOP", {mapped}, true);
  const int form = GENERATE(0, 1, 2, 3);
  const auto usage = form > 0 ? step.use(parent, child, "pin") : 0;
  if (form == 2) step.place(usage, child, parent, step.frame("0.,0.,0."), step.frame("2.,0.,0."));
  if (form == 3)
    step.add("SHAPE_DEFINITION_REPRESENTATION(#{},#{})", usage,
             step.add("SHAPE_REPRESENTATION('',(#{}),#{})", mapped, step.context(true)));
  const auto products = step.products();
  check_only_instance(products, {51.8, 0, 0});
  CHECK(products.structure().instances()[0].name == "pin");
  CHECK_FALSE(products.structure().items()[1].has_geometry);
}

TEST_CASE("a transformation operator may scale and mirror", "[step]") {
  StepBuilder step;
  const auto child = step.part("PIN", {step.solid().id});
  const auto map = step.add("REPRESENTATION_MAP(#{},#{})", step.frame("0.,0.,0."), child.representation);
  const auto y = step.add("DIRECTION('',(0.,-1.,0.))");
  const auto target = step.add("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,#{},#{},2.,$)", y,
                               step.add("CARTESIAN_POINT('',(0.,0.,5.))"));
  step.part("TOP", {step.add("MAPPED_ITEM('',#{},#{})", map, target)});
  CHECK(step.products().structure().instances().at(0).place.transform().point({1, 1, 1}) == Vector{2, -2, 7});
}

TEST_CASE("documents and occurrences are no items, and geometry without a product is one", "[step]") {
  StepBuilder step;
  const auto solid = step.solid().id;
  step.definition("DRAWING", "digital document definition");
  step.definition("PIN", "part occurrence");
  const auto manual = step.add("PRODUCT('MANUAL','','',())");
  step.add("PRODUCT_RELATED_PRODUCT_CATEGORY('document',$,(#{}))", manual);
  step.add("PRODUCT_DEFINITION('','',#{},$)", step.add("PRODUCT_DEFINITION_FORMATION('','',#{})", manual));
  const bool loose = GENERATE(false, true);
  if (loose) step.add("ADVANCED_BREP_SHAPE_REPRESENTATION('',(#{}),#{})", solid, step.context());
  if (!loose) step.part("PIN", {solid});
  const auto products = step.products();
  REQUIRE(products.structure().items().size() == 1);
  CHECK(products.structure().items()[0].id == (loose ? "model" : "PIN"));
  CHECK(products.item(0).bodies.at(0).id == solid);
}

TEST_CASE("namesakes are numbered by their ids, not by their order in the file", "[step]") {
  StepBuilder step;
  const auto parent = step.part("TOP", {});
  const auto child = step.part("PIN", {});
  const auto later = step.use(parent, child, "pin", "10");
  step.use(parent, child, "pin", "9");
  const auto products = step.products();
  CHECK(products.structure().instances().at(products.instance_of(later).value_or(2)).name == "pin~2");
}

TEST_CASE("a cyclic assembly is refused with its line", "[step]") {
  StepBuilder step;
  const auto part = step.part("A", {});
  const auto usage = step.use(part, part, "again") - 1;
  CHECK_THROWS_WITH(
      step.products(),
      fmt::format("a.stp, line {}: #{}: the assembly is cyclic: A contains itself", usage + 5, usage));
}

TEST_CASE("a broken placement is a notice when it is first read, and an error for occurrences", "[step]") {
  StepBuilder step;
  const auto parent = step.part("TOP", {});
  const auto child = step.part("PIN", {});
  step.place(step.use(parent, child, "pin"), child, parent, step.frame("0.,0.,0."), 999);
  test::Heard heard;
  const auto products = step.products(heard.notices());
  CHECK(heard.messages.empty());
  CHECK_THAT(products.structure().instances().at(0).place.fault(), Contains("#999, which does not exist"));
  CHECK_THROWS_WITH(products.structure().occurrences(), Contains("#999, which does not exist"));
  CHECK(heard.messages.size() == 1);
}

TEST_CASE("other files are found in the folder, however they were named", "[step]") {
  const test::Scratch scratch;
  std::filesystem::create_directory(scratch / "parts");
  test::write_file(scratch / "parts/pin.stp", pin_file());
  test::write_file(scratch / "pin.stp", pin_file());
  const auto [written, found] =
      GENERATE(table<std::string, std::string>({{"parts/pin.stp", "parts/pin.stp"},
                                                {R"(parts\\PIN.STP)", "parts/pin.stp"},
                                                {R"(C:\\work\\pin.stp)", "pin.stp"}}));
  test::write_file(scratch / "top.stp", assembly_referring_to(written));
  const Products products{part21::File::open(scratch / "top.stp")};
  REQUIRE(products.structure().items().size() == 2);
  CHECK(products.structure().items()[1].file == found);
  CHECK(products.structure().items()[1].has_geometry);
  CHECK(products.item(1).file == 1);
  CHECK(products.item_in(1, 0)->file == 0);
  CHECK(files_missing_beside(products, scratch / "copy.stp").empty());
  CHECK(files_missing_beside(products, scratch / "elsewhere/copy.stp") == std::vector{std::string{found}});
}

TEST_CASE("a file outside the folder is read only if that is allowed, and a missing one is named", "[step]") {
  const test::Scratch scratch;
  std::filesystem::create_directory(scratch / "model");
  test::write_file(scratch / "pin.stp", pin_file());
  std::filesystem::create_symlink("../pin.stp", scratch / "model/link.stp");
  const auto name = GENERATE_COPY(as<std::string>{}, "../pin.stp", "link.stp", "gone.stp");
  test::write_file(scratch / "model/top.stp", assembly_referring_to(name));
  test::Heard heard;
  const auto root = part21::File::open(scratch / "model/top.stp", {.notices = heard.notices()});
  CHECK(Products{root}.files().size() == 1);
  REQUIRE(heard.messages.size() == 1);
  CHECK_THAT(heard.messages[0],
             Contains(name) && Contains(name == "gone.stp" ? "missing" : "`allowed_folders`"));
  CHECK(Products{root, {.allowed_folders = {scratch.path()}}}.files().size() == (name == "gone.stp" ? 1 : 2));
}

TEST_CASE("files that contain each other are refused", "[step]") {
  const test::Scratch scratch;
  test::write_file(scratch / "a.stp", assembly_referring_to("b.stp", "A"));
  test::write_file(scratch / "b.stp", assembly_referring_to("a.stp", "B"));
  CHECK_THROWS_WITH(Products{part21::File::open(scratch / "a.stp")}, Contains("cyclic"));
}

TEST_CASE("the assembly of 1994, which names no shapes, has its four rods", "[step][corpus]") {
  NEEDS_SHARED();
  const Products products{part21::File::open(test::shared_path("corpus/mapped_assembly_1994.stp"))};
  const auto& structure = products.structure();
  CHECK(structure.items().size() == 3);
  CHECK(structure.components(structure.index_of("21113")).size() == 4);
  CHECK(products.item(structure.index_of("21113")).bodies.size() == 1);
  CHECK(products.item(structure.index_of("41113")).bodies.size() == 2);
}

}  // namespace shapemark::step
