#include "geometry/graph/face_graph.hpp"

#include <BRepBuilderAPI_GTransform.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <catch2/catch.hpp>
#include <gp_GTrsf.hxx>

#include "tests/geometry/recognize/found.hpp"

namespace shapemark::test {

TEST_CASE("a face graph joins split faces and knows each edge's convexity", "[graph]") {
  const auto count = [](const FaceGraph& graph, Convexity convexity) {
    return std::ranges::count(graph.edges(), convexity, &GraphEdge::convexity);
  };
  const auto pocketed = milled_plate(obround(10, 10, 20, 8), 4);
  for (const auto& shape : {pocketed, pocketed.Reversed(), as_splines(pocketed)}) {
    const FaceGraph graph{shape};
    CHECK(graph.faces().size() == 11);
    CHECK(count(graph, Convexity::convex) == 16);
    CHECK(count(graph, Convexity::concave) == 4);
    CHECK(count(graph, Convexity::smooth) == 4);
  }
  CHECK(FaceGraph{split_closed_faces(drilled_plate())}.faces().size() == 7);
}

TEST_CASE("a blade is convex and a crack concave, however the part is turned", "[graph]") {
  const auto roller = cylinder({0, 10, 0}, {0, 0, 1}, 20, 5);
  const auto blades = cut(box({0, 0, 0}, {10, 10, 5}), roller);
  const auto crack = fuse(fuse(box({-15, -5, 0}, {30, 5, 5}), box({-15, 0, 0}, {15, 25, 5})), roller);
  gp_Trsf turn;
  turn.SetRotation({{3, 4, 5}, {1, 2, 3}}, GENERATE(range(0, 12)) * 0.5);
  const auto knife_edges = [&](const TopoDS_Shape& shape) {
    const FaceGraph graph{transformed(shape, turn)};
    std::vector<Convexity> found;
    for (const GraphEdge& edge : graph.edges()) {
      if (is_knife_edge(edge.bend)) found.push_back(edge.convexity);
    }
    return found;
  };
  CHECK(knife_edges(blades) == std::vector{Convexity::convex, Convexity::convex});
  CHECK(knife_edges(crack) == std::vector{Convexity::concave});
}

TEST_CASE("simple surfaces are recovered from splines, with their material side", "[graph]") {
  const auto recovered = [](const TopoDS_Shape& shape, std::size_t face) {
    return analytic_surface(faces_of(as_splines(transformed(shape, skew_motion())))[face]);
  };
  const AnalyticSurface bore = analytic_surface(face_near(as_splines(drilled_plate()), {10, 15, 5}));
  CHECK(std::get<gp_Cylinder>(bore.form).Radius() == Approx(3));
  CHECK((bore.concave && bore.recovered));
  const AnalyticSurface cone = recovered(cone_down({0, 0, 0}, 10, 4, 3), 0);
  CHECK(std::abs(std::get<gp_Cone>(cone.form).SemiAngle()) == Approx(M_PI_4));
  CHECK(!cone.concave);
  CHECK(std::get<gp_Sphere>(recovered(BRepPrimAPI_MakeSphere{7.0}.Shape(), 0).form).Radius() == Approx(7));
  CHECK(std::get<gp_Torus>(recovered(BRepPrimAPI_MakeTorus{10.0, 2.0}.Shape(), 0).form).MinorRadius() ==
        Approx(2));
}

TEST_CASE("an oval that is out of round by more than the tolerance is no cylinder", "[graph]") {
  gp_GTrsf stretch;
  stretch.SetValue(1, 1, 1.01);
  const auto oval = BRepBuilderAPI_GTransform{cylinder({0, 0, 0}, {0, 0, 1}, 10, 10), stretch}.Shape();
  CHECK(std::holds_alternative<std::monostate>(analytic_surface(faces_of(oval)[0]).form));
}

}  // namespace shapemark::test
