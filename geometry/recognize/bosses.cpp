#include "geometry/recognize/bosses.hpp"

#include "geometry/recognize/diameters.hpp"
#include "geometry/recognize/families.hpp"
#include "geometry/recognize/reading.hpp"
#include "geometry/recognize/round_wall.hpp"
#include "geometry/recognize/wall_ring.hpp"

namespace shapemark::recognition {
namespace {

constexpr double least_boss_angle = radians(270);

/// Whether the wall is a length of a turned shaft: longer than it is wide, on a shoulder about the same axis.
bool is_shaft(const Workpiece& piece, const RoundWall& wall, std::size_t base) {
  constexpr double widest_shoulder = 3;
  return wall.length() > 2 * wall.radius && std::ranges::all_of(wall.ends[base].closing, [&](FaceId id) {
           const Interval radii = radial_extent(piece.graph(), id, wall.axis);
           const bool is_centred = distance_from(wall.axis, piece.face(id).centre) < wall.radius / 4;
           return is_coaxial(piece, id, wall) && is_centred && radii.high < widest_shoulder * wall.radius;
         });
}

bool is_thread_crest(const Workpiece& piece, const RoundWall& wall) {
  const auto is_flank = [&](FaceId id) { return piece.face(id).is_free_form(); };
  return std::ranges::any_of(wall.ends[0].opening, is_flank) &&
         std::ranges::any_of(wall.ends[1].opening, is_flank);
}

/// Whether a wall with draft goes on past a parting line, so that an arm at its side is nothing it stands on.
bool is_half_of_hub(const Workpiece& piece, const RoundWall& wall, std::size_t base) {
  return wall.draft != 0 && std::ranges::any_of(wall.ends[base].opening, [&](FaceId id) {
           return is_drafted_wall(piece.face(id)) && is_coaxial(piece, id, wall);
         });
}

/// A column that is sunk into the side of a part rises from the face that it stands on, not from its own end.
void raise_foot(const Workpiece& piece, RoundWall& wall, std::size_t base) {
  WallEnd& foot = wall.ends[base];
  if (!piece.goes_by_form() || foot.opening.empty() || wall.stands_alone()) return;
  Interval levels;
  for (const FaceId id : foot.closing) {
    const GraphFace& face = piece.face(id);
    if (face.plane() == nullptr) return;
    if (parallel(face.normal(), wall.axis.Direction()))
      levels.add(height_along(wall.axis.Direction(), face.centre));
  }
  if (levels.length() >= 0) foot.height = base == 0 ? levels.low : levels.high;
}

void try_round_boss(Workpiece& piece, RoundWall wall) {
  if (wall.covered < least_boss_angle || wall.threaded ||
      wall.ends[0].is_closed() == wall.ends[1].is_closed())
    return;
  const std::size_t base = wall.ends[0].is_closed() ? 0 : 1;
  if (is_thread_crest(piece, wall) || is_wall_of_pocket(piece, wall) || is_half_of_hub(piece, wall, base))
    return;
  raise_foot(piece, wall, base);
  if (is_shaft(piece, wall, base) && wall.draft == 0) {
    if (piece.goes_by_form()) add_outer_diameter(piece, wall);
    return;
  }
  Feature boss{"boss"_type, wall.faces, wall.centre_of(base), wall.toward(1 - base)};
  for (const FaceId top : wall.ends[1 - base].opening) {
    if (piece.face(top).plane() != nullptr && piece.is_available(top) &&
        radial_extent(piece.graph(), top, wall.axis).high <= wall.radius + piece.tolerance()) {
      boss.faces.push_back(top);
    }
  }
  boss.add_text("profile", "circular");
  boss.add_length("diameter", 2 * wall.radius);
  boss.add_length("height", wall.length());
  if (wall.draft != 0) boss.add_angle("draft", std::abs(wall.draft));
  piece.add(std::move(boss), Role::boss);
}

void try_prismatic_boss(Workpiece& piece, FaceId base, std::span<const EdgeId> loop) {
  const WallRing ring = wall_ring(piece, base, loop, Convexity::concave);
  if (!ring.is_whole()) return;

  const auto top = top_of(piece, ring, base);
  if (ring.is_round || !top || piece.face(*top).area > greatest_base_share * piece.face(base).area) return;
  const gp_Dir& up = piece.face(base).normal();
  add_boss(piece, ring, {&*top, 1}, up, height_along(up, piece.face(base).centre));
}

}  // namespace

std::string_view boss_profile(const Workpiece& piece, const WallRing& ring, const gp_Dir& up) {
  const gp_Dir along = length_direction(piece, ring.walls, up);
  const double slack = piece.goes_by_form() ? 2 * greatest_draft : greatest_draft;
  std::vector<std::size_t> carriers;
  for (const FaceId id : ring.walls) carriers.push_back(piece.face(id).carrier);
  make_set(carriers);
  const bool is_rectangle =
      carriers.size() == 4 && std::ranges::all_of(ring.walls, [&](FaceId id) {
        const GraphFace& wall = piece.face(id);
        return wall.plane() != nullptr &&
               (perpendicular(wall.normal(), along) ||
                wall.normal().IsParallel(along,
                                         perpendicular(wall.normal(), up ^ along) ? slack : greatest_draft));
      });
  return is_rectangle ? "rectangular" : "general";
}

void add_boss(Workpiece& piece, const WallRing& ring, std::span<const FaceId> tops, const gp_Dir& up,
              double foot, std::string_view profile) {
  const gp_Dir along = length_direction(piece, ring.walls, up);
  Feature boss{"boss"_type, ring.walls, {}, up, along};
  append(boss.faces, ring.corners);
  if (piece.goes_by_form()) append(boss.faces, tops);
  const Interval length = extent(piece.graph(), boss.faces, along);
  const Interval width = extent(piece.graph(), boss.faces, up ^ along);
  boss.origin = length.middle() * along.XYZ() + width.middle() * (up ^ along).XYZ() + foot * up.XYZ();
  append(boss.faces, tops);
  boss.add_text("profile", profile.empty() ? boss_profile(piece, ring, up) : profile);
  boss.add_length("length", length.length());
  boss.add_length("width", width.length());
  boss.add_length("height", extent(piece.graph(), tops.empty() ? ring.walls : tops, up).high - foot);
  if (const auto draft = common_draft(piece, ring.walls, up); draft && ring.walls.size() > 2)
    boss.add_angle("draft", *draft);
  piece.add(std::move(boss), Role::boss);
}

void find_bosses(Workpiece& piece) {
  // A round wall that runs into another may be only part of a boss.
  std::vector<RoundWall> joined;
  for (RoundWall& wall : round_walls_with_draft(piece, false)) {
    if (piece.goes_by_form() && !wall.stands_alone()) {
      joined.push_back(std::move(wall));
    } else {
      try_round_boss(piece, wall);
    }
  }
  for (FaceId id = 0; id < piece.face_count(); ++id) {
    for (const std::vector<EdgeId>& opening : piece.face(id).openings) try_prismatic_boss(piece, id, opening);
  }
  for (const RoundWall& wall : joined) {
    if (piece.is_available(wall.faces.front())) try_round_boss(piece, wall);
  }
}

}  // namespace shapemark::recognition
