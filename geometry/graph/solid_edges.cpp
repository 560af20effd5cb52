#include "geometry/graph/solid_edges.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>

#include "geometry/surface/alignment.hpp"
#include "geometry/surface/fitting.hpp"

namespace shapemark {
namespace {

constexpr double arc_step = radians(15);
constexpr int fewest_curve_steps = 24;
constexpr int most_curve_steps = 96;

struct SharedEdge {
  TopoDS_Edge edge;  ///< As it is oriented in `left`.
  FaceId left{};
  std::optional<FaceId> right;
};

std::vector<SharedEdge> shared_edges(std::span<const GraphFace> faces) {
  constexpr int usual_edges_per_face = 3;
  TopTools_IndexedMapOfShape seen{usual_edges_per_face * static_cast<int>(faces.size())};
  std::vector<SharedEdge> shared;
  for (FaceId face = 0; face < faces.size(); ++face) {
    for (TopExp_Explorer edges{faces[face].pieces.front(), TopAbs_EDGE}; edges.More(); edges.Next()) {
      const auto position = static_cast<std::size_t>(seen.Add(edges.Current()) - 1);
      if (position == shared.size()) {
        shared.push_back({TopoDS::Edge(edges.Current()), face});
      } else if (shared[position].left != face && !shared[position].right) {
        shared[position].right = face;
      }
    }
  }
  return shared;
}

int step_count(const BRepAdaptor_Curve& curve, const GraphEdge& edge) {
  if (edge.line() != nullptr) return 1;
  double steps = fewest_curve_steps;
  if (curve.GetType() == GeomAbs_Circle) {
    steps = (curve.LastParameter() - curve.FirstParameter()) / arc_step - same_angle;
  } else if (curve.GetType() == GeomAbs_BSplineCurve && edge.circle() == nullptr) {
    steps = std::max(fewest_curve_steps / 2, curve.NbKnots());
  }
  return 2 * static_cast<int>(std::ceil(std::clamp<double>(steps, 1, most_curve_steps) / 2));
}

void judge_convexity(GraphEdge& edge, const BRepAdaptor_Curve& curve, std::span<const GraphFace> faces) {
  const auto side = [&](FaceId face) { return EdgeSide{faces[face].pieces.front(), &faces[face].surface}; };
  edge.bend = edge_bend(curve, side(edge.left), side(edge.right));
  edge.convexity = convexity_of(edge.bend);
  // Planes are never tangent: they are one plane, or they meet in a crease.
  if (faces[edge.left].plane() != nullptr && faces[edge.right].plane() != nullptr) {
    edge.convexity = edge.bend < 0 ? Convexity::concave : Convexity::convex;
  }
}

}  // namespace

std::vector<GraphEdge> edges_between(std::span<const GraphFace> faces) {
  const std::vector<SharedEdge> shared = shared_edges(faces);
  TopTools_IndexedMapOfShape vertices{static_cast<int>(shared.size())};
  std::vector<GraphEdge> edges;
  edges.reserve(shared.size());
  for (const auto& [shape, left, right] : shared) {
    if (!right || BRep_Tool::Degenerated(shape) || !BRep_Tool::IsGeometric(shape)) continue;
    const BRepAdaptor_Curve curve{shape};
    const double first = curve.FirstParameter();
    const double last = curve.LastParameter();
    if (Precision::IsInfinite(last - first)) continue;
    GraphEdge edge{.left = left, .right = *right, .curve = analytic_curve(shape), .shape = shape};
    const int steps = step_count(curve, edge);
    edge.points.reserve(steps + 1);
    for (int i = 0; i <= steps; ++i)
      edge.points.push_back(curve.Value(std::lerp(first, last, 1.0 * i / steps)));
    edge.middle = curve.Value((first + last) / 2);
    edge.start = vertices.Add(TopExp::FirstVertex(shape));
    edge.end = vertices.Add(TopExp::LastVertex(shape));
    if ((shape.Orientation() == TopAbs_REVERSED) != is_mirrored(faces[left].pieces.front())) {
      std::ranges::reverse(edge.points);
      std::swap(edge.start, edge.end);
    }
    judge_convexity(edge, curve, faces);
    edges.push_back(std::move(edge));
  }
  return edges;
}

}  // namespace shapemark
