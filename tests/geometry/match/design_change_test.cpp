#include <map>
#include <random>

#include <fmt/core.h>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <catch2/catch.hpp>

#include "geometry/match/correspondence.hpp"
#include "geometry/measure/index.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark::test {
namespace {

/// A feature of a plate, by the numbers that a designer would type.
struct DesignStep {
  enum class Kind { pocket, window, notch, pad, blind_hole, through_hole, boss, count };
  Kind kind{};
  double x{};
  double y{};
  double length{};  ///< Also the diameter.
  double width{};
  double depth{};

  [[nodiscard]] bool adds_material() const { return kind == Kind::pad || kind == Kind::boss; }

  [[nodiscard]] TopoDS_Shape tool(double thickness) const {
    const bool through = kind == Kind::window || kind == Kind::through_hole;
    const double bottom = through ? -1 : thickness - (adds_material() ? 1 : depth);
    const double height = thickness + (adds_material() ? depth : 1) - bottom;
    if (kind >= Kind::blind_hole) return cylinder({x, y, bottom}, {0, 0, 1}, length, height);
    if (kind == Kind::notch) return box({x - length / 2, -1, bottom}, {length, width + 1, height});
    return box({x - length / 2, y - width / 2, bottom}, {length, width, height});
  }
};

struct Design {
  Vector size{};
  std::vector<DesignStep> steps;
};

/// A design's solid, and for each of its faces which face of the plate or of a tool it comes from.
struct BuiltDesign {
  explicit BuiltDesign(const Design& design) : shape{box({0, 0, 0}, design.size)} {
    std::vector<TopoDS_Shape> faces;
    for (const TopoDS_Face& face : faces_of(shape)) faces.push_back(face);
    for (const DesignStep& step : design.steps) {
      const TopoDS_Shape tool = step.tool(design.size[2]);
      for (const TopoDS_Face& face : faces_of(tool)) faces.push_back(face);
      const auto apply = [&](BRepAlgoAPI_BooleanOperation&& operation) {
        shape = operation.Shape();
        for (TopoDS_Shape& face : faces) {
          if (!operation.Modified(face).IsEmpty()) face = operation.Modified(face).First();
        }
      };
      step.adds_material() ? apply(BRepAlgoAPI_Fuse{shape, tool}) : apply(BRepAlgoAPI_Cut{shape, tool});
    }
    const IndexedShape indexed{shape};
    for (std::size_t name = 0; name < faces.size(); ++name) {
      if (const int number = indexed.index().faces.FindIndex(faces[name]); number > 0)
        face_by_name[name] = number - 1;
    }
  }

  TopoDS_Shape shape;
  std::map<std::size_t, int> face_by_name;
};

/// A design, and its revision with one to three of its numbers changed.
std::pair<Design, Design> random_designs(int seed) {
  std::mt19937 random{static_cast<std::mt19937::result_type>(seed)};
  const auto halves = [&](double low, int count) {
    return low + 0.5 * static_cast<double>(random() % count);
  };
  Design design{{120, 40, halves(12, 8)}};
  for (const double x : {15, 45, 75, 105}) {
    design.steps.push_back(
        {static_cast<DesignStep::Kind>(random() % static_cast<int>(DesignStep::Kind::count)), x,
         halves(18, 8), halves(8, 8), halves(8, 8), halves(5, 4)});
  }
  Design revised = design;
  DesignStep& step = revised.steps[random() % revised.steps.size()];
  std::vector numbers{&step.x,     &step.y,          &step.length,    &step.width,
                      &step.depth, &revised.size[1], &revised.size[2]};
  for (auto count = 1 + random() % 3; count > 0; --count) {
    const auto number = numbers.begin() + static_cast<int>(random() % numbers.size());
    const double change = halves(0.5, 5);
    **number += random() % 2 == 0 ? change : -change;
    numbers.erase(number);
  }
  return {design, revised};
}

}  // namespace

TEST_CASE("faces are followed when a design is rebuilt with other numbers", "[match][design]") {
  int changed = 0;
  int followed = 0;
  for (int seed = 1; seed <= 200; ++seed) {
    const auto [design, revised] = random_designs(seed);
    const BuiltDesign before{design};
    const BuiltDesign after{revised};
    const auto readings =
        match_shapes(IndexedShape{before.shape}, IndexedShape{after.shape}, {.edges_and_vertices = false});
    for (const auto& [name, face] : before.face_by_name) {
      CAPTURE(seed, name);
      const Fate& fate = readings.front().of(Target::Kind::face)[face];
      if (fate.kind != Fate::Kind::same) ++changed;
      if (fate.kind == Fate::Kind::ambiguous || fate.kind == Fate::Kind::lost) {
        continue;
      }
      if (fate.kind == Fate::Kind::changed) ++followed;
      CHECK(fate.images == std::vector{after.face_by_name.at(name)});
    }
  }
  fmt::print("{} of {} changed faces were followed\n", followed, changed);
  CHECK(followed >= 0.98 * changed);
}

}  // namespace shapemark::test
