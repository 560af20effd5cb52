#include "geometry/recognize/reading.hpp"
#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

/// An arc that turns less is a scoop out of an edge.
constexpr double least_slot_arc = radians(100);

/// Whether an arc is sunk into one plane: it then is a slot however shallow it is.
bool is_sunk_in_plane(const Workpiece& piece, const Wall& arc) {
  std::vector<std::size_t> carriers;
  std::size_t rims = 0;
  for (const Link& link : piece.links(arc.faces.front())) {
    if (piece.graph().edge(link.edge).line() == nullptr) continue;
    ++rims;
    carriers.push_back(piece.face(link.face).carrier);
  }
  make_set(carriers);
  return rims > 1 && carriers.size() == 1;
}

/// Whether a channel is a wide face with a few low things standing at its sides.
bool is_gap_between_pads(const Workpiece& piece, const Prism& prism) {
  constexpr double least_width_to_depth = 10;
  const FaceGraph& graph = piece.graph();
  const Wall& first = prism.walls.front();
  const Wall& last = prism.walls.back();
  const double width = gp_Vec{first.point, last.point}.Dot(first.normal);
  const auto is_pad = [&](const Wall& wall) {
    double length = 0;
    for (const FaceId id : wall.faces) length += extent(graph, id, prism.axis).length();
    return width > least_width_to_depth * extent(graph, wall.faces, prism.opening()).length() &&
           length < width / 2;
  };
  return piece.stock().sides_left() < 6 && is_pad(first) && is_pad(last);
}

/// Whether both walls end in a ridge along the slot. Two faces of a casting may well meet without one.
bool has_straight_mouth(const Workpiece& piece, const Prism& prism) {
  const auto is_ridge = [&](const Link& link) {
    const GraphEdge& edge = piece.graph().edge(link.edge);
    return link.convexity == Convexity::convex && (!link.blend || edge.line() != nullptr) &&
           extent(edge, prism.axis).length() > M_SQRT1_2 * edge.length();
  };
  return std::ranges::all_of(prism.walls, [&](const Wall& wall) {
    return std::ranges::any_of(wall.faces,
                               [&](FaceId id) { return std::ranges::any_of(piece.links(id), is_ridge); });
  });
}

/// Whether two walls along a turned part slope alike from the line between their root and its axis.
bool points_at_axis(const Workpiece& piece, const Prism& prism) {
  const auto distance = [&](const Wall& wall) {
    return gp_Vec{piece.form().axis.Location(), wall.point}.Dot(wall.normal);
  };
  return std::abs(distance(prism.walls.front()) - distance(prism.walls.back())) <= 4 * piece.tolerance();
}

std::optional<std::string_view> through_profile(const Workpiece& piece, const Prism& prism) {
  const Wall& first = prism.walls.front();
  switch (prism.section) {
    case Section::channel:
      if (is_gap_between_pads(piece, prism)) return std::nullopt;
      return "rectangular";
    case Section::facing:
      return "rectangular";
    case Section::corner:
      if (piece.goes_by_form() && piece.stock().sides_left() < 6 && !has_straight_mouth(piece, prism))
        return std::nullopt;
      if (piece.is(FormKind::turned) && parallel(prism.axis, piece.form().axis.Direction())) {
        if (!points_at_axis(piece, prism)) return std::nullopt;
        return "triangular";
      }
      // With one wall square to the block it is a step, or just the shape of the part.
      if (piece.is_aligned(first.normal) || piece.is_aligned(prism.walls.back().normal)) return std::nullopt;
      // A square notch is a slot only if it is sunk straight into a face.
      if (perpendicular(first.normal, prism.walls.back().normal) && !piece.is_aligned(prism.opening()) &&
          !has_neighbour_facing(piece, first, prism.opening())) {
        return std::nullopt;
      }
      return "triangular";
    case Section::arc:
      if (first.span < least_slot_arc && !is_sunk_in_plane(piece, first)) return std::nullopt;
      return "circular";
    case Section::u_shape:
    case Section::trough:
      return "circular";
    default:
      return std::nullopt;
  }
}

}  // namespace

std::optional<Reading> read_slot(const Workpiece& piece, const Prism& prism) {
  const gp_Dir opening = prism.opening();
  if (prism.floor.empty()) {
    const auto profile = through_profile(piece, prism);
    if (!profile) return std::nullopt;
    return Reading{"through slot"_type, *profile, opening.Reversed(), prism.axis};
  }
  const Reading from_above{"blind slot"_type, "round end", prism.axis.Reversed(), opening};
  const Reading from_end{"blind slot"_type, "round bottom", opening.Reversed(), prism.axis};
  const Wall& first = prism.walls.front();
  switch (prism.section) {
    case Section::channel:
      return Reading{"blind slot"_type, "rectangular", prism.axis.Reversed(), opening};
    case Section::u_shape:
      return from_above;
    case Section::trough:
      return from_end;
    case Section::hook:
      return first.span + prism.walls.back().span > least_slot_arc ? from_above : from_end;
    case Section::arc:
      if (first.span < least_slot_arc) return std::nullopt;
      return from_above;
    default:
      return std::nullopt;
  }
}

}  // namespace shapemark::recognition
