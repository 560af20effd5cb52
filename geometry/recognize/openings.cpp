#include "geometry/recognize/openings.hpp"

#include <map>

#include <BRep_Tool.hxx>

#include "geometry/graph/disjoint_sets.hpp"
#include "geometry/surface/fitting.hpp"
#include "geometry/surface/oriented_surface.hpp"

namespace shapemark::recognition {
namespace {

/// The length of the mean of a loop's normals. Those of a loop that goes round the face cancel.
constexpr double least_mean_normal = 0.5;

/// It points out of the material for an outline, and into it for an inner loop.
gp_XYZ vector_area(const FaceGraph& graph, FaceId id, std::span<const EdgeId> loop) {
  const gp_XYZ origin = graph.edge(loop.front()).middle.XYZ();
  gp_XYZ area;
  for (const EdgeId member : loop) {
    const GraphEdge& edge = graph.edge(member);
    for (std::size_t i = 1; i < edge.points.size(); ++i) {
      area += (edge.left == id ? 0.5 : -0.5) *
              (edge.points[i - 1].XYZ() - origin).Crossed(edge.points[i].XYZ() - origin);
    }
  }
  return area;
}

/// The sum of a face's normals along one of its edges, each times the length that it stands for.
gp_XYZ normals_along(const GraphFace& face, const GraphEdge& edge) {
  constexpr int steps = 8;
  gp_XYZ sum;
  if (face.is_free_form()) {
    const OrientedSurface surface{face.pieces.front()};
    double first = 0;
    double last = 0;
    BRep_Tool::Range(edge.shape, first, last);
    for (int i = 0; i < steps; ++i) {
      if (const auto normal = surface.normal_on(edge.shape, std::lerp(first, last, (i + 0.5) / steps)))
        sum += edge.length() / steps * normal->XYZ();
    }
    return sum;
  }
  for (std::size_t i = 1; i < edge.points.size(); ++i) {
    if (const auto normal = outward_normal(face.surface, edge.points[i]))
      sum += edge.points[i].Distance(edge.points[i - 1]) * normal->XYZ();
  }
  return sum;
}

}  // namespace

std::vector<Opening> openings_in(const FaceGraph& graph, FaceId id) {
  const GraphFace& face = graph.face(id);
  std::vector<Opening> openings;
  if (face.plane() != nullptr) {
    for (const std::vector<EdgeId>& loop : face.openings)
      openings.push_back({loop, face.normal(), vector_area(graph, id, loop).Modulus()});
    return openings;
  }
  if (face.edges.size() < 3) return openings;
  auto loops = chains_among(graph, face.edges);
  if (loops.size() < 2) return openings;
  for (std::vector<EdgeId>& loop : loops) {
    gp_XYZ normals;
    for (const EdgeId edge : loop) normals += normals_along(face, graph.edge(edge));
    if (normals.Modulus() <= least_mean_normal * length_of(graph, loop)) continue;
    const double area = -vector_area(graph, id, loop).Dot(normals.Normalized());
    if (area > 0) openings.push_back({std::move(loop), normals, area});
  }
  return openings;
}

std::vector<std::vector<EdgeId>> chains_among(const FaceGraph& graph, std::span<const EdgeId> edges) {
  DisjointSets sets{edges.size()};
  std::map<int, std::size_t> at_vertex;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    for (const int vertex : {graph.edge(edges[i]).start, graph.edge(edges[i]).end})
      sets.join(i, at_vertex.emplace(vertex, i).first->second);
  }
  auto chains = sets.sets();
  for (auto& chain : chains) {
    for (std::size_t& member : chain) member = edges[member];
  }
  return chains;
}

double length_of(const FaceGraph& graph, std::span<const EdgeId> edges) {
  double length = 0;
  for (const EdgeId edge : edges) length += graph.edge(edge).length();
  return length;
}

}  // namespace shapemark::recognition
