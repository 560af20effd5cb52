#include "geometry/recognize/families.hpp"
#include "geometry/recognize/reading.hpp"
#include "geometry/recognize/wall_ring.hpp"

namespace shapemark::recognition {
namespace {

/// The lengths of a recess's mouth and floor that windows may have taken, in those that have walls.
constexpr double greatest_recess_breach = 0.3;
constexpr double greatest_floor_breach = 0.6;
constexpr double widest_open_side = 0.5;

/// The available faces that walls run into, besides each other.
std::vector<FaceId> floors_of(const Workpiece& piece, std::span<const FaceId> walls) {
  std::vector<FaceId> floors;
  for (const FaceId id : walls) {
    for (const Link& link : piece.links(id)) {
      if (link.convexity == Convexity::concave && !has(walls, link.face) && piece.is_available(link.face))
        floors.push_back(link.face);
    }
  }
  make_set(floors);
  return floors;
}

void try_socket(Workpiece& piece, std::vector<FaceId> walls) {
  if (!std::ranges::all_of(walls, [&](FaceId id) { return piece.role(id) == Role::free; })) return;
  make_set(walls);
  const gp_Ax1& axis = piece.form().axis;
  const std::vector<FaceId> floors = floors_of(piece, walls);
  const Interval heights = extent(piece.graph(), walls, axis.Direction());
  const bool is_from_above =
      floors.empty() || extent(piece.graph(), floors, axis.Direction()).middle() < heights.middle();
  const GraphFace& wall = piece.face(walls.front());
  Feature socket{floors.empty() ? "passage"_type : "pocket"_type, walls,
                 point_at_height(axis, is_from_above ? heights.high : heights.low),
                 is_from_above ? axis.Direction().Reversed() : axis.Direction(),
                 axis.Direction() ^ wall.normal()};
  append(socket.faces, floors);
  const double width = 2 * gp_Vec{wall.centre, axis.Location()}.Dot(wall.normal());
  socket.add_text("profile", "hexagonal");
  socket.add_length("length", width / std::cos(M_PI / 6));
  socket.add_length("width", width);
  socket.add_length("depth", heights.length());
  piece.add(std::move(socket), Role::closed_cut);
}

void try_recess(Workpiece& piece, FaceId host, std::span<const EdgeId> opening) {
  const FaceGraph& graph = piece.graph();
  const gp_Dir& up = piece.face(host).normal();
  const WallRing ring = wall_ring(piece, host, opening, Convexity::convex, radians(46));
  if (ring.walls.empty() || ring.is_round ||
      ring.open + ring.beside_cuts + ring.beside_slots > greatest_recess_breach * ring.walled)
    return;
  Fragment whole{floors_of(piece, ring.walls)};
  double closed = 0;
  double open = 0;
  std::erase_if(whole.faces, [&](FaceId id) {
    return piece.face(id).plane() != nullptr && piece.face(id).normal().Dot(up) < M_SQRT1_2;
  });
  for (const FaceId id : whole.faces) {
    for (const EdgeId edge : piece.face(id).outline) {
      const auto link = piece.link_across(id, edge);
      if (link && piece.role(link->face) == Role::free)
        (has(ring.walls, link->face) || has(whole.faces, link->face) ? closed : open) +=
            graph.edge(edge).length();
    }
  }
  if (closed < ring.walled / 2 || open > greatest_floor_breach * closed) return;
  const double bottom = extent(graph, whole.faces, up).low - piece.tolerance();
  append(whole.faces, ring.walls);
  make_set(whole.faces);
  // A wall that goes on below the floor is that of a window too.
  std::erase_if(whole.faces, [&](FaceId id) { return extent(graph, id, up).low < bottom; });
  Feature pocket = milled_feature(
      piece, whole, {"pocket"_type, "general", up.Reversed(), length_direction(piece, ring.walls, up)});
  append(pocket.faces, ring.corners);
  piece.add(std::move(pocket), Role::closed_cut);
}

/// A floor with upright walls of any shape on most of its outline, which all rise to one face.
void try_open_pocket(Workpiece& piece, FaceId id) {
  const FaceGraph& graph = piece.graph();
  const GraphFace& floor = piece.face(id);
  const gp_Dir& up = floor.normal();
  const WallRing ring = wall_ring(piece, id, floor.outline, Convexity::concave);
  if (ring.walls.size() < 3 || ring.open <= 0 || ring.beside_cuts + ring.beside_slots > 0 ||
      ring.open > widest_open_side * ring.walled)
    return;
  gp_XYZ outward;
  for (const EdgeId member : floor.outline) {
    const GraphEdge& edge = graph.edge(member);
    const auto link = piece.link_across(id, member);
    if (!link || has(ring.walls, link->face) || has(ring.corners, link->face)) continue;
    if (link->convexity != Convexity::convex) return;
    outward +=
        (edge.points.back().XYZ() - edge.points.front().XYZ()).Crossed(up.XYZ()) * (edge.left == id ? 1 : -1);
  }
  const Interval heights = extent(graph, ring.walls, up);
  const auto is_full_height = [&](FaceId wall) {
    return extent(graph, wall, up).length() > heights.length() - piece.tolerance();
  };
  // With open sides that face several ways it is a face between pads.
  if (outward.Modulus() < 0.9 * ring.open || !std::ranges::all_of(ring.walls, is_full_height)) return;
  Fragment whole{ring.walls};
  whole.faces.push_back(id);
  make_set(whole.faces);
  Feature slot = milled_feature(piece, whole, {"blind slot"_type, "general", up.Reversed(), outward});
  // A wall of a casting is as well a floor between the flanges at its sides.
  if (slot.size("depth") > 2 * std::max(slot.size("length"), slot.size("width"))) return;
  append(slot.faces, ring.corners);
  piece.add(std::move(slot), Role::open_cut);
}

}  // namespace

void find_recesses(Workpiece& piece) {
  if (piece.is(FormKind::turned)) {
    for (auto& walls : hexagons_about(piece.graph(), piece.form().axis, Facing::inward))
      try_socket(piece, std::move(walls));
  }
  for (FaceId id = 0; id < piece.face_count() && !piece.is(FormKind::sheet); ++id) {
    for (const std::vector<EdgeId>& opening : piece.face(id).openings) try_recess(piece, id, opening);
  }
  for (FaceId id = 0; id < piece.face_count() && !piece.is(FormKind::sheet) && !piece.is(FormKind::other);
       ++id) {
    if (piece.face(id).plane() != nullptr && piece.is_available(id) &&
        piece.is_aligned(piece.face(id).normal()))
      try_open_pocket(piece, id);
  }
}

}  // namespace shapemark::recognition
