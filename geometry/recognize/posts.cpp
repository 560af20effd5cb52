// Bosses that their base does not go round, found from their tops: posts at the edge of a part, columns
// that are sunk into its side, and pads that run into a wall.

#include "geometry/recognize/bosses.hpp"
#include "geometry/recognize/families.hpp"
#include "geometry/recognize/reading.hpp"

namespace shapemark::recognition {
namespace {

constexpr double gentlest_post_wall = radians(25);
constexpr double most_tilted_base = radians(10);
/// Of the part's size that way. A larger top is the part's own.
constexpr double widest_post = 0.4;
/// Heights, in the lesser and in the greater size of the top.
constexpr double lowest_post = 0.1;
constexpr double highest_post = 4;
/// A longer top, in its widths, is the rim of a wall.
constexpr double longest_post = 3;
/// The share of a top's outline that may run into a wall.
constexpr double greatest_backing = 0.45;

/// The highest level at which a wall stands on a plane that looks up.
std::optional<double> foot_of(const Workpiece& piece, FaceId wall, const gp_Dir& up) {
  Interval levels;
  for (const Link& link : piece.links(wall)) {
    const GraphFace& base = piece.face(link.face);
    if (link.convexity == Convexity::concave && base.plane() != nullptr &&
        base.normal().Angle(up) < most_tilted_base)
      levels.add(height_along(up, base.centre));
  }
  return levels.length() >= 0 ? std::optional{levels.high} : std::nullopt;
}

bool has_pair(const Workpiece& piece, std::span<const FaceId> walls, bool opposite) {
  return std::ranges::any_of(walls, [&](FaceId a) {
    return std::ranges::any_of(walls, [&](FaceId b) {
      if (piece.face(a).plane() == nullptr || piece.face(b).plane() == nullptr) return false;
      const double angle = piece.face(a).normal().Angle(piece.face(b).normal());
      return opposite ? angle > radians(150) : angle > radians(45);
    });
  });
}

void add_column(Workpiece& piece, FaceId top, FaceId wall, double foot) {
  const gp_Dir& up = piece.face(top).normal();
  const gp_Ax1 axis{axis_of(piece.face(wall).surface).value_or(gp_Ax1{}).Location(), up};
  Feature boss{"boss"_type, {top, wall}, point_at_height(axis, foot), up};
  const gp_Cone* cone = piece.face(wall).cone();
  boss.add_text("profile", "circular");
  boss.add_length("diameter", 2 * (cone != nullptr ? radius_at(*cone, boss.origin)
                                                   : piece.face(wall).cylinder()->Radius()));
  boss.add_length("height", height_along(up, piece.face(top).centre) - foot);
  if (cone != nullptr) boss.add_angle("draft", std::abs(cone->SemiAngle()));
  piece.add(std::move(boss), Role::boss);
}

/// Whether a top of this size, this far above its base, is a detail of the part.
bool is_post_sized(const Workpiece& piece, FaceId top, const WallRing& ring, double height) {
  const gp_Dir& up = piece.face(top).normal();
  const gp_Dir along = length_direction(piece, ring.walls, up);
  Interval sizes;
  for (const gp_Dir& way : {along, up ^ along}) {
    const double size = extent(piece.graph(), top, way).length();
    if (size > (ring.open > 0 ? greatest_base_share : widest_post) * piece.stock().extent(way).length())
      return false;
    sizes.add(size);
  }
  return height > lowest_post * sizes.low && height < highest_post * sizes.high &&
         sizes.high < longest_post * sizes.low;
}

void try_post(Workpiece& piece, FaceId top) {
  const FaceGraph& graph = piece.graph();
  const GraphFace& face = piece.face(top);
  const gp_Dir& up = face.normal();
  const WallRing ring = wall_ring(piece, top, face.outline, Convexity::convex, gentlest_post_wall);
  double backed = 0;
  for (const EdgeId edge : face.outline) {
    if (piece.link_or_edge(top, edge).convexity == Convexity::concave) backed += graph.edge(edge).length();
  }
  if (ring.walls.empty() || ring.beside_cuts + ring.beside_slots > 0 ||
      ring.open > backed + piece.tolerance() || backed > greatest_backing * (backed + ring.walled))
    return;
  Interval feet;
  std::vector<FaceId> footed;
  for (const FaceId wall : ring.walls) {
    const auto foot = foot_of(piece, wall, up);
    if (!foot || *foot > height_along(up, face.centre) - piece.tolerance()) continue;
    feet.add(*foot);
    footed.push_back(wall);
  }
  const double height = height_along(up, face.centre) - feet.high;
  if (footed.empty() || !is_post_sized(piece, top, ring, height)) return;
  if (ring.is_round) {
    if (backed == 0 && !piece.face(footed.front()).surface.concave)
      add_column(piece, top, footed.front(), feet.high);
    return;
  }
  const double reach = radial_extent(graph, top, {face.centre, up}).high;
  WallRing own{{}, ring.corners};
  std::vector<FaceId> standing;
  std::vector<FaceId> flush;
  for (const FaceId wall : ring.walls) {
    const bool is_own = extent(graph, wall, up).low > feet.high - height &&
                        radial_extent(graph, wall, {face.centre, up}).high < reach + height;
    if (is_own) own.walls.push_back(wall);
    (is_own || has(footed, wall) ? standing : flush).push_back(wall);
  }
  // What is flush with both sides of a wall is a tooth in its outline.
  if (own.walls.empty() || !has_pair(piece, standing, false) || has_pair(piece, flush, true) ||
      (backed > 0 && (footed.size() < 3 || footed.size() < ring.walls.size())))
    return;
  std::erase_if(own.corners, [&](FaceId id) {
    return extent(graph, id, up).low < extent(graph, own.walls, up).low - piece.tolerance();
  });
  add_boss(piece, own, {&top, 1}, up, feet.high, backed > 0 ? "general" : boss_profile(piece, ring, up));
}

}  // namespace

void find_posts(Workpiece& piece) {
  if (piece.is(FormKind::sheet) || piece.is(FormKind::turned)) return;
  std::vector<FaceId> tops;
  for (FaceId id = 0; id < piece.face_count(); ++id) {
    if (piece.face(id).plane() != nullptr && piece.is_available(id)) tops.push_back(id);
  }
  // A block in a corner has a top either way, and the larger counts.
  std::ranges::stable_sort(tops, std::greater{}, [&](FaceId id) { return piece.face(id).area; });
  for (const FaceId top : tops) {
    if (piece.is_available(top)) try_post(piece, top);
  }
}

}  // namespace shapemark::recognition
