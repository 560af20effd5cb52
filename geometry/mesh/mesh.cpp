#include "geometry/mesh/mesh.hpp"

#include <algorithm>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepGProp_Face.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopoDS.hxx>

#include "geometry/mesh/triangulate.hpp"
#include "geometry/surface/coordinates.hpp"
#include "model/structure/vectors.hpp"

namespace shapemark {
namespace {

constexpr double share_of_diagonal = 1e-3;
/// In radians: a circle has at least 24 segments.
constexpr double angular_deflection = 0.5;

double linear_deflection(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box);
  const Bnd_Box finite = box.FinitePart();
  const double diagonal = finite.IsVoid() ? 0 : std::sqrt(finite.SquareExtent());
  return std::max(share_of_diagonal * diagonal, Precision::Confusion());
}

/// The surface's own normals where it has them; at a pole or an apex, those of the triangles around.
std::vector<Vector> normals_of(const TopoDS_Face& face, const Poly_Triangulation& nodes,
                               const FaceMesh& mesh) {
  std::vector<Vector> normals(mesh.points.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    const Vector facet = cross(mesh.points[b] - mesh.points[a], mesh.points[c] - mesh.points[a]);
    for (const std::uint32_t corner : {a, b, c}) normals[corner] = normals[corner] + facet;
  }
  if (nodes.HasUVNodes() && BRep_Tool::IsGeometric(face)) {
    const BRepGProp_Face surface{face};
    for (int i = 1; i <= nodes.NbNodes(); ++i) {
      gp_Pnt point;
      gp_Vec exact;
      surface.Normal(nodes.UVNode(i).X(), nodes.UVNode(i).Y(), point, exact);
      if (exact.Magnitude() > Precision::Confusion()) normals[i - 1] = to_vector(exact.XYZ());
    }
  }
  for (Vector& normal : normals) {
    const double length = norm(normal);
    normal = std::isnormal(length) ? (1 / length) * normal : Vector{0, 0, 1};
  }
  return normals;
}

FaceMesh mesh_of_face(const TopoDS_Face& face) {
  FaceMesh mesh;
  TopLoc_Location location;
  const auto& nodes = BRep_Tool::Triangulation(face, location);
  if (nodes.IsNull()) return mesh;
  for (int i = 1; i <= nodes->NbNodes(); ++i) {
    mesh.points.push_back(to_vector(nodes->Node(i).Transformed(location).XYZ()));
  }
  for (int i = 1; i <= nodes->NbTriangles(); ++i) {
    auto& corners = mesh.triangles.emplace_back();
    for (int corner = 0; corner < 3; ++corner) corners[corner] = nodes->Triangle(i)(corner + 1) - 1;
    if (face.Orientation() == TopAbs_REVERSED) std::swap(corners[1], corners[2]);
  }
  mesh.normals = normals_of(face, *nodes, mesh);
  return mesh;
}

/// The kernel's mesher gives up on some valid faces that close on themselves, yet takes their halves.
FaceMesh mesh_in_halves(const TopoDS_Shape& face, const MeshLimits& limits) {
  FaceMesh mesh;
  try {
    ShapeUpgrade_ShapeDivideClosed halves{BRepBuilderAPI_Copy{face}.Shape()};
    if (!halves.Perform()) return mesh;
    mesh.rough = !triangulate(halves.Result(), limits).empty();
    for (TopExp_Explorer half{halves.Result(), TopAbs_FACE}; half.More(); half.Next()) {
      append_mesh(mesh, mesh_of_face(TopoDS::Face(half.Current())));
    }
  } catch (const Standard_Failure&) {
    return {};
  }
  return mesh;
}

std::vector<Vector> points_on_face(const TopoDS_Edge& edge, const TopoDS_Face& face) {
  std::vector<Vector> points;
  TopLoc_Location location;
  const auto& nodes = BRep_Tool::Triangulation(face, location);
  if (nodes.IsNull()) return points;
  const auto& polygon = BRep_Tool::PolygonOnTriangulation(edge, nodes, location);
  for (int i = 1; !polygon.IsNull() && i <= polygon->NbNodes(); ++i) {
    points.push_back(to_vector(nodes->Node(polygon->Node(i)).Transformed(location).XYZ()));
  }
  return points;
}

EdgeMesh mesh_of_edge(const TopoDS_Edge& edge, const TopTools_ListOfShape& faces, double deflection) {
  EdgeMesh mesh;
  if (BRep_Tool::Degenerated(edge)) return mesh;
  for (const TopoDS_Shape& face : faces) {
    if (mesh.points.empty()) mesh.points = points_on_face(edge, TopoDS::Face(face));
  }
  mesh.seam = faces.Size() == 2 && faces.First().IsSame(faces.Last());
  if (!mesh.points.empty() || !BRep_Tool::IsGeometric(edge)) return mesh;
  const BRepAdaptor_Curve curve{edge};
  if (Precision::IsInfinite(curve.FirstParameter()) || Precision::IsInfinite(curve.LastParameter()))
    return mesh;
  const GCPnts_TangentialDeflection samples{curve, angular_deflection / 2, deflection};
  for (int i = 1; i <= samples.NbPoints(); ++i) mesh.points.push_back(to_vector(samples.Value(i).XYZ()));
  return mesh;
}

}  // namespace

