// Shapes whose edges are counted must be, shape for shape, those of the kernel's reader.
#include <regex>

#include <fmt/core.h>
#include <BRepCheck_Analyzer.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Vertex.hxx>
#include <catch2/catch.hpp>

#include "model/text/strings.hpp"
#include "plugin/shapes/direct/body.hpp"
#include "plugin/shapes/shape_source.hpp"
#include "tests/plugin/shapes/both_readers.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark::test {
namespace {

/// What a program sees that walks the shape: its containers, and in each face its edges and their vertices.
void walk(const ItemShape& item, const TopoDS_Shape& shape, std::vector<std::string>& lines) {
  if (shape.ShapeType() < TopAbs_FACE) {
    lines.push_back(fmt::format("container {} of {}", int{shape.ShapeType()}, shape.NbChildren()));
    for (TopoDS_Iterator child{shape}; child.More(); child.Next()) walk(item, child.Value(), lines);
    return;
  }
  auto& line = lines.emplace_back(fmt::format("#{}:", item.target_of(shape).value_or(Target{}).step_id));
  for (TopExp_Explorer edge{shape, TopAbs_EDGE}; edge.More(); edge.Next()) {
    line += fmt::format(" {}{}", edge.Current().Orientation() == TopAbs_FORWARD ? '+' : '-',
                        item.all(Target::Kind::edge).FindIndex(edge.Current()));
    for (TopoDS_Iterator vertex{edge.Current()}; vertex.More(); vertex.Next())
      line += fmt::format("/{}", item.all(Target::Kind::vertex).FindIndex(vertex.Value()));
  }
}

void compare_numbers(const ItemShape& built, const ItemShape& read) {
  std::vector<std::string> ours;
  std::vector<std::string> kernels;
  walk(built, built.shape(), ours);
  walk(read, read.shape(), kernels);
  REQUIRE(ours.size() == kernels.size());
  const auto [one, other] = std::ranges::mismatch(ours, kernels);
  if (one != ours.end()) REQUIRE(*one == *other);
  const auto point = [](const ItemShape& item, int index) {
    return BRep_Tool::Pnt(TopoDS::Vertex(item.all(Target::Kind::vertex)(index)));
  };
  double furthest = 0;
  for (int i = 1; i <= read.all(Target::Kind::vertex).Extent(); ++i)
    furthest = std::max(furthest, point(built, i).Distance(point(read, i)));
  CHECK(furthest < 1e-6);
  for (const Target& edge : read.targets(Target::Kind::edge)) {
    const auto tied = built.target_of(built.all(Target::Kind::edge)(edge.index)).value_or(Target{});
    if (edge.step_id != 0 && tied.step_id != edge.step_id) FAIL("another entity for " << edge.index);
  }
  CHECK((BRepCheck_Analyzer{built.shape()}.IsValid() || !BRepCheck_Analyzer{read.shape()}.IsValid()));
}

struct FaceCounts {
  std::size_t built{};   ///< Without the kernel's reader,
  std::size_t healed{};  ///< and those of them that were healed.
};

void compare_models(StepModel& ours, StepModel& kernels, FaceCounts& counts) {
  use_kernels_reader(kernels);
  for (std::size_t i = 0; i < ours.structure().items().size(); ++i) {
    const std::size_t before = counts.built;
    for (const auto& body : ours.products().item(i).bodies) {
      const auto made = direct::build_body(ours.products().file_of(i), body, direct::Order::of_all, 1);
      counts.built += ItemShape{made.shape}.all(Target::Kind::face).Extent();
      counts.healed += made.healed_faces;
    }
    if (counts.built == before) continue;
    const auto& id = ours.structure().items()[i].id;
    CAPTURE(ours.name(), id);
    compare_numbers(ours.shapes().item(id), kernels.shapes().item(id));
  }
}

FaceCounts compare_text(const std::string& text) {
  StepModel ours{text, "model", {}};
  StepModel kernels{text, "model", {}};
  FaceCounts counts;
  compare_models(ours, kernels, counts);
  return counts;
}

FaceCounts compare_files(const std::vector<std::filesystem::path>& files) {
  FaceCounts counts;
  for (const auto& file : files) {
    StepModel ours{file};
    StepModel kernels{file};
    compare_models(ours, kernels, counts);
  }
  return counts;
}

std::string rewritten(const std::string& text, const std::string& pattern,
                      const std::function<std::string(const std::smatch&)>& replace) {
  const std::regex search{pattern};
  std::string result;
  auto done = text.begin();
  for (std::sregex_iterator match{text.begin(), text.end(), search}, end; match != end; ++match) {
    result.append(done, (*match)[0].first).append(replace(*match));
    done = (*match)[0].second;
  }
  REQUIRE(done != text.begin());
  return result.append(done, text.end());
}

/// With each instance on one line, and no blanks.
std::string sample(const std::string& name) {
  auto text = read_file(source_path("data/models") / name);
  std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
  return text;
}

/// The same solid, with each loop listed the other way round.
std::string with_loops_reversed(const std::string& text) {
  const auto turned =
      rewritten(text, R"(((?:FACE_BOUND|ORIENTED_EDGE)\([^;]*)\.([TF])\.\);)",
                [](const auto& match) { return match.str(1) + (match[2] == "T" ? ".F.);" : ".T.);"); });
  return rewritten(turned, R"((EDGE_LOOP\('',\()([^)]*))", [](const auto& match) {
    auto uses = split(match.str(2), ',');
    std::ranges::reverse(uses);
    return match.str(1) + join(uses, ",");
  });
}

std::string without_parameter_curves(const std::string& text) {
  return rewritten(text, R"((?:SURFACE|SEAM)_CURVE\('',(#\d+),\([^)]*\))",
                   [](const auto& match) { return "SURFACE_CURVE(''," + match.str(1) + ",(#1)"; });
}

/// Moves each point of that many coordinates by a little, and each another way.
std::string shaken(const std::string& text, std::size_t coordinates, double most) {
  int count = 0;
  return rewritten(text, R"((CARTESIAN_POINT\('',\()([^)]*))", [&](const auto& match) {
    auto numbers = split(match.str(2), ',');
    if (numbers.size() != coordinates) return match.str();
    for (auto& number : numbers)
      number = fmt::format("{:.12f}", std::stod(number) + most * std::sin(++count));
    return match.str(1) + join(numbers, ",");
  });
}

}  // namespace

