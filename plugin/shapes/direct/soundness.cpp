#include "plugin/shapes/direct/soundness.hpp"

#include <array>
#include <cmath>
#include <optional>
#include <unordered_map>
#include <vector>

#include <BRepBndLib.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Geom2d_Line.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Solid.hxx>

#include "geometry/occt/first_vertex.hpp"
#include "plugin/shapes/direct/geometry_reader.hpp"

namespace shapemark::direct {
namespace {

/// The volume between `apex` and the face, roughly: Green's theorem turns it into a sum along the edges.
double rough_volume(const TopoDS_Face& face, const gp_Pnt& apex) {
  const GeomAdaptor_Surface surface{BRep_Tool::Surface(face)};
  const bool is_flat = surface.GetType() == GeomAbs_Plane;
  const auto density = [&](double u, double v) {
    gp_Pnt point;
    gp_Vec along_u;
    gp_Vec along_v;
    surface.D1(u, v, point, along_u, along_v);
    return gp_Vec{apex, point}.Dot(along_u.Crossed(along_v)) / 3;
  };
  // Where Gauss's rule for two points looks.
  constexpr std::array nodes{0.2113248654051871, 0.7886751345948129};
  std::optional<double> base;
  double volume = 0;
  for (TopExp_Explorer edge{face, TopAbs_EDGE}; edge.More(); edge.Next()) {
    double first{};
    double last{};
    const auto curve = BRep_Tool::CurveOnSurface(TopoDS::Edge(edge.Current()), face, first, last);
    if (curve.IsNull()) throw Unsuited{"an edge that healing left without a parameter curve"};
    if (!base) base = curve->Value(first).Y();
    const int pieces = is_flat && curve->IsKind(STANDARD_TYPE(Geom2d_Line)) ? 1 : 4;
    const double step = (last - first) / pieces;
    const double sign = edge.Current().Orientation() == TopAbs_FORWARD ? -1 : 1;
    for (int i = 0; i < 2 * pieces; ++i) {
      gp_Pnt2d place;
      gp_Vec2d speed;
      const int piece = i / 2;
      curve->D1(first + step * (piece + nodes.at(i % 2)), place, speed);
      const double weight = sign * speed.X() * step * (place.Y() - *base) / 4;
      if (weight == 0) continue;
      for (const double node : nodes)
        volume += weight * density(place.X(), std::lerp(*base, place.Y(), node));
    }
  }
  return volume;
}

/// The faces on the two sides of an edge, by their positions.
using Sides = std::array<int, 2>;
constexpr int no_face = -1;

bool hang_together(const std::unordered_map<const void*, Sides>& edges, std::size_t faces) {
  std::vector<std::vector<int>> neighbours(faces);
  for (const auto& [edge, sides] : edges) {
    if (sides[0] == no_face || sides[1] == no_face) continue;
    neighbours[sides[0]].push_back(sides[1]);
    neighbours[sides[1]].push_back(sides[0]);
  }
  std::vector<bool> seen(faces);
  std::vector<int> reached{0};
  seen[0] = true;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const int next : neighbours[reached[i]]) {
      if (!seen[next]) reached.push_back(next);
      seen[next] = true;
    }
  }
  return reached.size() == faces;
}

TopoDS_Solid solid_of(const TopoDS_Shape& shell) {
  TopoDS_Solid solid;
  BRep_Builder{}.MakeSolid(solid);
  BRep_Builder{}.Add(solid, shell);
  return solid;
}

/// Throws Unsuited unless these points are all in or all outside a shell that looks outwards, as `wanted`
/// says.
void require_points(const TopoDS_Shape& shell, const std::vector<gp_Pnt>& points, TopAbs_State wanted) {
  if (points.empty()) return;
  BRepClass3d_SolidClassifier classifier{solid_of(shell)};
  for (const gp_Pnt& point : points) {
    classifier.Perform(point, Precision::Confusion());
    if (classifier.State() != wanted) throw Unsuited{"a void that is not in the material"};
  }
}

}  // namespace

void require_sound_shell(const TopoDS_Shape& shell, bool is_closed) {
  std::unordered_map<const void*, Sides> edges;
  int faces = 0;
  for (TopExp_Explorer face{shell, TopAbs_FACE}; face.More(); face.Next(), ++faces) {
    for (TopExp_Explorer use{face.Current(), TopAbs_EDGE}; use.More(); use.Next()) {
      const auto& edge = TopoDS::Edge(use.Current());
      if (BRep_Tool::Degenerated(edge)) continue;
      auto& sides = edges.try_emplace(edge.TShape().get(), Sides{no_face, no_face}).first->second;
      int& side = sides[edge.Orientation() == TopAbs_FORWARD ? 0 : 1];
      if (side != no_face) throw Unsuited{"faces that disagree on which side is out"};
      side = faces;
    }
  }
  if (edges.empty() || !hang_together(edges, faces)) throw Unsuited{"a shell in several pieces"};
  if (!is_closed) return;
  for (const auto& [edge, sides] : edges) {
    if (sides[0] == no_face || sides[1] == no_face) throw Unsuited{"a solid that is not closed"};
  }
}

TopoDS_Shape as_void(const TopoDS_Shape& shell) {
  BRepClass3d_SolidClassifier classifier{solid_of(shell)};
  classifier.PerformInfinitePoint(Precision::Confusion());
  return classifier.State() == TopAbs_IN ? shell : shell.Reversed();
}

void require_sound_solid(const TopoDS_Shape& solid) {
  std::vector<TopoDS_Shape> shells;  // Each looks outwards.
  std::vector<gp_Pnt> on_voids;
  for (TopoDS_Iterator shell{solid}; shell.More(); shell.Next()) {
    shells.push_back(shells.empty() ? shell.Value() : shell.Value().Reversed());
    const gp_Pnt apex = first_vertex(shells.back());
    if (shells.size() > 1) on_voids.push_back(apex);
    double volume = 0;
    for (TopExp_Explorer face{shells.back(), TopAbs_FACE}; face.More(); face.Next())
      volume += rough_volume(TopoDS::Face(face.Current()), apex);
    if (!(volume > 0)) throw Unsuited{"a solid that may be inside out"};
  }
  require_points(shells.front(), on_voids, TopAbs_IN);
  for (std::size_t i = 0; i < on_voids.size(); ++i) {
    Bnd_Box box;
    BRepBndLib::Add(shells[i + 1], box, false);
    std::vector<gp_Pnt> near;
    for (std::size_t other = 0; other < on_voids.size(); ++other) {
      if (other != i && !box.IsOut(on_voids[other])) near.push_back(on_voids[other]);
    }
    require_points(shells[i + 1], near, TopAbs_OUT);
  }
}

}  // namespace shapemark::direct
