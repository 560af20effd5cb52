#include "geometry/recognize/families.hpp"
#include "geometry/recognize/section.hpp"
#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

constexpr double least_overhang = radians(5);

/// The faces that close the slot, between its sides. Empty if it runs into anything else.
std::optional<std::vector<FaceId>> closing_faces(const Workpiece& piece, std::span<const FaceId> strips,
                                                 const gp_Dir& across) {
  const Interval sides = extent(piece.graph(), strips, across);
  std::vector<FaceId> all{strips.begin(), strips.end()};
  for (std::size_t next = 0; next < all.size(); ++next) {
    for (const Link& link : piece.links(all[next])) {
      if (link.convexity == Convexity::convex || std::ranges::count(all, link.face) > 0) continue;
      const Interval own = extent(piece.graph(), link.face, across);
      if (piece.role(link.face) != Role::free || own.overlap(sides) < own.length() - 2 * piece.tolerance())
        return std::nullopt;
      all.push_back(link.face);
    }
  }
  return std::vector<FaceId>{all.begin() + std::ssize(strips), all.end()};
}

void try_undercut_slot(Workpiece& piece, FaceId wall, const Link& mouth) {
  const FaceGraph& graph = piece.graph();
  const gp_Dir& up = piece.face(mouth.face).normal();
  const gp_Dir& along = graph.edge(mouth.edge).line()->Direction();
  const double lean = piece.face(wall).normal().Dot(up);
  if (lean > same_angle || parallel(piece.face(wall).normal(), up)) return;
  const std::vector<FaceId> strips = section_from(piece, wall, mouth);
  if (strips.size() < 3 || piece.face(strips.back()).plane() == nullptr) return;
  const gp_Dir across = up.CrossCrossed(piece.face(wall).normal(), up);
  const GraphFace& last = piece.face(strips.back());
  const Interval neck{extent(graph, wall, across).high, extent(graph, strips.back(), across).low};
  const Interval head = extent(graph, strips, across);
  if (neck.length() <= 0 || std::abs(last.normal().Dot(up) - lean) > same_angle ||
      last.normal().Dot(across) >= 0 || std::abs(head.middle() - neck.middle()) > 4 * piece.tolerance() ||
      head.length() < 1.1 * neck.length())
    return;
  const double level = height_along(up, piece.face(mouth.face).centre);
  const double depth = level - extent(graph, strips, up).low;
  const auto ends = closing_faces(piece, strips, across);
  if (!ends) return;
  Feature slot{ends->empty() ? "through slot"_type : "blind slot"_type, strips, {}, up.Reversed(), along};
  append(slot.faces, *ends);
  const Interval length = extent(graph, slot.faces, along);
  const auto is_before_middle = [&](FaceId id) {
    return extent(graph, id, along).middle() < length.middle();
  };
  // The cutter needs one open end.
  if (std::ranges::any_of(*ends, is_before_middle) && !std::ranges::all_of(*ends, is_before_middle)) return;
  const Interval heights = extent(graph, slot.faces, up);
  if (heights.length() > depth + piece.tolerance()) return;
  slot.origin = level * up.XYZ() + neck.middle() * across.XYZ() + length.middle() * along.XYZ();
  const bool is_dovetail = lean < -std::sin(least_overhang);
  const auto lip = std::ranges::find_if(strips, [&](FaceId id) {
    return piece.face(id).plane() != nullptr && piece.blend(id) == nullptr &&
           piece.face(id).normal().Dot(up) < -M_SQRT1_2;
  });
  const auto is_own = [&](FaceId id) { return piece.blend(id) == nullptr; };
  if (is_dovetail ? std::ranges::count_if(strips, is_own) != 3 : lip == strips.end() || lean < -same_angle)
    return;
  slot.add_text("profile", is_dovetail ? "dovetail" : "t");
  slot.add_length("length", length.length());
  slot.add_length("width", neck.length());
  slot.add_length("depth", depth);
  if (is_dovetail) {
    slot.add_length("floor width", neck.length() + 2 * depth * std::tan(std::asin(-lean)));
    slot.add_angle("angle", std::acos(-lean));
  } else {
    const double neck_depth = level - extent(graph, *lip, up).high;
    slot.add_length("neck depth", neck_depth);
    slot.add_length("head width", head.length());
    slot.add_length("head depth", depth - neck_depth);
  }
  if (!slot.has_length_within(piece.tolerance())) piece.add(std::move(slot), Role::open_cut);
}

}  // namespace

void find_undercut_slots(Workpiece& piece) {
  if (piece.is(FormKind::sheet)) return;
  for (FaceId id = 0; id < piece.face_count(); ++id) {
    if (piece.face(id).plane() == nullptr) continue;
    for (const Link& link : piece.links(id)) {
      if (link.convexity == Convexity::convex && piece.is_available(id) &&
          piece.face(link.face).plane() != nullptr && piece.graph().edge(link.edge).line() != nullptr)
        try_undercut_slot(piece, id, link);
    }
  }
}

}  // namespace shapemark::recognition
