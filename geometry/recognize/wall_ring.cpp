#include "geometry/recognize/wall_ring.hpp"

namespace shapemark::recognition {
namespace {

bool is_steep(const Workpiece& piece, const Link& link, const gp_Dir& normal, double draft) {
  const GraphFace& wall = piece.face(link.face);
  if (wall.plane() != nullptr) return std::abs(wall.normal().Dot(normal)) < std::sin(draft);
  if (const gp_Cylinder* cylinder = wall.cylinder())
    return cylinder->Axis().Direction().IsParallel(normal, draft);
  if (const gp_Cone* cone = wall.cone()) {
    const gp_Dir& axis = cone->Axis().Direction();
    return (piece.goes_by_form() ? axis.IsParallel(normal, draft / 4) : parallel(axis, normal)) &&
           std::abs(cone->SemiAngle()) < draft;
  }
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
    const Link link = piece.link_or_edge(face, id);
    if (piece.goes_by_form() && piece.role(link.face) == Role::boss) {
      const bool is_wall = link.convexity == Convexity::concave && convexity == Convexity::concave;
      (is_wall ? ring.walled : ring.open) += edge.length();
    } else if (piece.role(link.face) != Role::free) {
      (piece.role(link.face) == Role::open_cut ? ring.beside_slots : ring.beside_cuts) += edge.length();
    } else if (link.convexity == convexity && is_steep(piece, link, piece.face(face).normal(), draft)) {
      (piece.blend(link.face) == nullptr ? ring.walls : ring.corners).push_back(link.face);
      ring.walled += edge.length();
    } else if (const Blend* blend = piece.blend(link.face);
               blend == nullptr || link.convexity != Convexity::smooth ||
               (piece.goes_by_form() && blend->concave != (convexity == Convexity::concave))) {
      ring.open += edge.length();
    }
  }
  make_set(ring.walls);
  make_set(ring.corners);
  ring.is_round = ring.walls.size() == 1 && axis_of(piece.face(ring.walls.front()).surface).has_value();
  return ring;
}

std::optional<FaceId> top_of(const Workpiece& piece, const WallRing& ring, FaceId base) {
  std::vector<FaceId> tops;
  for (const FaceId wall : ring.walls) {
    for (const Link& link : piece.links(wall)) {
      if (link.face == base || has(ring.walls, link.face) || has(ring.corners, link.face)) continue;
      if (piece.role(link.face) != Role::hole) tops.push_back(link.face);
    }
  }
  make_set(tops);
  if (tops.size() != 1 || !piece.is_available(tops[0])) return std::nullopt;
  const GraphFace& top = piece.face(tops[0]);
  if (top.plane() == nullptr || !same_direction(top.normal(), piece.face(base).normal())) return std::nullopt;
  return tops[0];
}

std::optional<double> common_draft(const Workpiece& piece, std::span<const FaceId> walls,
                                   const gp_Dir& axis) {
  Interval leans;
  for (const FaceId id : walls) {
    const GraphFace& face = piece.face(id);
    if (face.plane() != nullptr) leans.add(std::asin(std::min(1.0, std::abs(face.normal().Dot(axis)))));
    if (face.cone() != nullptr) leans.add(std::abs(face.cone()->SemiAngle()));
  }
  if (!piece.goes_by_form() || leans.high < same_angle || leans.length() > same_angle) return std::nullopt;
  return leans.middle();
}

}  // namespace shapemark::recognition
