// Slots that are no prism with a named section: those with sloping sides, and those that run out.

#include "geometry/recognize/families.hpp"
#include "geometry/recognize/reading.hpp"
#include "geometry/recognize/section.hpp"
#include "geometry/recognize/wall_ring.hpp"

namespace shapemark::recognition {
namespace {

/// In depths, and in the size of the part that way. A wider dip is the shape of the part.
constexpr double widest_shaped_slot = 5;
constexpr double greatest_slot_share = 0.6;
constexpr std::size_t most_run_out_faces = 4;

void try_sloping_slot(Workpiece& piece, FaceId wall, const Link& mouth) {
  const FaceGraph& graph = piece.graph();
  const gp_Dir& along = graph.edge(mouth.edge).line()->Direction();
  Fragment slot{section_from(piece, wall, mouth)};
  if (slot.faces.size() < 3 || piece.face(slot.faces.back()).plane() == nullptr) return;
  const gp_Dir& first = piece.face(wall).normal();
  const gp_Dir& last = piece.face(slot.faces.back()).normal();
  if (first.Angle(last) < radians(45) || first.IsOpposite(last, same_angle)) return;
  // Both sides slope alike, from the face that it is cut into.
  const gp_Dir up = first.XYZ() + last.XYZ();
  const GraphFace& top = piece.face(mouth.face);
  const gp_Dir across = up ^ along;
  const Interval width = extent(graph, slot.faces, across);
  if (top.plane() != nullptr ? !same_direction(top.normal(), up)
                             : std::abs(height_along(across, top.cylinder()->Location()) - width.middle()) >
                                   4 * piece.tolerance())
    return;
  const std::vector<FaceId> strips = slot.faces;
  std::erase_if(slot.faces, [&](FaceId id) { return piece.blend(id) != nullptr; });
  make_set(slot.faces);
  const auto runs_into_other = [&](FaceId id) {
    return std::ranges::any_of(piece.links(id), [&](const Link& link) {
      return link.convexity != Convexity::convex && std::ranges::count(strips, link.face) == 0;
    });
  };
  const double depth = extent(graph, strips, up).length();
  const bool is_outline = piece.is(FormKind::plate) && parallel(along, piece.form().axis.Direction());
  if (is_outline || std::ranges::any_of(slot.faces, runs_into_other) ||
      !bound_convex_volume(piece, slot.faces) || width.length() > widest_shaped_slot * depth ||
      width.length() > greatest_slot_share * piece.stock().extent(across).length())
    return;
  const double lean = M_PI_2 - first.Angle(up);
  const bool is_drafted = lean < greatest_draft && slot.faces.size() == 3;
  Feature feature = milled_feature(
      piece, slot, {"through slot"_type, is_drafted ? "rectangular" : "general", up.Reversed(), along});
  if (is_drafted) feature.add_angle("draft", lean);
  append(feature.faces, strips);
  piece.add(std::move(feature), Role::open_cut);
}

std::vector<FaceId> run_into_by(const Workpiece& piece, FaceId id) {
  std::vector<FaceId> faces;
  for (const EdgeId edge : piece.face(id).outline) {
    const Link link = piece.link_or_edge(id, edge);
    if (link.convexity != Convexity::convex) faces.push_back(link.face);
  }
  make_set(faces);
  return faces;
}

/// Two parallel walls, and between them a flat floor that rises to the surface at one end, as the side and
/// face cutter leaves a keyway.
void try_run_out_slot(Workpiece& piece, FaceId floor) {
  const GraphFace& face = piece.face(floor);
  std::vector<FaceId> walls;
  std::vector<FaceId> ramps;
  for (const FaceId id : run_into_by(piece, floor)) {
    if (!piece.is_available(id)) return;
    const bool is_wall =
        piece.face(id).plane() != nullptr && perpendicular(piece.face(id).normal(), face.normal());
    (is_wall ? walls : ramps).push_back(id);
  }
  if (walls.size() != 2 || ramps.size() != 1 ||
      !same_direction(piece.face(walls[0]).normal(), piece.face(walls[1]).normal().Reversed()))
    return;
  Fragment slot{run_into_by(piece, walls[0])};
  if (slot.faces != run_into_by(piece, walls[1]) || slot.faces.size() > most_run_out_faces ||
      !has(slot.faces, ramps.front()))
    return;
  append(slot.faces, walls);
  make_set(slot.faces);
  const auto is_own = [&](FaceId id) {
    return piece.is_available(id) && std::ranges::includes(slot.faces, run_into_by(piece, id));
  };
  if (!std::ranges::all_of(slot.faces, is_own) || !bound_convex_volume(piece, slot.faces)) return;
  Feature feature = milled_feature(piece, slot,
                                   {"blind slot"_type, "general", face.normal().Reversed(),
                                    face.normal() ^ piece.face(walls[0]).normal()});
  if (feature.size("length") > feature.size("width")) piece.add(std::move(feature), Role::open_cut);
}

}  // namespace

void find_shaped_slots(Workpiece& piece) {
  for (FaceId id = 0; id < piece.face_count() && !piece.is(FormKind::sheet); ++id) {
    if (piece.face(id).plane() == nullptr) continue;
    for (const Link& link : piece.links(id)) {
      if (link.convexity == Convexity::convex && piece.is_available(id) &&
          piece.graph().edge(link.edge).line() != nullptr)
        try_sloping_slot(piece, id, link);
    }
    if (piece.is_available(id)) try_run_out_slot(piece, id);
  }
}

}  // namespace shapemark::recognition
