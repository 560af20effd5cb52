#include <cmath>
#include <random>
#include <regex>

#include <fmt/core.h>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Standard_Version.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Solid.hxx>
#include <catch2/catch.hpp>

#include "model/json/rows.hpp"
#include "model/part21/file.hpp"
#include "plugin/operations/geometry.hpp"
#include "plugin/shapes/direct/body.hpp"
#include "plugin/shapes/direct/geometry_reader.hpp"
#include "plugin/shapes/shape_source.hpp"
#include "plugin/store/step_model.hpp"
#include "tests/plugin/shapes/both_readers.hpp"
#include "tests/support/samples.hpp"
#include "tests/support/shapes.hpp"

namespace {

using namespace shapemark;
using namespace shapemark::test;

double rough_area(const TopoDS_Shape& face) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(face, properties);
  return properties.Mass();
}

double exact_area(const TopoDS_Shape& face) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(face, properties, 1e-5);
  return properties.Mass();
}

double exact_volume(const TopoDS_Shape& solid) {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(solid, properties, 1e-3);
  return properties.Mass();
}

/// The two differ by how far an edge strays from its faces, which real files allow to be 0.01 mm.
void compare_shapes(const ItemShape& built, const ItemShape& read) {
  for (const auto kind : {Target::Kind::face, Target::Kind::solid})
    REQUIRE(built.targets(kind) == read.targets(kind));
  const auto& faces = read.all(Target::Kind::face);
  REQUIRE(built.all(Target::Kind::face).Extent() == faces.Extent());
  for (int i = 1; i <= faces.Extent(); ++i) {
    CAPTURE(i);
    const auto& face = built.all(Target::Kind::face)(i);
    if (rough_area(face) != Approx(rough_area(faces(i))).epsilon(1e-4)) {
      const double area = exact_area(faces(i));
      CHECK(exact_area(face) == Approx(area).epsilon(1e-4).margin(1e-2 * std::sqrt(std::abs(area))));
    }
    CHECK(face.Orientation() == faces(i).Orientation());
    CHECK((BRepCheck_Analyzer{face}.IsValid() || !BRepCheck_Analyzer{faces(i)}.IsValid()));
  }
  for (int i = 1; i <= read.all(Target::Kind::solid).Extent(); ++i)
    CHECK(exact_volume(built.all(Target::Kind::solid)(i)) ==
          Approx(exact_volume(read.all(Target::Kind::solid)(i))).epsilon(1e-3));
}

/// Equal but for the last digits of numbers.
bool nearly_equal(const nlohmann::json& a, const nlohmann::json& b) {
  if (a.is_number() && b.is_number()) return a.get<double>() == Approx(b.get<double>()).margin(2e-3);
  if (!a.is_structured() || a.type() != b.type() || a.size() != b.size()) return a == b;
  for (auto one = a.begin(), other = b.begin(); one != a.end(); ++one, ++other) {
    if ((a.is_object() && one.key() != other.key()) || !nearly_equal(*one, *other)) return false;
  }
  return true;
}

nlohmann::json features_in(StepModel& model) {
  auto rows = nlohmann::json::array();
  try {
    for (const auto& feature : recognize_features(model, {}, {}, {})) rows.emplace_back(feature_row(feature));
  } catch (const GeometryError& error) {
    rows.emplace_back(error.what());
  }
  return rows;
}

/// Gives how many items were built without the kernel's reader.
int compare_both_ways(const std::vector<std::filesystem::path>& files) {
  int built_items = 0;
  for (const auto& file : files) {
    StepModel ours{file};
    StepModel kernels{file};
    use_kernels_reader(kernels);
    const int before = built_items;
    for (std::size_t i = 0; i < ours.structure().items().size(); ++i) {
      const auto is_built = [&](const step::Body& body) {
        return !direct::build_body(ours.products().file_of(i), body, direct::Order::of_faces, 1)
                    .shape.IsNull();
      };
      if (std::ranges::none_of(ours.products().item(i).bodies, is_built)) continue;
      const auto& id = ours.structure().items()[i].id;
      CAPTURE(file, id);
      compare_shapes(ours.shapes().by_faces(id), kernels.shapes().item(id));
      ++built_items;
    }
    if (built_items == before) continue;
    const auto built = features_in(ours);
    const auto read = features_in(kernels);
    CAPTURE(file);
    CHECK(built.size() == read.size());
    const auto [one, other] = std::ranges::mismatch(built, read, nearly_equal);
    if (one != built.end() && other != read.end()) CHECK(one->dump() == other->dump());
  }
  return built_items;
}

