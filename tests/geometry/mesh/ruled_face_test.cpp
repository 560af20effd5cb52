#include <map>

#include <BRepPrimAPI_MakeCone.hxx>
#include <BRep_Tool.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <catch2/catch.hpp>

#include "geometry/mesh/mesh.hpp"
#include "model/io/parallel.hpp"
#include "model/structure/vectors.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark {

TEST_CASE("a cross-drilled shaft or cone has a closed mesh that keeps close to it", "[mesh]") {
  const bool tapers = GENERATE(false, true);
  const auto shape = test::cut(
      tapers ? BRepPrimAPI_MakeCone{10, 6, 40}.Shape() : test::cylinder({0, 0, 0}, {0, 0, 1}, 20, 40),
      test::cylinder({0, -20, 15}, {0, 1, 0}, 9, 40));
  const auto mesh = mesh_shape(shape, usual_patience,
                               [](std::size_t count, const auto& work) { run_in_parallel(count, work, 2); });
  const auto faces = test::faces_of(shape);
  std::map<std::pair<Vector, Vector>, int> sides;
  double furthest = 0;
  for (std::size_t i = 0; i < faces.size(); ++i) {
    ShapeAnalysis_Surface surface{BRep_Tool::Surface(faces[i])};
    const auto& points = mesh.faces[i].points;
    REQUIRE_FALSE(mesh.faces[i].triangles.empty());
    for (const auto& corners : mesh.faces[i].triangles) {
      for (int n = 0; n < 3; ++n) {
        const Vector& from = points[corners[n]];
        const Vector& to = points[corners[(n + 1) % 3]];
        ++sides[{from, to}];
        const Vector middle = 0.5 * (from + to);
        const gp_Pnt point{middle[0], middle[1], middle[2]};
        furthest = std::max(furthest, surface.Value(surface.ValueOfUV(point, 1e-7)).Distance(point));
      }
    }
  }
  CHECK(furthest < 1e-3 * norm({20, 20, 40}));
  CHECK(std::ranges::all_of(sides, [&](const auto& side) {
    return side.second == 1 && sides.contains({side.first.second, side.first.first});
  }));
}

}  // namespace shapemark