void append_mesh(FaceMesh& whole, const FaceMesh& piece) {
  const auto first = static_cast<std::uint32_t>(whole.points.size());
  whole.points.insert(whole.points.end(), piece.points.begin(), piece.points.end());
  whole.normals.insert(whole.normals.end(), piece.normals.begin(), piece.normals.end());
  for (const auto& [a, b, c] : piece.triangles) whole.triangles.push_back({first + a, first + b, first + c});
}

void append_segments(std::vector<Vector>& ends, const std::vector<Vector>& line) {
  for (std::size_t i = 1; i < line.size(); ++i) ends.insert(ends.end(), {line[i - 1], line[i]});
}

ShapeMesh mesh_shape(const TopoDS_Shape& shape, std::chrono::duration<double> patience,
                     const Spread& spread) {
  // The kernel stores a mesh in the shape, which may belong to the user's document.
  BRepBuilderAPI_Copy copy{shape, false, false};
  const double deflection = linear_deflection(copy.Shape());
  const MeshLimits limits{deflection, angular_deflection, patience};
  const auto rough = triangulate(copy.Shape(), limits, spread);

  const auto each = [&](TopAbs_ShapeEnum type, const auto& visit) {
    TopTools_IndexedMapOfShape originals;
    TopExp::MapShapes(shape, type, originals);
    for (int i = 1; i <= originals.Extent(); ++i) {
      visit(copy.ModifiedShape(originals(i)).Oriented(originals(i).Orientation()));
    }
  };
  TopTools_IndexedDataMapOfShapeListOfShape faces_at;
  TopExp::MapShapesAndAncestors(copy.Shape(), TopAbs_EDGE, TopAbs_FACE, faces_at);

  ShapeMesh mesh;
  each(TopAbs_FACE, [&](const TopoDS_Shape& face) {
    FaceMesh& meshed = mesh.faces.emplace_back(mesh_of_face(TopoDS::Face(face)));
    meshed.rough =
        std::ranges::any_of(rough, [&](const TopoDS_Shape& other) { return other.IsPartner(face); });
    if (meshed.triangles.empty()) meshed = mesh_in_halves(face, limits);
  });
  each(TopAbs_EDGE, [&](const TopoDS_Shape& edge) {
    const TopTools_ListOfShape* faces = faces_at.Seek(edge);
    mesh.edges.push_back(
        mesh_of_edge(TopoDS::Edge(edge), faces ? *faces : TopTools_ListOfShape{}, deflection));
  });
  each(TopAbs_VERTEX, [&](const TopoDS_Shape& vertex) {
    mesh.vertices.push_back(to_vector(BRep_Tool::Pnt(TopoDS::Vertex(vertex)).XYZ()));
  });
  return mesh;
}

}  // namespace shapemark
