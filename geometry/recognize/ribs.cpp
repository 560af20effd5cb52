#include "geometry/recognize/families.hpp"
#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

/// Between the two sides.
constexpr double greatest_rib_wedge = radians(11);
/// In thicknesses. A rib that leans on no wall must be longer, or it is a pad.
constexpr double lowest_rib = 1;
constexpr double shortest_rib = 2.5;
constexpr double shortest_free_rib = 5;
/// The share of its length that it stands on. With less it is a blade or a tab.
constexpr double least_foot = 0.7;
/// In lengths. What is higher is an arm or a lug.
constexpr double highest_run_out_rib = 1.2;
constexpr std::size_t most_crest_edges = 16;

struct RibSide {
  std::vector<FaceId> supports;  ///< What it stands on or runs into.
  std::vector<FaceId> crests;    ///< What lies beyond its other edges.
  std::vector<FaceId> roundings;
  const GraphEdge* foot{};  ///< Its longest edge along a support.
  double footing{};         ///< The length of all those.
};

RibSide rib_side(const Workpiece& piece, FaceId id) {
  RibSide side;
  for (const EdgeId member : piece.face(id).outline) {
    const GraphEdge& edge = piece.graph().edge(member);
    // The crest of a gusset passes for a chamfer between its supports.
    const Link link = piece.link_or_edge(id, member);
    const Blend* fillet = link.convexity == Convexity::smooth ? piece.blend(link.face) : nullptr;
    const bool is_foot = link.convexity == Convexity::concave || (fillet != nullptr && fillet->concave);
    if (is_foot) side.footing += edge.length();
    if (is_foot && (side.foot == nullptr || edge.length() > side.foot->length() + piece.tolerance()))
      side.foot = &edge;
    if (link.convexity == Convexity::smooth && piece.face(link.face).surface.concave) continue;
    (is_foot ? side.supports : side.crests).push_back(link.face);
    if (link.blend && !is_foot) side.roundings.push_back(*link.blend);
  }
  make_set(side.supports);
  make_set(side.crests);
  return side;
}

bool is_plain_side(const Workpiece& piece, FaceId id) {
  return piece.face(id).plane() != nullptr && piece.is_available(id) && piece.face(id).openings.empty();
}

bool is_hub(const Workpiece& piece, FaceId id) {
  const GraphFace& face = piece.face(id);
  return axis_of(face.surface) && !face.surface.concave && piece.blend(id) == nullptr;
}

bool are_back_to_back(const Workpiece& piece, FaceId first, FaceId second) {
  return is_plain_side(piece, second) &&
         piece.face(first).normal().IsOpposite(piece.face(second).normal(), greatest_rib_wedge);
}

/// Adds the two sides and the faces of the crest, if they have the proportions of a rib. `highest` is in
/// lengths.
void try_rib(Workpiece& piece, FaceId first, const RibSide& side, FaceId second,
             std::span<const FaceId> crest, double highest) {
  const FaceGraph& graph = piece.graph();
  const GraphFace& a = piece.face(first);
  const GraphFace& b = piece.face(second);
  const gp_Dir across = a.normal().XYZ() - b.normal().XYZ();
  const gp_Vec foot{side.foot->points.front(), side.foot->points.back()};
  if (foot.Crossed(across).Magnitude() <= piece.tolerance()) return;
  gp_Dir up = foot.Crossed(across);
  if (gp_Vec{side.foot->middle, a.centre}.Dot(up) < 0) up.Reverse();
  const gp_Dir along = up ^ across;
  Feature rib{"rib"_type, {first, second}, {}, up, along};
  append(rib.faces, crest);
  const Interval thickness = extent(graph, rib.faces, across);
  const Interval length = extent(graph, rib.faces, along);
  Interval heights = extent(graph, rib.faces, up);
  for (const Link& link : piece.links(first)) {
    if (link.blend && &graph.edge(link.edge) == side.foot) heights.add(extent(graph, *link.blend, up));
  }
  const double shortest = side.supports.size() > 1 ? shortest_rib : shortest_free_rib;
  if (gp_Vec{b.centre, a.centre}.Dot(across) <= 0 || heights.length() < lowest_rib * thickness.length() ||
      length.length() < shortest * thickness.length() || side.footing < least_foot * length.length() ||
      heights.length() > highest * length.length())
    return;
  rib.origin = thickness.middle() * across.XYZ() + length.middle() * along.XYZ() + heights.low * up.XYZ();
  rib.add_length("thickness", thickness.length());
  rib.add_length("height", heights.length());
  rib.add_length("length", length.length());
  if (const double wedge = a.normal().Angle(b.normal().Reversed()); wedge > 2 * same_angle)
    rib.add_angle("draft", wedge / 2);
  piece.add(std::move(rib), Role::boss);
}

void try_whole_rib(Workpiece& piece, FaceId first, const RibSide& side, FaceId second) {
  if (!are_back_to_back(piece, first, second)) return;
  const RibSide other = rib_side(piece, second);
  if (other.crests != side.crests ||
      std::ranges::find_first_of(side.supports, other.supports) == side.supports.end())
    return;
  std::vector<FaceId> crest;
  for (const auto& faces : {side.crests, side.roundings, other.roundings}) append(crest, faces);
  try_rib(piece, first, side, second, crest, Interval{}.low);
}

