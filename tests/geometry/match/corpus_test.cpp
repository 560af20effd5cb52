#include <fmt/core.h>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepClass3d_SolidExplorer.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <TopoDS_Vertex.hxx>
#include <catch2/catch.hpp>

#include "geometry/match/correspondence.hpp"
#include "tests/support/files.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark::test {
namespace {

/// The oracle uses the kernel's own integrals and distances, and nothing of the matcher.
struct Witness {
  explicit Witness(const TopoDS_Face& shape) : face{shape} {
    BRepGProp::SurfaceProperties(face, properties);
    BRepClass3d_SolidExplorer::FindAPointInTheFace(face, inner);
  }

  [[nodiscard]] bool lies_on(const Witness& other) const {
    constexpr double touching = 0.01;
    const BRepExtrema_DistShapeShape distance{BRepBuilderAPI_MakeVertex{inner}.Vertex(), other.face};
    return distance.IsDone() && distance.Value() < touching;
  }
  [[nodiscard]] bool is_unchanged_as(const Witness& other) const {
    return properties.CentreOfMass().Distance(other.properties.CentreOfMass()) < 1e-3 &&
           std::abs(properties.Mass() - other.properties.Mass()) < 1e-5 * properties.Mass() && lies_on(other);
  }

  TopoDS_Face face;
  GProp_GProps properties;
  gp_Pnt inner;
};

std::vector<Witness> witnesses_of(const TopoDS_Shape& shape) {
  const std::vector<TopoDS_Face> faces = faces_of(shape);
  return {faces.begin(), faces.end()};
}

}  // namespace

TEST_CASE("every face of a turned copy of a real part is itself", "[match][corpus]") {
  NEEDS_SHARED();
  // Helical threads, tori that the kernel's boxes miss, and an assembly of touching spline parts.
  const std::string name = GENERATE("occt_screw_m6", "ap242_wheel_holder", "as1_oc_214");
  const TopoDS_Shape shape = read_step(shared_path("corpus/" + name + ".stp"));
  gp_Trsf turn;
  turn.SetRotation({{3, 4, 5}, {1, 2, 3}}, 1.1);
  const auto readings =
      match_shapes(IndexedShape{shape}, IndexedShape{BRepBuilderAPI_Transform{shape, turn, true}.Shape()});
  int face = 0;
  for (const Fate& fate : readings.front().of(Target::Kind::face)) {
    CAPTURE(name, face);
    CHECK(fate.kind == Fate::Kind::same);
    CHECK(fate.images == std::vector{face++});
  }
}

TEST_CASE("unchanged faces of real revisions keep their tags, and get no others", "[match][corpus]") {
  NEEDS_SHARED();
  const auto [old_name, new_name] = GENERATE(from_range(corpus_revisions));
  const TopoDS_Shape old_shape = read_step(shared_path("corpus/" + old_name + ".stp"));
  const TopoDS_Shape new_shape = read_step(shared_path("corpus/" + new_name + ".stp"));
  const auto readings = match_shapes(IndexedShape{old_shape}, IndexedShape{new_shape});
  REQUIRE(readings.size() == 1);
  const std::vector<Fate>& fates = readings.front().of(Target::Kind::face);
  const std::vector<Witness> before = witnesses_of(old_shape);
  const std::vector<Witness> after = witnesses_of(new_shape);
  int unchanged = 0;
  for (std::size_t face = 0; face < before.size(); ++face) {
    CAPTURE(old_name, face);
    const Fate& fate = fates[face];
    const auto twin = std::ranges::find_if(
        after, [&](const Witness& other) { return before[face].is_unchanged_as(other); });
    if (twin != after.end()) {
      ++unchanged;
      CHECK(fate.kind == Fate::Kind::same);
      CHECK(fate.images == std::vector{static_cast<int>(twin - after.begin())});
      CHECK_FALSE(fate.merged);
    } else if (fate.kind == Fate::Kind::same && readings.front().motion.Form() == gp_Identity) {
      CHECK(std::ranges::any_of(fate.images, [&](int image) { return before[face].lies_on(after[image]); }));
    }
  }
  const auto count = [&](Fate::Kind kind) { return std::ranges::count(fates, kind, &Fate::kind); };
  fmt::print("{}: {} faces, {} unchanged by the oracle; {} same, {} changed, {} lost, {} ambiguous\n",
             old_name, before.size(), unchanged, count(Fate::Kind::same), count(Fate::Kind::changed),
             count(Fate::Kind::lost), count(Fate::Kind::ambiguous));
  CHECK(count(Fate::Kind::same) + count(Fate::Kind::changed) > 0);
}

