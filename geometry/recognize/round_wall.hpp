#pragma once

#include <array>
#include <vector>

#include "geometry/recognize/workpiece.hpp"
#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {

/// One end of a round wall.
struct WallEnd {
  std::vector<FaceId> closing;  ///< Neighbours that the wall runs into: a floor, a shoulder, a base.
  std::vector<FaceId> opening;  ///< Neighbours that fall away from it.
  double height{};              ///< Where the wall would end if its edge were not blended.

  [[nodiscard]] bool is_closed() const { return !closing.empty(); }
};

/// A cone whose sides lean more than this is no wall with draft, but a countersink or a taper.
inline constexpr double greatest_round_draft = radians(12.5);

/// The faces on one cylinder, or one slender cone, that stand side by side.
struct RoundWall {
  std::vector<FaceId> faces;
  gp_Ax1 axis;                   ///< It points up.
  double radius{};               ///< At the wide end.
  double covered{};              ///< The angle that the faces cover.
  std::array<WallEnd, 2> ends;   ///< The lower, then the upper.
  std::vector<Link> lengthwise;  ///< The links across straight edges.
  bool threaded{};               ///< It is the root of a thread.
  double draft{};                ///< How far it leans. Positive if it widens upward.

  [[nodiscard]] double length() const { return ends[1].height - ends[0].height; }
  [[nodiscard]] gp_Pnt centre_of(std::size_t end) const { return point_at_height(axis, ends[end].height); }
  [[nodiscard]] gp_Dir toward(std::size_t end) const {
    return end == 0 ? axis.Direction().Reversed() : axis.Direction();
  }
  /// Whether other cuts alone interrupt it: it runs into no other wall along its length.
  [[nodiscard]] bool stands_alone() const;
};

/// The available concave or convex cylindrical walls, those on one cylinder together and from the bottom up.
[[nodiscard]] std::vector<RoundWall> round_walls(const Workpiece& piece, bool concave);
/// The same, and those with draft.
[[nodiscard]] std::vector<RoundWall> round_walls_with_draft(const Workpiece& piece, bool concave);

[[nodiscard]] inline bool is_drafted_wall(const GraphFace& face) {
  return face.cone() != nullptr && std::abs(face.cone()->SemiAngle()) < greatest_round_draft;
}

/// Whether a face is a surface of revolution about the wall's axis.
[[nodiscard]] bool is_coaxial(const Workpiece& piece, FaceId face, const RoundWall& wall);

/// Whether a convex wall only bounds pockets, as the hub of a wheel does between its spokes.
[[nodiscard]] bool is_wall_of_pocket(const Workpiece& piece, const RoundWall& wall);

/// What closes an end of a concave wall.
struct Bottom {
  std::vector<FaceId> faces;  ///< Coaxial, and within the wall's radius.
  std::vector<FaceId> bores;  ///< Narrower coaxial walls that go on from it.
  std::vector<FaceId> cores;  ///< Coaxial convex walls that stand on it.
};

[[nodiscard]] Bottom bottom_of(const Workpiece& piece, const RoundWall& wall, std::size_t end);

}  // namespace shapemark::recognition
