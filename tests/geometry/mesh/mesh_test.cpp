#include "geometry/mesh/mesh.hpp"

#include <numbers>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <catch2/catch.hpp>
#include <gp_Circ.hxx>

#include "model/structure/vectors.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark {
namespace {

/// It is the solid's only if every triangle turns the right way.
double enclosed_volume(const ShapeMesh& mesh) {
  double volume = 0;
  for (const FaceMesh& face : mesh.faces) {
    for (const auto& [a, b, c] : face.triangles)
      volume += dot(face.points[a], cross(face.points[b], face.points[c]));
  }
  return volume / 6;
}

TEST_CASE("a mesh encloses its solid, wherever that is placed", "[mesh]") {
  gp_Trsf motion;
  motion.SetRotation({{5, 0, 0}, {1, 1, 0}}, 1);
  const TopoDS_Shape shape = test::drilled_plate().Moved(motion);
  const ShapeMesh mesh = mesh_shape(shape);
  CHECK(enclosed_volume(mesh) == Approx(40 * 30 * 10 - std::numbers::pi * 9 * 10).epsilon(1e-3));

  const auto faces = test::faces_of(shape);
  REQUIRE(mesh.faces.size() == faces.size());
  for (std::size_t i = 0; i < faces.size(); ++i) {
    const FaceMesh& face = mesh.faces[i];
    const auto [a, b, c] = face.triangles.front();
    const Vector facet = cross(face.points[b] - face.points[a], face.points[c] - face.points[a]);
    CHECK(dot(facet, face.normals[a]) / norm(facet) > 0.95);
    TopLoc_Location location;
    CHECK(BRep_Tool::Triangulation(faces[i], location).IsNull());
  }
}

TEST_CASE("a bore has two rims and a seam", "[mesh]") {
  const ShapeMesh mesh = mesh_shape(test::drilled_plate());
  CHECK(mesh.edges.size() == 15);
  CHECK(std::ranges::count_if(mesh.edges, &EdgeMesh::seam) == 1);
  CHECK(std::ranges::count_if(mesh.edges, [](const EdgeMesh& edge) { return edge.points.size() > 24; }) == 2);
}

TEST_CASE("poles and apexes have unit normals", "[mesh]") {
  for (const TopoDS_Shape& shape :
       {BRepPrimAPI_MakeSphere{5}.Shape(), BRepPrimAPI_MakeCone{5, 0, 8}.Shape()}) {
    const ShapeMesh mesh = mesh_shape(shape);
    REQUIRE_FALSE(mesh.faces[0].normals.empty());
    CHECK(std::ranges::all_of(mesh.faces[0].normals, [](const Vector& n) { return norm(n) == Approx(1); }));
  }
}

TEST_CASE("an edge without faces is sampled along its curve", "[mesh]") {
  const ShapeMesh mesh = mesh_shape(BRepBuilderAPI_MakeEdge{gp_Circ{{}, 7}}.Shape());
  REQUIRE(mesh.edges.size() == 1);
  CHECK(mesh.edges[0].points.size() > 24);
  CHECK(std::ranges::all_of(mesh.edges[0].points, [](const Vector& p) { return norm(p) == Approx(7); }));
}

}  // namespace
}  // namespace shapemark
