#include <catch2/catch.hpp>

#include <numbers>
#include <regex>

#include <fmt/core.h>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <nlohmann/json.hpp>

#include "model/part21/file.hpp"
#include "model/step/products.hpp"
#include "plugin/store/step_model.hpp"
#include "plugin/transfer/step_reading.hpp"
#include "tests/plugin/document/documents.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

using namespace shapemark;
using namespace shapemark::test;

namespace {

TopoDS_Shape with_unshared_edges(const std::vector<TopoDS_Face>& faces) {
  const BRep_Builder builder;
  TopoDS_Shell shell;
  builder.MakeShell(shell);
  for (const auto& face : faces) builder.Add(shell, BRepBuilderAPI_Copy{face}.Shape());
  shell.Closed(true);
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  builder.Add(solid, shell);
  return solid;
}

/// Replaces the first match in a file, and gives the words for its line.
std::string spoil(const std::string& path, const std::string& pattern, const std::string& replacement) {
  const auto text = read_file(path);
  std::smatch match;
  REQUIRE(std::regex_search(text, match, std::regex{pattern}));
  write_file(path, match.prefix().str() + match.format(replacement) + match.suffix().str());
  return fmt::format("line {}", 1 + std::count(text.begin(), text.begin() + match.position(), '\n'));
}

/// A BREP file in which each compound holds the one before it, `times` over.
std::string nested_compounds(int levels, int times) {
  auto text = fmt::format(
      "CASCADE Topology V1, (c) Matra-Datavision\nLocations 0\nCurve2ds 0\nCurves 0\nPolygon3D 0\n"
      "PolygonOnTriangulations 0\nSurfaces 0\nTriangulations 0\n\nTShapes {}\n"
      "Ve\n1e-07\n0 0 0\n0 0\n\n0101101\n*\n",
      levels + 1);
  for (int inner = levels + 1; inner > 1; --inner) {
    text += "Co\n\n1100000\n";
    for (int i = 0; i < times; ++i) text += fmt::format("+{} 0 ", inner);
    text += "*\n";
  }
  return text + "\n+1 0\n";
}

}  // namespace

TEST_CASE("a solid whose faces share no edges is read as a solid", "[exchange]") {
  const Scratch scratch;
  const auto path = scratch / "loose.stp";
  write_step(with_unshared_edges(faces_of(drilled_plate())), path);
  StepModel model{std::filesystem::path{path}};
  const auto& shape = model.shapes().item(model.structure().items().at(0).id);
  REQUIRE(shape.all(Target::Kind::solid).Extent() == 1);
  GProp_GProps properties;
  BRepGProp::VolumeProperties(shape.shape(), properties);
  CHECK(properties.Mass() == Approx(12000 - 90 * std::numbers::pi));
  for (const auto kind :
       {Target::Kind::solid, Target::Kind::face, Target::Kind::edge, Target::Kind::vertex}) {
    for (const auto id : model.topology().entities(0, kind)) CHECK(shape.has_entity({kind, id}));
  }

  cli_ok({"recognize", path, "--in-place"});
  const auto holes = cli_json({"query", path, "type = \"through hole\""});
  REQUIRE(holes.size() == 1);
  CHECK(holes[0]["parameters"]["diameter"]["value"] == 6);
}

TEST_CASE("loose faces that leave a gap are not made a solid", "[exchange]") {
  const Scratch scratch;
  auto faces = faces_of(plate());
  faces.pop_back();
  write_step(with_unshared_edges(faces), scratch / "open.stp");
  StepModel model{std::filesystem::path{scratch / "open.stp"}};
  const auto& shape = model.shapes().item(model.structure().items().at(0).id);
  CHECK(shape.all(Target::Kind::solid).IsEmpty());
  CHECK(shape.all(Target::Kind::face).Extent() == 5);
}

TEST_CASE("what the kernel cannot read is reported with its file and line", "[exchange]") {
  const Scratch scratch;
  const auto path = scratch / "spoilt.stp";
  write_step(drilled_plate(), path);
  const auto [pattern, replacement, status] = GENERATE(table<std::string, std::string, int>({
      {R"((CYLINDRICAL_SURFACE\('',#\d+),3\.)", "$1,$$", 2},
      {R"((CYLINDRICAL_SURFACE\('',#\d+),3\.)", "$1,'3'", 2},
      {R"((CARTESIAN_POINT\('',\(40\.,30\.),10\.)", "$1,nan", 2},
      {R"((ADVANCED_FACE\('',\(#\d+\),#\d+),\.[TF]\.)", "$1,1", 0},
  }));
  const auto line = spoil(path, pattern, replacement);
  const auto outcome = cli({"faces", path});
  CAPTURE(replacement);
  CHECK(outcome.status == status);
  CHECK_THAT(outcome.err, Catch::Contains("spoilt.stp") && Catch::Contains(line));
}

TEST_CASE("a syntax error that only the kernel sees names the entity's line in the file", "[exchange]") {
  const Scratch scratch;
  const auto path = scratch / "plate.stp";
  write_step(drilled_plate(), path);
  const auto line = spoil(path, "CYLINDRICAL_SURFACE", "$&");
  StepModel model{std::filesystem::path{path}};
  auto text = step::geometry_text(model.products(), 0);
  text.text.insert(text.text.find(",3.)", text.text.find("CYLINDRICAL_SURFACE")), ",=");
  CHECK_THROWS_WITH(read_step_shapes(text, model.file(), "plate", {}),
                    Catch::Contains(line) && Catch::Contains("cannot parse"));
}

TEST_CASE("compounds that nest too deep or too wide give status 2", "[exchange]") {
  const Scratch scratch;
  const auto path = scratch / "nested.brep";
  write_file(path, nested_compounds(20, 1));
  CHECK_NOTHROW(FeatureTool::open(path));

  write_file(path, nested_compounds(200'000, 1));
  CHECK_THROWS_AS(FeatureTool::open(path), InputError);
  const auto outcome = cli({"info", path});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Catch::Contains("nested deeper"));

  write_file(path, nested_compounds(100, 2));
  CHECK_THROWS_WITH(FeatureTool::open(path), Catch::Contains("expand to more"));
}
