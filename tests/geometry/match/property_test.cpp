#include <cstdlib>
#include <random>
#include <set>

#include <fmt/core.h>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRep_Tool.hxx>
#include <OSD.hxx>
#include <Standard_ErrorHandler.hxx>
#include <Standard_Failure.hxx>
#include <catch2/catch.hpp>

#include "geometry/match/correspondence.hpp"
#include "geometry/measure/index.hpp"
#include "model/text/numbers.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark::test {
namespace {

constexpr int usual_seeds = 100;
constexpr int revisions_per_seed = 6;

/// The kernel cannot do every operation, as when a radius does not fit. The solid then stays as it was.
struct Attempts {
  int made{};
  int thrown{};   ///< By an exception or a signal.
  int refused{};  ///< Not done, or with a result that is empty or invalid.
};

/// A solid that is modelled at random, with the kernel's own record of where each face went.
class RandomModel {
 public:
  RandomModel(int seed, Attempts& attempts)
      : random_{static_cast<std::mt19937::result_type>(seed)}, attempts_{attempts} {
    OSD::SetSignal(false);  // Some fillets crash the kernel.
    size_ = {between(30, 60), between(20, 40), between(8, 25)};
    shape_ = box({0, 0, 0}, size_);
  }

  [[nodiscard]] const TopoDS_Shape& shape() const { return shape_; }

  /// One to three operations. Returns, for each old face, the new faces that the kernel made of it.
  std::vector<std::vector<TopoDS_Shape>> revise() {
    descendants_.clear();
    for (const TopoDS_Face& face : faces_of(shape_)) descendants_.push_back({face});
    for (int count = 1 + static_cast<int>(between(0, 3)); count > 0; --count) operate();
    return descendants_;
  }

 private:
  /// Not the standard distribution, whose numbers differ between libraries.
  double between(double low, double high) {
    return std::lerp(low, high, static_cast<double>(random_()) / 4294967296.0);
  }
  Vector point() { return {between(-3, size_[0]), between(-3, size_[1]), between(-3, size_[2])}; }

  void operate() try {
    OCC_CATCH_SIGNALS
    ++attempts_.made;
    const double choice = between(0, 1);
    if (choice < 0.55) {
      cut_something();
    } else if (choice < 0.8) {
      round_an_edge();
    } else {
      move();
    }
  } catch (const Standard_Failure&) {
    ++attempts_.thrown;
  }

  void cut_something() {
    Vector corner = point();
    const auto axis = static_cast<std::size_t>(between(0, 3));
    Vector direction{};
    direction.at(axis) = 1;
    Vector extent{between(3, 14), between(3, 14), between(3, 14)};
    if (between(0, 1) < 0.4) corner.at(axis) = -1;
    extent.at(axis) = 70;
    // Holes come in few sizes, so that there are equal ones to confuse.
    const TopoDS_Shape tool = between(0, 1) < 0.5
                                  ? box(corner, extent)
                                  : cylinder(corner, direction, 3 + 2 * std::floor(between(0, 3)), 70);
    BRepAlgoAPI_Cut operation{shape_, BRepBuilderAPI_Transform{tool, place_, true}.Shape()};
    adopt(operation);
  }

  void round_an_edge() {
    const IndexedShape indexed{shape_};
    const int edge = static_cast<int>(between(0, indexed.index().edges.Extent()));
    const double radius = between(0.4, 2.5);
    if (indexed.index().convexity(edge).value_or(Convexity::smooth) == Convexity::smooth) return;
    BRepFilletAPI_MakeFillet operation{shape_};
    operation.Add(radius, indexed.index().edge(edge));
    operation.Build();
    adopt(operation);
  }

  void move() {
    gp_Trsf motion;
    const gp_Dir axis{between(-1, 1), between(-1, 1), between(0.1, 1)};
    if (between(0, 1) < 0.6) motion.SetRotation({{}, axis}, between(0, 6.28));
    motion.SetTranslationPart(gp_Vec{between(-30, 30), between(-30, 30), between(-30, 30)});
    BRepBuilderAPI_Transform operation{shape_, motion, true};
    if (adopt(operation)) place_.PreMultiply(motion);
  }

