#include "geometry/mesh/ruled_face.hpp"

#include <algorithm>
#include <cmath>

#include <BRepMesh_ShapeTool.hxx>
#include <IMeshData_Curve.hxx>
#include <IMeshData_Edge.hxx>
#include <IMeshData_Face.hxx>
#include <IMeshData_PCurve.hxx>
#include <IMeshData_Wire.hxx>
#include <Poly_Triangulation.hxx>
#include <Precision.hxx>
#include <gp_Lin.hxx>

#include "geometry/mesh/polygon.hpp"

namespace shapemark {
namespace {

/// The points that the kernel has put on the edges of a face, loop after loop.
struct Rim {
  std::vector<gp_Pnt> points;
  std::vector<PlanePoint> places;  ///< In the surface's parameters.
  std::vector<std::size_t> sizes;
  /// Where the kernel wants to be told the number of each point.
  std::vector<std::pair<int*, std::size_t>> numbers;
};

bool add_loop(const IMeshData::IFaceHandle& face, const IMeshData_Wire& wire, Rim& rim) {
  if (wire.IsSet(IMeshData_SelfIntersectingWire) || wire.IsSet(IMeshData_OpenWire)) return false;
  const std::size_t first = rim.points.size();
  const auto is_at = [&](std::size_t corner, const gp_Pnt2d& place) {
    return place.Distance({rim.places[corner][0], rim.places[corner][1]}) < Precision::PConfusion();
  };
  for (int i = 0; i < wire.EdgesNb(); ++i) {
    const auto& edge = wire.GetEdge(i);
    const auto orientation = wire.GetEdgeOrientation(i);
    if (edge->GetDegenerated() || (orientation != TopAbs_FORWARD && orientation != TopAbs_REVERSED))
      return false;
    const auto& on_face = edge->GetPCurve(face.get(), orientation);
    const int count = on_face->ParametersNb();
    if (count < 2 || count != edge->GetCurve()->ParametersNb()) return false;
    for (int step = 0; step < count; ++step) {
      const int at = orientation == TopAbs_FORWARD ? step : count - 1 - step;
      const gp_Pnt2d& place = on_face->GetPoint(at);
      const bool closes = i == wire.EdgesNb() - 1 && step == count - 1;
      if (closes || (i > 0 && step == 0)) {
        const std::size_t corner = closes ? first : rim.points.size() - 1;
        if (!is_at(corner, place)) return false;
        rim.numbers.emplace_back(&on_face->GetIndex(at), corner);
        continue;
      }
      rim.numbers.emplace_back(&on_face->GetIndex(at), rim.points.size());
      rim.points.push_back(edge->GetCurve()->GetPoint(at));
      rim.places.push_back({place.X(), place.Y()});
    }
  }
  rim.sizes.push_back(rim.points.size() - first);
  return rim.sizes.back() >= 3;
}

/// A cylinder or a cone is straight along its second parameter, so a triangle strays by the angle it spans.
std::vector<Triangle> triangles_around(const gp_Ax1& axis, const Rim& rim, const MeshLimits& limits) {
  const auto [low, high] = std::ranges::minmax(rim.places, {}, [](const PlanePoint& one) { return one[1]; });
  // In a flattened picture of the face, the nearest points are those at nearly the same angle.
  const double scale = limits.angle / 16 / (high[1] - low[1]);
  std::vector<PlanePoint> flattened = rim.places;
  for (auto& place : flattened) place[1] *= scale;
  auto triangles = fill_polygon(flattened, rim.sizes);
  const gp_Lin line{axis};
  const auto strays = [&](const Triangle& corners) {
    const auto [a, b, c] = corners;
    const auto [from, to] = std::minmax({rim.places[a][0], rim.places[b][0], rim.places[c][0]});
    const double radius =
        std::max({line.Distance(rim.points[a]), line.Distance(rim.points[b]), line.Distance(rim.points[c])});
    return to - from > limits.angle || radius * (1 - std::cos((to - from) / 2)) > limits.deflection;
  };
  if (std::ranges::any_of(triangles, strays)) return {};
  return triangles;
}

}  // namespace

bool mesh_ruled_face(const IMeshData::IFaceHandle& face, const MeshLimits& limits) {
  const auto& surface = *face->GetSurface();
  const auto type = surface.GetType();
  if (type != GeomAbs_Plane && type != GeomAbs_Cylinder && type != GeomAbs_Cone) return false;
  Rim rim;
  for (int i = 0; i < face->WiresNb(); ++i) {
    if (!add_loop(face, *face->GetWire(i), rim)) return false;
  }
  if (rim.points.empty()) return false;
  const auto triangles =
      type == GeomAbs_Plane
          ? fill_polygon(rim.places, rim.sizes)
          : triangles_around(type == GeomAbs_Cone ? surface.Cone().Axis() : surface.Cylinder().Axis(), rim,
                             limits);
  if (triangles.empty()) return false;

  const auto number = [](std::size_t position) { return static_cast<int>(position) + 1; };
  Handle(Poly_Triangulation) mesh =
      new Poly_Triangulation{static_cast<int>(rim.points.size()), static_cast<int>(triangles.size()), true};
  for (std::size_t i = 0; i < rim.points.size(); ++i) {
    mesh->SetNode(number(i), rim.points[i]);
    mesh->SetUVNode(number(i), {rim.places[i][0], rim.places[i][1]});
  }
  for (std::size_t i = 0; i < triangles.size(); ++i)
    mesh->SetTriangle(number(i), {number(triangles[i][0]), number(triangles[i][1]), number(triangles[i][2])});
  for (const auto& [wanted, corner] : rim.numbers) *wanted = number(corner);
  BRepMesh_ShapeTool::AddInFace(face->GetFace(), mesh);
  return true;
}

}  // namespace shapemark
