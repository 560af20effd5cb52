// Bosses that are no whole prism on one plane, found as all that rises from a base: cuts have broken into
// them, their tops slant, or the base is curved.

#include <map>
#include <set>

#include "geometry/recognize/bosses.hpp"
#include "geometry/recognize/families.hpp"
#include "geometry/recognize/reading.hpp"

namespace shapemark::recognition {
namespace {

constexpr std::size_t most_lump_faces = 150;
/// What covers more of the part, or has no one flat top and covers more of its base, is the part's body.
constexpr double greatest_lump_share = 0.35;
/// In widths. What is longer, and higher than it is wide, is left to the ribs.
constexpr double longest_pad = 5;
constexpr double gentlest_pad_wall = radians(31);

/// The faces that hang together above the plane of a base, whichever features have them.
struct Lump {
  gp_Dir up;
  double foot{};
  std::vector<FaceId> faces;
  std::vector<FaceId> footed;  ///< The available ones that stand on the plane.
  std::vector<FaceId> bases;   ///< What they stand on.
};

/// `seeds` loses the faces. Empty if they are too many. `own` is false for each face, before and after.
std::optional<Lump> lump_from(const Workpiece& piece, FaceId base, FaceId seed, std::set<FaceId>& seeds,
                              std::vector<bool>& own) {
  const FaceGraph& graph = piece.graph();
  const GraphFace& plane = piece.face(base);
  Lump lump{plane.normal(), height_along(plane.normal(), plane.centre), {seed}};
  own[seed] = true;
  for (std::size_t next = 0; next < lump.faces.size() && lump.faces.size() <= most_lump_faces; ++next) {
    const FaceId id = lump.faces[next];
    for (const EdgeId edge : piece.face(id).edges) {
      const FaceId other = graph.edge(edge).other(id);
      if (!own[other] && extent(graph.edge(edge), lump.up).high > lump.foot + piece.tolerance()) {
        own[other] = true;
        lump.faces.push_back(other);
      }
    }
    for (const Link& link : piece.links(id)) {
      if (link.convexity != Convexity::concave || piece.face(link.face).carrier != plane.carrier ||
          !piece.is_available(id))
        continue;
      lump.footed.push_back(id);
      lump.bases.push_back(link.face);
    }
  }
  for (const FaceId id : lump.faces) {
    own[id] = false;
    seeds.erase(id);
  }
  if (lump.faces.size() > most_lump_faces || lump.footed.empty()) return std::nullopt;
  for (auto* faces : {&lump.faces, &lump.footed, &lump.bases}) make_set(*faces);
  return lump;
}

/// The box about a lump, above its foot and without the fillets there.
struct Footprint {
  std::array<gp_Dir, 4> ways;
  std::array<double, 4> reach{};

  Footprint(const Workpiece& piece, const Lump& lump) {
    const gp_Dir along = length_direction(piece, lump.footed, lump.up);
    ways = {along, lump.up ^ along, along.Reversed(), along ^ lump.up};
    reach.fill(Interval{}.high);
    for (const FaceId id : lump.faces) {
      if (piece.blend(id) != nullptr) continue;
      for (const EdgeId member : piece.face(id).outline) {
        const GraphEdge& edge = piece.graph().edge(member);
        if (extent(edge, lump.up).low < lump.foot - piece.tolerance() && edge.line() == nullptr) continue;
        if (extent(edge, lump.up).high <= lump.foot + piece.tolerance()) continue;
        for (std::size_t i = 0; i < ways.size(); ++i)
          reach.at(i) = std::max(reach.at(i), extent(edge, ways.at(i)).high);
      }
    }
  }

  [[nodiscard]] double area() const { return (reach[0] + reach[2]) * (reach[1] + reach[3]); }

