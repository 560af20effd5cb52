#include "geometry/recognize/diameters.hpp"

#include <map>

#include "geometry/recognize/families.hpp"
#include "geometry/recognize/threads.hpp"

namespace shapemark::recognition {
namespace {

constexpr double turned_slack = 5;
/// From the axis. A blunter cone is an end face that is dished or crowned.
constexpr double bluntest_taper = radians(61);
/// The length of a chamfer's face, in its radii, and the least angle that it makes with either side.
constexpr double widest_end_chamfer = 0.5;
constexpr double flattest_end_chamfer = radians(14);
/// Of the part's length.
constexpr double longest_end_chamfer = 0.55;

bool is_turned_face(const Workpiece& piece, FaceId id) {
  return revolves_about(piece.face(id).surface, piece.form().axis, piece.face(id).centre,
                        turned_slack * piece.tolerance());
}

/// Whether only a groove parts two walls on one cylinder.
bool is_parted_by_groove(const Workpiece& piece, const RoundWall& lower, const RoundWall& upper) {
  const auto is_grooved = [&](const WallEnd& end) {
    return !end.is_closed() && std::ranges::any_of(end.opening, [&](FaceId id) {
      return piece.role(id) == Role::closed_cut && is_turned_face(piece, id);
    });
  };
  return piece.face(lower.faces.front()).carrier == piece.face(upper.faces.front()).carrier &&
         is_grooved(lower.ends[1]) && is_grooved(upper.ends[0]) &&
         upper.ends[0].height - lower.ends[1].height < 2 * lower.radius;
}

std::vector<RoundWall> turned_walls(const Workpiece& piece) {
  std::vector<RoundWall> walls;
  for (RoundWall& wall : round_walls(piece, false)) {
    if (!is_turned_face(piece, wall.faces.front()) || wall.threaded ||
        sweep_about(piece.graph(), wall.faces, wall.axis).span < M_PI - smooth_angle ||
        is_wall_of_pocket(piece, wall))
      continue;
    if (!walls.empty() && is_parted_by_groove(piece, walls.back(), wall)) {
      append(walls.back().faces, wall.faces);
      walls.back().ends[1] = wall.ends[1];
    } else {
      walls.push_back(std::move(wall));
    }
  }
  return walls;
}

std::optional<Feature> as_drawn_thread(const RoundWall& wall, std::span<const RoundWall> walls) {
  if (wall.ends[0].is_closed() == wall.ends[1].is_closed()) return std::nullopt;
  const std::size_t tip = wall.ends[0].is_closed() ? 1 : 0;
  for (const RoundWall& shank : walls) {
    if (std::abs(shank.ends[tip].height - wall.ends[1 - tip].height) > shank.radius - wall.radius) continue;
    if (auto thread = drawn_outer_thread(wall, tip, shank)) return thread;
  }
  return std::nullopt;
}

/// A taper, or a chamfer that flats or a thread have left no second rim of.
void add_cone(Workpiece& piece, const std::vector<FaceId>& faces) {
  const GraphFace& face = piece.face(faces.front());
  const gp_Cone& cone = *face.cone();
  const gp_Ax1& axis = piece.form().axis;
  const double slope = std::abs(cone.SemiAngle());
  const Sweep sweep = sweep_about(piece.graph(), faces, axis);
  if (sweep.span < M_PI || (face.surface.concave && sweep.covered < 3 * M_PI_2)) return;
  Interval heights = extent(piece.graph(), faces, axis.Direction());
  if (heights.length() <= piece.tolerance()) heights.add(height_along(axis.Direction(), cone.Apex()));
  std::array<gp_Pnt, 2> ends{point_at_height(axis, heights.low), point_at_height(axis, heights.high)};
  if (radius_at(cone, ends[0]) < radius_at(cone, ends[1])) std::swap(ends[0], ends[1]);
  const double wide = radius_at(cone, ends[0]);
  const double narrow = radius_at(cone, ends[1]);
  if (heights.length() <= piece.tolerance()) return;
  const bool breaks_edge = std::ranges::all_of(faces, [&](FaceId id) {
    return std::ranges::all_of(piece.links(id),
                               [](const Link& link) { return link.convexity == Convexity::convex; });
  });
  if (breaks_edge &&
      heights.length() < longest_end_chamfer * piece.stock().extent(axis.Direction()).length() &&
      std::min(slope, M_PI_2 - slope) > flattest_end_chamfer &&
      std::hypot(wide - narrow, heights.length()) < widest_end_chamfer * wide) {
    Feature chamfer{"chamfer"_type, faces, point_at_height(axis, heights.middle()), axis.Direction()};
    chamfer.add_length("width", std::max(wide - narrow, heights.length()));
    chamfer.add_angle("angle", std::min(slope, M_PI_2 - slope));
    piece.add(std::move(chamfer), Role::blend);
  } else if (slope < bluntest_taper) {
    Feature taper{"taper"_type, faces, ends[0], gp_Vec{ends[0], ends[1]}};
    taper.add_length("diameter", 2 * wide);
    if (narrow > piece.tolerance()) taper.add_length("small diameter", 2 * narrow);
    taper.add_length("length", heights.length());
    taper.add_angle("angle", 2 * slope);
    piece.add(std::move(taper), face.surface.concave ? Role::hole : Role::boss);
  }
}

}  // namespace

void add_outer_diameter(Workpiece& piece, const RoundWall& wall) {
  const std::size_t foot = wall.ends[1].is_closed() && !wall.ends[0].is_closed() ? 1 : 0;
  Feature diameter{"outer diameter"_type, wall.faces, wall.centre_of(foot), wall.toward(1 - foot)};
  diameter.add_length("diameter", 2 * wall.radius);
  diameter.add_length("length", wall.length());
  piece.add(std::move(diameter), Role::boss);
}

void find_diameters(Workpiece& piece) {
  if (!piece.is(FormKind::turned)) return;
  const std::vector<RoundWall> walls = turned_walls(piece);
  for (const RoundWall& wall : walls) {
    if (auto thread = as_drawn_thread(wall, walls)) {
      piece.add(*std::move(thread), Role::thread);
    } else {
      add_outer_diameter(piece, wall);
    }
  }
  // Both halves of a double cone lie on one surface.
  std::map<std::pair<std::size_t, bool>, std::vector<FaceId>> cones;
  for (FaceId id = 0; id < piece.face_count(); ++id) {
    const GraphFace& face = piece.face(id);
    if (face.cone() == nullptr || !piece.is_available(id) || face.edges.empty() || !is_turned_face(piece, id))
      continue;
    const bool is_above = gp_Vec{face.cone()->Apex(), face.centre}.Dot(piece.form().axis.Direction()) > 0;
    // The floor of a socket is part of that.
    const bool is_floor = face.surface.concave && std::ranges::any_of(piece.links(id), [&](const Link& link) {
                            return link.convexity == Convexity::concave && !is_turned_face(piece, link.face);
                          });
    if (!is_floor) cones[{face.carrier, is_above}].push_back(id);
  }
  for (const auto& [surface, faces] : cones) add_cone(piece, faces);
}

}  // namespace shapemark::recognition
