#include "geometry/recognize/wall_ring.hpp"

namespace shapemark::recognition {
namespace {

bool is_steep(const Workpiece& piece, const Link& link, const gp_Dir& normal, double draft) {
  const GraphFace& wall = piece.face(link.face);
  if (wall.plane() != nullptr) return std::abs(wall.normal().Dot(normal)) < std::sin(draft);
  if (const gp_Cylinder* cylinder = wall.cylinder())
    return cylinder->Axis().Direction().IsParallel(normal, draft);
  if (const gp_Cone* cone = wall.cone())
    return parallel(cone->Axis().Direction(), normal) && std::abs(cone->SemiAngle()) < draft;
  if (wall.surface.form.index() != 0) return false;
  return link.blend || std::abs(std::abs(piece.graph().edge(link.edge).bend) - M_PI_2) < draft;
}

}  // namespace

WallRing wall_ring(const Workpiece& piece, FaceId face, std::span<const EdgeId> loop, Convexity convexity,
                   double draft) {
  WallRing ring;
  for (const EdgeId id : loop) {
    const GraphEdge& edge = piece.graph().edge(id);
    // A blend that ends at the face is a corner between two walls.
    const Link link = piece.link_across(face, id).value_or(Link{edge.other(face), id, edge.convexity});
    if (piece.role(link.face) != Role::free) {
      (piece.role(link.face) == Role::open_cut ? ring.beside_slots : ring.beside_cuts) += edge.length();
    } else if (link.convexity == convexity && is_steep(piece, link, piece.face(face).normal(), draft)) {
      (piece.blend(link.face) == nullptr ? ring.walls : ring.corners).push_back(link.face);
      ring.walled += edge.length();
    } else if (piece.blend(link.face) == nullptr || link.convexity != Convexity::smooth) {
      ring.open += edge.length();
    }
  }
  make_set(ring.walls);
  make_set(ring.corners);
  ring.is_round = ring.walls.size() == 1 && axis_of(piece.face(ring.walls.front()).surface).has_value();
  return ring;
}

}  // namespace shapemark::recognition
