#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/recognize/workpiece.hpp"

namespace shapemark::recognition {

/// The faces of a prism that lie on one plane or cylinder.
struct Wall {
  std::vector<FaceId> faces;
  gp_Dir normal;    ///< Out of the material and square to the prism's axis; for an arc, at its middle.
  gp_Pnt point;     ///< On a flat wall, or on the axis of an arc.
  double radius{};  ///< Zero for a flat wall.
  double span{};    ///< The angle that an arc turns through.
  double turn{};    ///< The angle from its end to the start of the next wall.

  [[nodiscard]] bool is_flat() const { return radius == 0; }
};

/// What the walls of a prism look like from along its axis.
enum class Section {
  other,
  flat,     ///< One flat wall.
  corner,   ///< Two flat walls at an angle.
  facing,   ///< Two parallel walls.
  channel,  ///< Three sides of a rectangle.
  arc,
  hook,     ///< An arc and one tangent.
  u_shape,  ///< A half circle between two tangents.
  trough,   ///< A tangent between two quarter circles.
  triangle,
  rectangle,
  hexagon,  ///< Three or more sides of one.
  obround,  ///< Both ends of one, with one side or both.
};

/// Faces seen as a convex outline that is swept along an axis, down to a floor or right through.
struct Prism {
  gp_Dir axis;  ///< The floor's normal, if there is one.
  std::vector<FaceId> floor;
  std::vector<Wall> walls;  ///< Round the axis. The last one's `turn` is the largest.
  Section section{};

  [[nodiscard]] bool is_named() const { return section > Section::flat; }
  /// Whether the section is that of a pocket or passage, rather than open to one side.
  [[nodiscard]] bool is_closed() const { return section >= Section::triangle; }
  /// Out of an open section, midway between its first and last normal.
  [[nodiscard]] gp_Dir opening() const;
};

/// Planes and concave cylinders as a prism along `axis`, if they are one. Flat walls may lean by `draft`.
[[nodiscard]] std::optional<Prism> prism_along(const Workpiece& piece, std::span<const FaceId> faces,
                                               const gp_Dir& axis, double draft);

/// Every way to see the faces as a prism, the most natural first: without a floor, then with rounded
/// corners along the axis, then with the largest floor.
[[nodiscard]] std::vector<Prism> prisms_of(const Workpiece& piece, std::span<const FaceId> faces);

/// The faces of a prism without those walls that only back it. A slot or step that starts at the edge of
/// a shallower cut goes on below that cut, and there leaves a wall on its open side. Such a wall does
/// not meet the face at the mouth, although its neighbours come up to its plane there. Empty if there is
/// none.
[[nodiscard]] std::vector<FaceId> without_backing(const Workpiece& piece, const Prism& prism);

/// Whether a plane with this normal lies across a convex edge of the wall.
[[nodiscard]] bool has_neighbour_facing(const Workpiece& piece, const Wall& wall, const gp_Dir& normal);

/// The corners of a closed section of flat walls, also those that are rounded or cut away.
[[nodiscard]] std::vector<gp_Pnt> corners_of(const Prism& prism);

}  // namespace shapemark::recognition
