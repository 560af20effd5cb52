#include "geometry/recognize/reading.hpp"
#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

/// A floor that tapers to less than this share of its width is a triangle that has lost its tip.
constexpr double least_narrow_end = 0.35;

double area_of(const Workpiece& piece, const Wall& wall) {
  double area = 0;
  for (const FaceId id : wall.faces) area += piece.face(id).area;
  return area;
}

/// The two axes of the block that lie in a floor, each pointing the way that `outward` leans.
std::array<gp_Dir, 2> floor_axes(const Workpiece& piece, const gp_Dir& normal, const gp_Dir& outward) {
  const auto& axes = piece.stock().axes();
  const gp_Dir first = normal.CrossCrossed(parallel(axes[0], normal) ? axes[1] : axes[0], normal);
  const auto leaning = [&](const gp_Dir& axis) { return axis.Dot(outward) < 0 ? axis.Reversed() : axis; };
  return {leaning(first), leaning(normal ^ first)};
}

gp_Dir longer_of(const Workpiece& piece, std::span<const FaceId> faces, const std::array<gp_Dir, 2>& axes) {
  const auto length = [&](const gp_Dir& axis) { return extent(piece.graph(), faces, axis).length(); };
  return length(axes[1]) > length(axes[0]) + piece.tolerance() ? axes[1] : axes[0];
}

/// One oblique wall on a floor either takes a corner off or runs from one side to the opposite one.
Reading read_oblique_step(const Workpiece& piece, const Wall& floor, const Wall& wall) {
  const auto axes = floor_axes(piece, floor.normal, wall.normal);
  const gp_Dir down = floor.normal.Reversed();
  for (const std::size_t i : {0, 1}) {
    const gp_Dir& out = axes[i];
    const gp_Dir& along = axes[1 - i];
    const Interval floor_reach = extent(piece.graph(), floor.faces, out);
    const Interval wall_reach = extent(piece.graph(), wall.faces, out);
    // The block's corner that a step along this side must take off, and a corner cut leaves.
    const double far_corner = piece.stock().extent(out).high * out.Dot(wall.normal) +
                              piece.stock().extent(along).low * along.Dot(wall.normal);
    const bool crosses_block = far_corner > height_along(wall.normal, wall.point) + piece.tolerance();
    const double narrow_end = floor_reach.high - wall_reach.high;
    if (narrow_end > piece.tolerance() &&
        (crosses_block || narrow_end > least_narrow_end * floor_reach.length())) {
      return {"through step"_type, "slanted", down, along};
    }
  }
  return {"blind step"_type, "triangular", down, longer_of(piece, floor.faces, axes)};
}

/// A step in a face that is itself oblique to the block. Its floor is parallel to that face.
std::optional<Reading> read_tilted_step(const Workpiece& piece, const Prism& prism, const Wall& small,
                                        const Wall& large) {
  const bool large_is_floor = has_neighbour_facing(piece, small, large.normal);
  const bool small_is_floor = has_neighbour_facing(piece, large, small.normal);
  if (!large_is_floor && !small_is_floor) return std::nullopt;
  const Wall& floor = large_is_floor ? large : small;
  const gp_Dir down = floor.normal.Reversed();
  if (large_is_floor && small_is_floor) return Reading{"through step"_type, "rectangular", down, prism.axis};
  if (piece.face(floor.faces.front()).outline.size() == 3)
    return Reading{"blind step"_type, "triangular", down, prism.axis};
  return Reading{"through step"_type, "slanted", down, prism.axis};
}

std::optional<Reading> read_two_faces(const Workpiece& piece, const Prism& prism) {
  const Wall* floor = &prism.walls.front();
  const Wall* wall = &prism.walls.back();
  if (!perpendicular(floor->normal, wall->normal)) return std::nullopt;
  const auto rank = [&](const Wall* face) {
    return std::pair{piece.is_aligned(face->normal), area_of(piece, *face)};
  };
  if (rank(wall) > rank(floor)) std::swap(floor, wall);
  if (!piece.is_aligned(floor->normal)) return read_tilted_step(piece, prism, *wall, *floor);
  if (!piece.is_aligned(wall->normal)) return read_oblique_step(piece, *floor, *wall);
  return Reading{"through step"_type, "rectangular", floor->normal.Reversed(), prism.axis};
}

}  // namespace

std::optional<Reading> read_step(const Workpiece& piece, const Prism& prism) {
  if (prism.floor.empty())
    return prism.section == Section::corner ? read_two_faces(piece, prism) : std::nullopt;
  const Wall& first = prism.walls.front();
  const Wall& last = prism.walls.back();
  const gp_Dir down = prism.axis.Reversed();
  if (prism.section == Section::arc) {
    return Reading{"blind step"_type, "circular", down,
                   longer_of(piece, prism.floor, floor_axes(piece, prism.axis, first.normal))};
  }
  if (prism.section != Section::corner) return std::nullopt;
  const bool is_oblique = !piece.is_aligned(first.normal) && !piece.is_aligned(last.normal);
  if (perpendicular(first.normal, last.normal) && !(is_oblique && piece.is_aligned(prism.opening()))) {
    return Reading{"blind step"_type, "rectangular", down,
                   longer_of(piece, prism.floor, {first.normal, last.normal})};
  }
  if (!is_oblique) return std::nullopt;
  return Reading{"through step"_type, "two sided", down, prism.axis ^ prism.opening()};
}

}  // namespace shapemark::recognition