  bool adopt(BRepBuilderAPI_MakeShape& operation) {
    if (!operation.IsDone() || faces_of(operation.Shape()).empty() ||
        !BRepCheck_Analyzer{operation.Shape()}.IsValid()) {
      ++attempts_.refused;
      return false;
    }
    shape_ = operation.Shape();
    const IndexedShape indexed{shape_};
    for (std::vector<TopoDS_Shape>& faces : descendants_) {
      std::vector<TopoDS_Shape> next;
      for (const TopoDS_Shape& face : faces) {
        if (indexed.index().faces.Contains(face)) next.push_back(face);
        for (const TopoDS_Shape& image : operation.Modified(face)) {
          if (indexed.index().faces.Contains(image)) next.push_back(image);
        }
      }
      faces = std::move(next);
    }
    return true;
  }

  std::mt19937 random_;
  Attempts& attempts_;
  Vector size_{};
  TopoDS_Shape shape_;
  gp_Trsf place_;
  std::vector<std::vector<TopoDS_Shape>> descendants_;
};

struct Tally {
  int faces{};
  int recovered{};
  int ambiguous{};
  Attempts attempts;
};

void compare_with_history(RandomModel& model, Tally& tally) {
  const IndexedShape before{model.shape()};
  const auto truth = model.revise();
  const IndexedShape modelled{model.shape()};
  // A copy has the same order of faces, but shares none with the old shape.
  const auto readings = match_shapes(before, IndexedShape{BRepBuilderAPI_Copy{model.shape()}.Shape()},
                                     {.edges_and_vertices = false});
  for (std::size_t face = 0; face < truth.size(); ++face) {
    std::set<int> expected;
    for (const TopoDS_Shape& image : truth[face])
      expected.insert(modelled.index().faces.FindIndex(image) - 1);
    const Fate& fate = readings.front().of(Target::Kind::face)[face];
    const auto agrees = [&](const Correspondence& other) {
      return other.of(Target::Kind::face)[face].images == fate.images;
    };
    ++tally.faces;
    if (fate.kind == Fate::Kind::ambiguous || !std::ranges::all_of(readings, agrees)) {
      ++tally.ambiguous;
      continue;
    }
    if (std::ranges::equal(fate.images, expected)) ++tally.recovered;
    if (std::ranges::includes(expected, fate.images)) continue;
    CAPTURE(face, fate.images, expected, centroid_of(before.index().face(static_cast<int>(face))),
            centroid_of(modelled.index().face(fate.images.front())));
    FAIL_CHECK("a face went where the kernel's history does not have it");
  }
}

void compare_revisions(int seed, Tally& tally) {
  RandomModel model{seed, tally.attempts};
  for (int revision = 1; revision <= revisions_per_seed; ++revision) {
    CAPTURE(seed, revision);
    compare_with_history(model, tally);
  }
}

int number_from(const char* variable, int otherwise) {
  const char* text = std::getenv(variable);
  return static_cast<int>(parse_integer(text == nullptr ? "" : text).value_or(otherwise));
}

}  // namespace

TEST_CASE("matching by geometry never contradicts the kernel's history", "[match][property]") {
  const int first = number_from("SHAPEMARK_MATCH_FIRST_SEED", 1);
  const int end = first + number_from("SHAPEMARK_MATCH_SEEDS", usual_seeds);
  Tally tally;
  for (int seed = first; seed < end; ++seed) compare_revisions(seed, tally);
  fmt::print("geometry alone recovered {} of {} faces; {} were ambiguous\n", tally.recovered, tally.faces,
             tally.ambiguous);
  const auto [made, thrown, refused] = tally.attempts;
  fmt::print("of {} operations, the kernel threw in {} and could not do {}\n", made, thrown, refused);
  CHECK(thrown <= 1 + 0.01 * made);
  CHECK(thrown + refused <= 2 + 0.05 * made);
  CHECK(tally.recovered >= 0.98 * tally.faces);
}

TEST_CASE("rare cuts and fillets that look like the old face do not get its tag", "[match]") {
  Tally tally;
  // Faces, holes and fillets that a cut swallows; very shallow cuts; blends that run into a face.
  for (const int seed : {262, 312, 605, 628, 2148, 4032, 1528, 2473, 2789, 401, 1298, 2622})
    compare_revisions(seed, tally);
  CHECK(tally.recovered >= 0.95 * tally.faces);
}

}  // namespace shapemark::test