/// The free faces that ridges lead to from a side, and that lie between it and the other side.
std::vector<FaceId> crest_between(const Workpiece& piece, FaceId first, FaceId second) {
  constexpr double widest_crest = 1.05;
  const FaceGraph& graph = piece.graph();
  const gp_Dir across = piece.face(first).normal().XYZ() - piece.face(second).normal().XYZ();
  const Interval slab = extent(graph, std::array{first, second}, across);
  std::vector<FaceId> faces{first, second};
  for (std::size_t next = 0; next < faces.size() && faces.size() <= most_crest_edges; ++next) {
    for (const EdgeId edge : piece.face(faces[next]).outline) {
      const FaceId id = graph.edge(edge).other(faces[next]);
      Interval both = extent(graph, id, across);
      both.add(slab);
      if (piece.role(id) == Role::free && graph.edge(edge).convexity != Convexity::concave &&
          both.length() < widest_crest * slab.length() && std::ranges::count(faces, id) == 0)
        faces.push_back(id);
    }
  }
  return {faces.begin() + 2, faces.end()};
}

/// The wall of a shell also has a foot on either side, but on faces that have nothing to do with each other.
bool have_one_base(const Workpiece& piece, const RibSide& a, const RibSide& b) {
  const auto are_alike = [&](FaceId one, FaceId other) {
    const GraphFace& first = piece.face(one);
    const GraphFace& second = piece.face(other);
    return first.carrier == second.carrier ||
           (a.supports.size() + b.supports.size() == 2 && first.plane() != nullptr &&
            second.plane() != nullptr && same_direction(first.normal(), second.normal()));
  };
  const auto is_matched = [&](const RibSide& side, const RibSide& other) {
    std::size_t matched = 0;
    std::size_t all = 0;
    for (const FaceId id : side.supports) {
      if (piece.blend(id) != nullptr) continue;
      ++all;
      if (std::ranges::any_of(other.supports, [&](FaceId twin) { return are_alike(id, twin); })) ++matched;
    }
    return 2 * matched > all;
  };
  return is_matched(a, b) && is_matched(b, a);
}

/// The crest need not go all round, nor need the two sides stand on the very same faces.
void try_run_out_rib(Workpiece& piece, FaceId first, const RibSide& side) {
  constexpr double least_likeness = 0.6;
  constexpr double least_crest = 0.5;
  const FaceGraph& graph = piece.graph();
  const GraphFace& face = piece.face(first);
  if (side.foot == nullptr) return;
  const auto foot = static_cast<EdgeId>(side.foot - graph.edges().data());
  const double reach = side.footing / shortest_rib;
  const auto hit = piece.sight().first_hit(point_beside(graph, first, foot, face.area / side.footing / 4),
                                           face.normal().Reversed(), reach);
  if (!hit || !are_back_to_back(piece, first, hit->face)) return;
  const RibSide other = rib_side(piece, hit->face);
  const auto [less, more] = std::minmax({face.area, piece.face(hit->face).area});
  if (!have_one_base(piece, side, other) || less < least_likeness * more ||
      piece.face(hit->face).centre.Distance(face.centre) > 2 * hit->distance + side.footing / 4)
    return;
  const std::vector<FaceId> crest = crest_between(piece, first, hit->face);
  double crested = 0;
  for (const EdgeId edge : face.outline) {
    if (std::ranges::count(crest, graph.edge(edge).other(first)) > 0) crested += graph.edge(edge).length();
  }
  if (crested > least_crest * side.foot->length())
    try_rib(piece, first, side, hit->face, crest, highest_run_out_rib);
}

}  // namespace

void find_run_out_ribs(Workpiece& piece) {
  for (FaceId id = 0; id < piece.face_count() && !piece.is(FormKind::sheet); ++id) {
    if (is_plain_side(piece, id)) try_run_out_rib(piece, id, rib_side(piece, id));
  }
}

void find_ribs(Workpiece& piece) {
  for (FaceId id = 0; id < piece.face_count(); ++id) {
    if (!is_plain_side(piece, id)) continue;
    const RibSide side = rib_side(piece, id);
    const auto is_crest = [&](FaceId crest) {
      return piece.role(crest) == Role::free && piece.face(crest).edges.size() <= most_crest_edges;
    };
    // One on a hub is surely no wall between two cuts, so it need not wait for those.
    if (std::ranges::any_of(side.supports, [&](FaceId support) { return is_hub(piece, support); }))
      try_run_out_rib(piece, id, side);
    if (side.foot == nullptr || side.crests.empty() || !std::ranges::all_of(side.crests, is_crest)) continue;
    const FaceId crest = side.crests.front();
    for (const EdgeId edge : piece.face(crest).edges) {
      const auto link = piece.link_across(crest, edge);
      if (link && piece.is_available(id)) try_whole_rib(piece, id, side, link->face);
    }
  }
}

}  // namespace shapemark::recognition
