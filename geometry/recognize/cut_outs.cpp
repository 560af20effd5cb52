// The cut-outs of a sheet that are in no one flange: they cross a bend, or a tab is bent out of them.

#include <map>

#include "geometry/graph/disjoint_sets.hpp"
#include "geometry/recognize/families.hpp"
#include "geometry/recognize/reading.hpp"

namespace shapemark::recognition {
namespace {

/// A ring of cut edges that is nearly as large as the largest is outline too, as at the far end of a tube.
constexpr double largest_cut_out = 0.9;
constexpr std::size_t fewest_cut_out_faces = 3;

double span_of(const FaceGraph& graph, std::span<const FaceId> faces) {
  Bnd_Box box;
  for (const FaceId id : faces) box.Add(outline_box(graph, id));
  return box.IsVoid() ? 0 : std::sqrt(box.SquareExtent());
}

void try_cut_out(Workpiece& piece, const std::vector<FaceId>& ring) {
  const FaceGraph& graph = piece.graph();
  if (ring.size() < fewest_cut_out_faces ||
      !std::ranges::all_of(ring, [&](FaceId id) { return piece.role(id) == Role::free; }))
    return;
  std::map<FaceId, double> flanges;
  for (const FaceId id : ring) {
    for (const EdgeId member : piece.face(id).edges) {
      const FaceId other = graph.edge(member).other(id);
      if (piece.role(other) == Role::form && piece.face(other).plane() != nullptr)
        flanges[other] += graph.edge(member).length();
    }
  }
  if (flanges.empty()) return;
  // The largest of those that have a fair share of its rim. A tab has as much of it as its window.
  const double most =
      std::ranges::max_element(flanges, {}, [](const auto& entry) { return entry.second; })->second;
  const GraphFace& flange = piece.face(std::ranges::max_element(flanges, {}, [&](const auto& entry) {
                                         return entry.second > most / 2 ? piece.face(entry.first).area : 0;
                                       })->first);
  const gp_Dir up = upward(flange.normal());
  const double thickness = piece.form().thickness;
  const gp_Dir along = length_direction(piece, ring, up);
  const Interval length = extent(graph, ring, along);
  const Interval width = extent(graph, ring, up ^ along);
  const double mouth = height_along(up, flange.centre) + (up.Dot(flange.normal()) > 0 ? 0 : thickness);
  Feature cut_out{"passage"_type, ring,
                  length.middle() * along.XYZ() + width.middle() * (up ^ along).XYZ() + mouth * up.XYZ(),
                  up.Reversed(), along};
  cut_out.add_text("profile", "general");
  cut_out.add_length("length", length.length());
  cut_out.add_length("width", width.length());
  cut_out.add_length("depth", thickness);
  piece.add(std::move(cut_out), Role::closed_cut);
}

}  // namespace

void find_cut_outs(Workpiece& piece) {
  if (!piece.is(FormKind::sheet)) return;
  DisjointSets sets{piece.face_count()};
  for (const GraphEdge& edge : piece.graph().edges()) {
    if (piece.role(edge.left) != Role::form && piece.role(edge.right) != Role::form)
      sets.join(edge.left, edge.right);
  }
  auto rings = sets.sets();
  std::erase_if(rings, [&](const auto& ring) { return piece.role(ring.front()) == Role::form; });
  double outline = 0;
  for (const auto& ring : rings) outline = std::max(outline, span_of(piece.graph(), ring));
  for (const auto& ring : rings) {
    if (span_of(piece.graph(), ring) < largest_cut_out * outline) try_cut_out(piece, ring);
  }
}

}  // namespace shapemark::recognition