TEST_CASE("the samples are numbered as by the kernel's reader, with little healing", "[direct]") {
  auto text = sample(GENERATE("plate.stp", "mount.stp"));
  if (GENERATE(false, true)) text = with_loops_reversed(text);
  if (GENERATE(false, true)) text = without_parameter_curves(text);
  const auto counts = compare_text(text);
  CHECK(counts.built >= 40);
  CHECK(counts.healed < counts.built / 2);
}

TEST_CASE("so is a solid with gaps about as wide as the least tolerance, or wider", "[direct]") {
  const double gap = GENERATE(1e-8, 1e-7, 1e-6, 1e-4);
  CAPTURE(gap);
  auto text = rewritten(shaken(without_parameter_curves(sample("plate.stp")), 3, gap),
                        R"(LENGTH_MEASURE\(1\.E-07\))", [](const auto&) { return "LENGTH_MEASURE(1.E-03)"; });
  if (GENERATE(false, true)) text = with_loops_reversed(text);
  const auto counts = compare_text(text);
  CHECK(counts.built == 40);
  CHECK((counts.healed > 20) == (gap > 1e-8));
}

TEST_CASE("curves that miss by more than the file allows leave the numbering to the kernel's reader",
          "[direct]") {
  CHECK(compare_text(shaken(without_parameter_curves(sample("plate.stp")), 3, 1e-6)).built == 0);
  CHECK(compare_text(shaken(sample("plate.stp"), 2, 1e-6)).built == 0);
}

TEST_CASE("an edge on a trimmed curve leaves the numbering to the kernel's reader", "[direct]") {
  const auto text = without_parameter_curves(sample("plate.stp"));
  const auto trimmed = std::regex_replace(text, std::regex{R"((#\d+)=(LINE\('',#\d+,#\d+\);))"},
                                          "$1=TRIMMED_CURVE('',#99999,(PARAMETER_VALUE(-500.)),(PARAMETER_"
                                          "VALUE(500.)),.T.,.PARAMETER.);#99999=$2",
                                          std::regex_constants::format_first_only);
  CHECK(compare_text(trimmed).built == 0);
  StepModel model{trimmed, "model", {}};
  CHECK(direct::build_body(model.file(), model.products().item(0).bodies.at(0), direct::Order::of_faces, 1)
            .why_not.empty());
}

TEST_CASE("sheets, solids and loose edges are grouped as by the kernel's reader", "[direct]") {
  const auto faces = faces_of(plate());
  TopoDS_Compound all;
  BRep_Builder{}.MakeCompound(all);
  BRep_Builder{}.Add(all, faces.front());
  BRep_Builder{}.Add(all, TopExp_Explorer{box({90, 0, 0}, {1, 1, 1}), TopAbs_EDGE}.Current());
  BRep_Builder{}.Add(all, drilled_plate());
  const Scratch scratch;
  write_step(all, scratch / "mixed.stp");
  CHECK(compare_files({scratch / "mixed.stp"}).built == 8);
}

TEST_CASE("real models are numbered as by the kernel's reader", "[direct]") {
  NEEDS_SHARED();
  const auto counts = compare_files(real_step_files());
  CHECK(counts.built > 9000);
  CHECK(counts.healed < counts.built / 3);
}

TEST_CASE("the labelled parts are numbered as by the kernel's reader", "[direct]") {
  NEEDS_SHARED();
  CHECK(compare_files(labelled_step_files()).built > 7500);
}

}  // namespace shapemark::test
