#include "geometry/contact/contacts.hpp"

#include <catch2/catch.hpp>

#include "tests/geometry/recognize/found.hpp"

namespace shapemark::test {
namespace {

MatingFaces mating_faces_of(const TopoDS_Shape& shape) {
  return MatingFaces{{std::make_shared<const FaceGraph>(shape)}};
}

gp_Trsf shifted_by(double x, double y, double z) {
  gp_Trsf motion;
  motion.SetTranslation(gp_Vec{x, y, z});
  return motion;
}

/// Both sides of each contact, with the two parts turned together by `turn`.
Lines contacts_of(const TopoDS_Shape& first, const TopoDS_Shape& second, const gp_Trsf& place,
                  const gp_Trsf& turn = {}) {
  const MatingFaces a = mating_faces_of(first);
  const MatingFaces b = mating_faces_of(second);
  Lines lines;
  for (const Contact& contact : contacts_between({&a, turn}, {&b, turn * place})) {
    for (const FoundFeature& side : contact)
      lines.push_back(describe(side) + " at " + describe(side.placement));
  }
  std::ranges::sort(lines);
  return lines;
}

}  // namespace

TEST_CASE("a planar contact has the area that two faces share", "[contact]") {
  const Lines expected{"planar contact (1): area 200 at (10, 5, 0) along (0, 0, -1)",
                       "planar contact (1): area 200 at (30, 25, 10) along (0, 0, 1)"};
  CHECK(contacts_of(plate(), plate(), shifted_by(20, 20, 10)) == expected);
  CHECK(contacts_of(plate(), plate(), shifted_by(20, 20, 10), skew_motion()) == expected);
  gp_Trsf mirror;
  mirror.SetMirror(gp_Ax2{{0, 0, 10}, gp::DZ()});
  CHECK(contacts_of(plate(), plate(), shifted_by(20, 20, 0) * mirror) ==
        Lines{"planar contact (1): area 200 at (10, 5, 10) along (0, 0, 1)", expected[1]});
}

TEST_CASE("faces that are apart, or meet only along an edge, do not touch", "[contact]") {
  CHECK(contacts_of(plate(), plate(), shifted_by(0, 0, 10.02)).empty());
  CHECK(contacts_of(plate(), plate(), shifted_by(40, 0, 10)).empty());
}

TEST_CASE("the area of a contact is exact where arcs cross or coincide", "[contact]") {
  const auto disc = cylinder({0, 0, 0}, {0, 0, 1}, 10, 2);
  CHECK(contacts_of(disc, disc, shifted_by(0, 0, 2))[0] ==
        "planar contact (1): area 78.54 at (0, 0, 0) along (0, 0, -1)");
  CHECK(contacts_of(disc, disc, shifted_by(3, 4, 2))[1] ==
        "planar contact (1): area 30.709 at (1.5, 2, 2) along (0, 0, 1)");
  CHECK(contacts_of(plate(), disc, shifted_by(20, 0, 10))[1] ==
        "planar contact (1): area 39.27 at (20, 2.122, 10) along (0, 0, 1)");
}

TEST_CASE("a bolt fits its hole and rests on the plate", "[contact]") {
  const auto bolt = [](double diameter) {
    return fuse(cylinder({0, 0, 0}, {0, 0, 1}, 10, 4), cylinder({0, 0, 0}, {0, 0, -1}, diameter, 8));
  };
  CHECK(contacts_of(split_closed_faces(drilled_plate()), bolt(5.5), shifted_by(10, 15, 10)) ==
        Lines{"cylindrical fit (1): diameter 5.5, clearance 0.5 at (0, 0, -4) along (0, 0, 1)",
              "cylindrical fit (2): diameter 6, clearance 0.5 at (10, 15, 6) along (0, 0, 1)",
              "planar contact (1): area 50.265 at (0, 0, 0) along (0, 0, -1)",
              "planar contact (1): area 50.265 at (10, 15, 10) along (0, 0, 1)"});
  CHECK(contacts_of(drilled_plate(), bolt(6.1), shifted_by(10, 15, 11))[0].starts_with(
      "cylindrical fit (1): diameter 6, clearance -0.1 "));
  CHECK(contacts_of(drilled_plate(), bolt(3), shifted_by(10, 15, 11)).empty());
}

TEST_CASE("only parts that lie together are paired", "[contact]") {
  const MatingFaces faces = mating_faces_of(plate());
  std::vector<PlacedPart> stack(1000);
  for (std::size_t i = 0; i < stack.size(); ++i)
    stack[i] = {&faces, shifted_by(0, 0, 10.0 * static_cast<double>(i))};
  CHECK(neighbouring_parts(stack).size() == 999);
}

}  // namespace shapemark::test