/// A sheet with these corners, whose first edge has been moved sideways by `shift`.
direct::BuiltBody sheet_with_stray_edge(const std::vector<gp_Pnt>& corners, double shift) {
  std::string data =
      "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));"
      "#2=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#1))REPRESENTATION_CONTEXT('','')"
      ");"
      "#3=SHELL_BASED_SURFACE_MODEL('',(#4));#4=OPEN_SHELL('',(#5));#5=ADVANCED_FACE('',(#6),#7,.T.);"
      "#6=FACE_BOUND('',#9,.T.);#7=PLANE('',#8);#8=AXIS2_PLACEMENT_3D('',#10,$,$);";
  std::string uses;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const std::size_t next = (i + 1) % corners.size();
    const gp_Dir along{corners[next].XYZ() - corners[i].XYZ()};
    data += fmt::format(
        "#{0}0=CARTESIAN_POINT('',({2:.9f},{3:.9f},0.));#{0}1=VERTEX_POINT('',#{0}0);"
        "#{0}2=CARTESIAN_POINT('',({2:.9f},{4:.9f},0.));#{0}3=DIRECTION('',({5:.12f},{6:.12f},0.));"
        "#{0}4=VECTOR('',#{0}3,1.);#{0}5=LINE('',#{0}2,#{0}4);#{0}6=EDGE_CURVE('',#{0}1,#{1}1,#{0}5,.T.);"
        "#{0}7=ORIENTED_EDGE('',*,*,#{0}6,.T.);",
        i + 1, next + 1, corners[i].X(), corners[i].Y(), corners[i].Y() + (i == 0 ? shift : 0), along.X(),
        along.Y());
    uses += fmt::format("{}#{}7", i == 0 ? "" : ",", i + 1);
  }
  const auto file = part21::File::from_text(
      "ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;#9=EDGE_LOOP('',(" + uses + "));" +
          data + "ENDSEC;END-ISO-10303-21;",
      "sheet");
  return direct::build_body(*file, {.id = 3, .context = 2}, direct::Order::of_faces, 1);
}

}  // namespace

TEST_CASE("the samples are built directly, to the kernel's faces and features", "[direct][threads]") {
  CHECK(compare_both_ways({source_path("data/models/plate.stp"), source_path("data/models/mount.stp")}) > 2);
}

TEST_CASE("real models have the same faces, volumes, validity and features whoever builds them", "[direct]") {
  NEEDS_SHARED();
  CHECK(compare_both_ways(real_step_files()) > 90);
}

TEST_CASE("so have the labelled parts", "[direct]") {
  NEEDS_SHARED();
  const auto files = labelled_step_files();
  CHECK(compare_both_ways(files) > std::ssize(files) * 9 / 10);
}

TEST_CASE("voids are built directly if each lies in the material, and as by the kernel in any case",
          "[direct]") {
  const auto [second_at, is_sound] =
      GENERATE(table<double, bool>({{30, true}, {15.5, true}, {10, false}, {70, false}}));
  CAPTURE(second_at);
  TopoDS_Solid solid;
  BRep_Builder{}.MakeSolid(solid);
  const auto shell = [](const TopoDS_Shape& shape) { return TopExp_Explorer{shape, TopAbs_SHELL}.Current(); };
  BRep_Builder{}.Add(solid, shell(cylinder({20, 0, 0}, {0, 0, 1}, 60, 20)));
  BRep_Builder{}.Add(solid, shell(cylinder({10, 0, 2}, {0, 0, 1}, 12, 10)).Reversed());
  // At 15.5 it is in the corner of the first one's box.
  const double aside = second_at == 15.5 ? 5.5 : 0;
  BRep_Builder{}.Add(solid, shell(cylinder({second_at, aside, 5}, {0, 0, 1}, 0.5, 3)).Reversed());
  const Scratch scratch;
  write_step(solid, scratch / "hollow.stp");
  StepModel model{scratch / "hollow.stp"};
  REQUIRE(model.file().count_of("ORIENTED_CLOSED_SHELL") == 2);
  const auto built =
      direct::build_body(model.file(), model.products().item(0).bodies.at(0), direct::Order::of_faces, 1);
  CHECK(built.why_not == (is_sound ? "" : "a void that is not in the material"));
  const auto& id = model.structure().items().at(0).id;
  StepModel kernels{scratch / "hollow.stp"};
  use_kernels_reader(kernels);
  compare_shapes(model.shapes().by_faces(id), kernels.shapes().item(id));
  compare_shapes(model.shapes().item(id), kernels.shapes().item(id));
}