  /// The side of the box that a face lies in.
  [[nodiscard]] std::optional<std::size_t> side_of(const GraphFace& face, double tolerance) const {
    for (std::size_t i = 0; i < ways.size() && face.plane() != nullptr; ++i) {
      if (same_direction(face.normal(), ways.at(i)) &&
          height_along(ways.at(i), face.centre) > reach.at(i) - 2 * tolerance)
        return i;
    }
    return std::nullopt;
  }
};

bool is_small_on_base(const Workpiece& piece, const Lump& lump, const Footprint& box, double share_of_base) {
  const auto area = [&](const auto& reach) {
    return reach(box.ways[0]).length() * reach(box.ways[1]).length();
  };
  return box.area() <=
         std::max(
             share_of_base * area([&](const gp_Dir& way) { return extent(piece.graph(), lump.bases, way); }),
             greatest_lump_share * area([&](const gp_Dir& way) { return piece.stock().extent(way); }));
}

/// The available faces of a lump that look up and that nothing runs into, as something would into a cut's.
std::vector<FaceId> caps_of(const Workpiece& piece, const Lump& lump, std::span<const FaceId> walls) {
  const double top = extent(piece.graph(), lump.faces, lump.up).high - piece.tolerance();
  std::vector<FaceId> caps = lump.faces;
  std::erase_if(caps, [&](FaceId id) {
    const GraphFace& face = piece.face(id);
    if (!piece.is_available(id) || has(walls, id) || face.surface.concave ||
        (face.plane() != nullptr && face.normal().Dot(lump.up) < std::sin(gentlest_pad_wall)))
      return true;
    return extent(piece.graph(), id, lump.up).low < top &&
           std::ranges::any_of(piece.face(id).outline, [&](EdgeId edge) {
             return piece.link_or_edge(id, edge).convexity == Convexity::concave;
           });
  });
  return caps;
}

/// Three or four sides of a box, of which two or more stand on the base, and nothing else that does.
void try_broken_block(Workpiece& piece, const Lump& lump) {
  const Footprint box{piece, lump};
  std::set<std::size_t> sides;
  std::set<std::size_t> footed;
  WallRing ring;
  for (const FaceId id : lump.faces) {
    const auto side = box.side_of(piece.face(id), piece.tolerance());
    const bool is_footed = has(lump.footed, id);
    if (!side && is_footed) return;
    if (!side || !piece.is_available(id)) continue;
    // A side that is flush with the part's makes it the rest of the part between steps.
    if (!is_footed && extent(piece.graph(), id, lump.up).low < lump.foot - piece.tolerance()) return;
    sides.insert(*side);
    if (is_footed) footed.insert(*side);
    ring.walls.push_back(id);
  }
  if (sides.size() < 3 || sides.size() + footed.size() < 5 ||
      std::ranges::any_of(ring.walls, [&](FaceId id) { return piece.stock().is_side(piece.face(id)); }) ||
      !is_small_on_base(piece, lump, box, greatest_base_share))
    return;
  std::vector<FaceId> tops = caps_of(piece, lump, ring.walls);
  std::erase_if(tops, [&](FaceId id) {
    return piece.face(id).plane() == nullptr || !parallel(piece.face(id).normal(), lump.up);
  });
  if (!tops.empty()) add_boss(piece, ring, tops, lump.up, lump.foot, "rectangular");
}

/// A lump that its base goes all round.
void try_free_lump(Workpiece& piece, const Lump& lump) {
  const FaceGraph& graph = piece.graph();
  const Footprint box{piece, lump};
  for (std::size_t i = 0; i < box.ways.size(); ++i) {
    if (extent(graph, lump.bases, box.ways.at(i)).high < box.reach.at(i) + piece.tolerance()) return;
  }
  std::vector<std::size_t> carriers;
  for (const FaceId id : lump.footed) carriers.push_back(piece.face(id).carrier);
  make_set(carriers);
  WallRing ring;
  for (const FaceId id : lump.faces) {
    if (!piece.is_available(id)) continue;
    if (extent(graph, id, lump.up).low < lump.foot - piece.tolerance()) return;
    if (has(carriers, piece.face(id).carrier)) ring.walls.push_back(id);
  }
  const bool is_round = carriers.size() == 1 && !piece.face(ring.walls.front()).is_free_form();
  const bool has_other_boss = std::ranges::any_of(lump.faces, [&](FaceId id) {
    return piece.role(id) == Role::boss && extent(graph, id, lump.up).low < lump.foot + piece.tolerance();
  });
  const std::vector<FaceId> tops = caps_of(piece, lump, ring.walls);
  const bool is_flat = !tops.empty() && extent(graph, tops, lump.up).length() <= piece.tolerance();
  const bool is_rib = box.reach[0] + box.reach[2] > longest_pad * (box.reach[1] + box.reach[3]) &&
                      extent(graph, lump.faces, lump.up).high - lump.foot > box.reach[1] + box.reach[3];
  if (!is_round && !is_rib && !has_other_boss &&
      is_small_on_base(piece, lump, box, is_flat ? greatest_base_share : greatest_lump_share))
    add_boss(piece, ring, tops, lump.up, lump.foot);
}

template <class Try>
void try_lumps(Workpiece& piece, const Try& attempt) {
  std::vector<std::pair<FaceId, FaceId>> feet;  // A base, and a face that rises from it.
  // Those faces that no lump has yet, by the plane of the base.
  std::map<std::size_t, std::set<FaceId>> seeds;
  for (FaceId base = 0; base < piece.face_count(); ++base) {
    if (piece.face(base).plane() == nullptr) continue;
    for (const Link& link : piece.links(base)) {
      if (link.convexity != Convexity::concave) continue;
      feet.emplace_back(base, link.face);
      seeds[piece.face(base).carrier].insert(link.face);
    }
  }
  std::vector<bool> own(piece.face_count());
  for (const auto& [base, seed] : feet) {
    std::set<FaceId>& left = seeds[piece.face(base).carrier];
    if (!piece.is_available(seed) || !left.contains(seed)) continue;
    if (const auto lump = lump_from(piece, base, seed, left, own)) attempt(piece, *lump);
  }
}

/// A prism with one top that stands in an opening of a curved face, as a key or a lug does on a hub.
void try_pad_on_curve(Workpiece& piece, FaceId host, const Opening& opening) {
  const FaceGraph& graph = piece.graph();
  WallRing ring;
  for (const EdgeId edge : opening.edges) {
    const Link link = piece.link_or_edge(host, edge);
    if (piece.role(link.face) != Role::free || link.convexity == Convexity::convex) return;
    (piece.blend(link.face) == nullptr ? ring.walls : ring.corners).push_back(link.face);
  }
  make_set(ring.walls);
  make_set(ring.corners);
  std::vector<FaceId> tops;
  for (const FaceId wall : ring.walls) {
    for (const Link& link : piece.links(wall)) {
      if (link.face == host || has(ring.walls, link.face) || piece.role(link.face) != Role::free) continue;
      if (link.convexity == Convexity::concave) return;
      tops.push_back(link.face);
    }
  }
  make_set(tops);
  if (ring.walls.size() < 3 || tops.size() != 1) return;
  const GraphFace& top = piece.face(tops.front());
  const gp_Dir& up = top.plane() != nullptr ? top.normal() : opening.up;
  Interval feet;
  for (const EdgeId edge : opening.edges) feet.add(extent(graph.edge(edge), up));
  if (up.Dot(opening.up) > M_SQRT1_2) add_boss(piece, ring, tops, up, feet.high);
}

}  // namespace

void find_broken_blocks(Workpiece& piece) {
  if (!piece.is(FormKind::sheet)) try_lumps(piece, try_broken_block);
}

void find_pads(Workpiece& piece) {
  if (piece.is(FormKind::sheet)) return;
  try_lumps(piece, try_free_lump);
  for (FaceId host = 0; host < piece.face_count(); ++host) {
    if (piece.face(host).plane() != nullptr) continue;
    for (const Opening& opening : piece.openings(host)) try_pad_on_curve(piece, host, opening);
  }
}

}  // namespace shapemark::recognition
