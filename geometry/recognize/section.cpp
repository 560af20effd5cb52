#include "geometry/recognize/section.hpp"

#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

constexpr std::size_t most_section_faces = 40;
constexpr std::size_t most_strip_edges = 40;
/// Of the longest edge of a strip that could be its far side.
constexpr double shortest_rail = 0.5;

/// The long edge on the other side of a strip. A plane may turn round the end of a slot and come back, and
/// then it is the nearest.
std::optional<EdgeId> far_rail(const Workpiece& piece, FaceId id, EdgeId entry) {
  const FaceGraph& graph = piece.graph();
  const GraphFace& face = piece.face(id);
  if (piece.role(id) != Role::free || face.outline.size() > most_strip_edges) return std::nullopt;
  const gp_Lin& line = *graph.edge(entry).line();
  const gp_Pnt& start = graph.edge(entry).middle;
  std::vector<EdgeId> rails;
  double longest = 0;
  for (const EdgeId member : face.outline) {
    const GraphEdge& edge = graph.edge(member);
    if (edge.line() == nullptr || !parallel(edge.line()->Direction(), line.Direction()) ||
        line.Distance(edge.middle) <= piece.tolerance() ||
        (face.plane() != nullptr &&
         gp_Vec{start, point_beside(graph, id, entry, 1)}.Dot({start, edge.middle}) < 0))
      continue;
    rails.push_back(member);
    longest = std::max(longest, edge.length());
  }
  std::erase_if(rails, [&](EdgeId rail) { return graph.edge(rail).length() < shortest_rail * longest; });
  if (rails.empty()) return std::nullopt;
  return std::ranges::min(rails, {}, [&](EdgeId rail) { return line.Distance(graph.edge(rail).middle); });
}

}  // namespace

std::vector<FaceId> section_from(const Workpiece& piece, FaceId wall, const Link& mouth) {
  const GraphFace& top = piece.face(mouth.face);
  const auto is_sunk = [&](const gp_Pnt& point) {
    if (top.plane() != nullptr) return gp_Vec{top.centre, point}.Dot(top.normal()) < -piece.tolerance();
    const double rise = distance_from(top.cylinder()->Axis(), point) - top.cylinder()->Radius();
    return (top.surface.concave ? rise : -rise) > piece.tolerance();
  };
  if (top.plane() == nullptr && top.cylinder() == nullptr) return {};
  std::vector<FaceId> strips{wall};
  EdgeId entry = mouth.edge;
  while (strips.size() < most_section_faces) {
    const auto rail = far_rail(piece, strips.back(), entry);
    if (!rail) break;
    const auto link = piece.link_across(strips.back(), *rail);
    if (link && link->convexity == Convexity::convex && piece.face(link->face).carrier == top.carrier)
      return strips;
    if (!is_sunk(piece.graph().edge(*rail).middle)) break;
    strips.push_back(piece.graph().edge(*rail).other(strips.back()));
    entry = *rail;
  }
  return {};
}

}  // namespace shapemark::recognition