TEST_CASE("edges that cross beside a sharp corner give a valid face without healing", "[direct]") {
  const double height = GENERATE(0.5, 4.0);
  const auto sheet = sheet_with_stray_edge({{0, 0, 0}, {10, 0, 0}, {10, height, 0}}, 1e-4);
  CAPTURE(height, sheet.why_not);
  REQUIRE_FALSE(sheet.shape.IsNull());
  CHECK(sheet.healed_faces == 0);
  CHECK(BRepCheck_Analyzer{sheet.shape}.IsValid());
}

TEST_CASE("a face whose edges cross far from their ends is left to the kernel", "[direct]") {
  const auto sheet = sheet_with_stray_edge({{0, 0, 0}, {10, 0, 0}, {10, 10, 0}, {5, -1, 0}, {0, 10, 0}}, 0);
  CHECK(sheet.why_not != "no length unit");
  CHECK((sheet.shape.IsNull() || sheet.healed_faces == 1));
}

TEST_CASE("a cone whose base is tilted off its rim is valid all the same", "[direct]") {
  StepModel model{source_path("tests/fuzz/seeds/shapes/finding-tilted-base")};
  CHECK(BRepCheck_Analyzer{model.shapes().by_faces(model.structure().items().at(0).id).shape()}.IsValid());
}

TEST_CASE("healing that goes round in a circle leaves the body to the kernel's reader", "[direct]") {
  StepModel model{source_path("tests/fuzz/seeds/shapes/finding-endless-healing")};
  const auto built =
      direct::build_body(model.file(), model.products().item(0).bodies.at(0), direct::Order::of_faces, 1);
  CHECK(built.shape.IsNull() != built.why_not.empty());
  // The input was found with this kernel; others may heal it in other ways.
  if (OCC_VERSION_HEX < 0x070700) CHECK(built.why_not == "healing that does not end");
}

TEST_CASE("an open spline with rough, unclamped knots is cut to its range", "[direct]") {
  StepModel model{source_path("tests/fuzz/seeds/shapes/finding-unclamped-surface")};
  const direct::GeometryReader reader{model.file(), model.products().item(0).context};
  const auto surface = Handle(Geom_BSplineSurface)::DownCast(reader.surface(model.file().at(34)));
  CHECK(surface->FirstUKnotIndex() == 1);
  CHECK(surface->UKnot(surface->NbUKnots()) == Approx(2 * M_PI));
}

TEST_CASE("a solid with a loop turned over or a face left out comes out as from the kernel", "[direct]") {
  const auto [pattern, replacement] = GENERATE(table<std::string, std::string>(
      {{R"((FACE_BOUND\('',#\d+),\.T\.)", "$1,.F."}, {R"((CLOSED_SHELL\('',\()#\d+,)", "$1"}}));
  const auto text = read_file(source_path("data/models/plate.stp"));
  const auto spoilt =
      std::regex_replace(text, std::regex{pattern}, replacement, std::regex_constants::format_first_only);
  REQUIRE(spoilt != text);
  StepModel model{spoilt, "spoilt", {}};
  StepModel kernels{spoilt, "spoilt", {}};
  use_kernels_reader(kernels);
  compare_shapes(model.shapes().by_faces("PL-100"), kernels.shapes().item("PL-100"));
}

TEST_CASE("a file with numbers changed at random gives the right solid or none", "[direct]") {
  const auto text = read_file(source_path("data/models/plate.stp"));
  std::mt19937 random{GENERATE(range(1U, 5U))};
  const double volume = exact_volume(StepModel{text, "sound", {}}.shapes().by_faces("PL-100").shape());
  int refused = 0;
  for (int trial = 0; trial < 10; ++trial) {
    auto spoilt = text;
    for (int changes = 0; changes < 3; ++changes) {
      const auto at = spoilt.find_first_of(
          "0123456789", spoilt.find('(', text.size() / 20 + random() % (text.size() * 8 / 10)));
      spoilt[at] = static_cast<char>('0' + random() % 10);
    }
    CAPTURE(trial);
    StepModel model{spoilt, "spoilt", {}};
    const auto built =
        direct::build_body(model.file(), model.products().item(0).bodies.at(0), direct::Order::of_faces, 1);
    if (built.shape.IsNull()) {
      ++refused;
      continue;
    }
    CHECK(exact_volume(built.shape) == Approx(volume).epsilon(1e-2));
  }
  CHECK(refused > 0);
}