TEST_CASE("a real revision that was also moved is matched as it is in place", "[match][corpus][moved]") {
  NEEDS_SHARED();
  // As splines, the faces have lost the frames of their stored surfaces.
  const auto [old_name, new_name, rebuilt] =
      GENERATE(table<std::string, std::string, bool>({{"rev_backpack_a", "rev_backpack_b", true},
                                                      {"rev_dowel_a", "rev_dowel_b", false},
                                                      {"rev_feet_a", "rev_feet_b", true},
                                                      {"rev_plate_a", "rev_plate_b", true},
                                                      {"nist_ctc01_ap203", "nist_ctc01_ap242", false},
                                                      {"nist_ctc03_ap203", "nist_ctc03_ap242", false},
                                                      {"nist_ftc06_ap203", "nist_ftc06_ap242", false}}));
  const IndexedShape before{read_step(shared_path("corpus/" + old_name + ".stp"))};
  const TopoDS_Shape revised = read_step(shared_path("corpus/" + new_name + ".stp"));
  gp_Trsf turn;
  turn.SetRotation({{30, -4, 5}, {3, -1, 2}}, 2.2);
  const TopoDS_Shape moved = BRepBuilderAPI_Transform{revised, turn, true}.Shape();
  const MatchOptions options{.edges_and_vertices = false};
  const auto in_place = match_shapes(before, IndexedShape{revised}, options).front().of(Target::Kind::face);
  const auto readings = match_shapes(before, IndexedShape{rebuilt ? as_splines(moved) : moved}, options);
  const auto is_followed = [](const Fate& fate) {
    return fate.kind == Fate::Kind::same || fate.kind == Fate::Kind::changed;
  };
  int agreed = 0;
  for (std::size_t face = 0; face < in_place.size(); ++face) {
    const Fate& fate = readings.front().of(Target::Kind::face)[face];
    const bool is_sure = std::ranges::all_of(readings, [&](const Correspondence& reading) {
      return reading.of(Target::Kind::face)[face].images == fate.images;
    });
    if (!is_sure || !is_followed(fate) || !is_followed(in_place[face])) continue;
    CAPTURE(old_name, face);
    CHECK(fate.images == in_place[face].images);
    ++agreed;
  }
  fmt::print("{}: {} of {} faces followed alike\n", old_name, agreed,
             std::ranges::count_if(in_place, is_followed));
  CHECK(agreed > 0);
}

TEST_CASE("no motion takes one real part onto another", "[match][corpus][moved]") {
  NEEDS_SHARED();
  std::vector<std::pair<std::string, IndexedShape>> parts;
  for (const std::string name : {"parts/turned_wheel", "parts/turned_pin", "parts/milled_body",
                                 "parts/milled_anc101", "corpus/rev_plate_a", "corpus/rev_feet_a"})
    parts.emplace_back(name, read_step(shared_path(name + ".stp")));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      CAPTURE(parts[i].first, parts[j].first);
      const auto readings = match_shapes(parts[i].second, parts[j].second, {.edges_and_vertices = false});
      CHECK(readings.front().motion.Form() == gp_Identity);
    }
  }
}

}  // namespace shapemark::test
