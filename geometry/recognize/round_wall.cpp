#include "geometry/recognize/round_wall.hpp"

#include <map>
#include <set>

namespace shapemark::recognition {
namespace {

/// Axes that CAD systems mean to be one can differ by more than faces that are one.
constexpr double coaxial_slack = 5;

/// Which end of the wall an edge bounds. The wall is on the left of an edge that goes round its lower end
/// anticlockwise, if it is convex.
std::size_t end_at(const Workpiece& piece, FaceId id, const GraphEdge& edge, const gp_Ax1& axis) {
  const gp_XYZ centre = axis.Location().XYZ();
  double turning = 0;
  for (std::size_t i = 1; i < edge.points.size(); ++i) {
    turning +=
        axis.Direction().XYZ().DotCross(edge.points[i - 1].XYZ() - centre, edge.points[i].XYZ() - centre);
  }
  const bool anticlockwise = (turning > 0) == (edge.left == id);
  return anticlockwise != piece.face(id).surface.concave ? 0 : 1;
}

/// A wall that opens in one slanting plane ends where its axis meets that plane.
void centre_slanted_mouth(const Workpiece& piece, const gp_Ax1& axis, WallEnd& end) {
  if (end.is_closed() || end.opening.size() != 1) return;
  const GraphFace& mouth = piece.face(end.opening.front());
  if (mouth.plane() == nullptr || perpendicular(mouth.normal(), axis.Direction())) return;
  const double shift =
      gp_Vec{axis.Location(), mouth.centre}.Dot(mouth.normal()) / mouth.normal().Dot(axis.Direction());
  end.height = height_along(axis.Direction(), axis.Location()) + shift;
}

bool is_mouth_chamfer(const Workpiece& piece, FaceId id) {
  return piece.goes_by_form() && piece.blend(id)->kind == Blend::Kind::chamfer &&
         piece.face(id).plane() == nullptr;
}

/// What stands on a wall does not end it.
bool is_in_opening(const Workpiece& piece, FaceId id, EdgeId edge) {
  return std::ranges::any_of(piece.openings(id), [&](const Opening& opening) {
    return std::ranges::count(opening.edges, edge) > 0;
  });
}

RoundWall describe_wall(const Workpiece& piece, std::vector<FaceId> faces) {
  const FaceGraph& graph = piece.graph();
  const GraphFace& first = piece.face(faces.front());
  const gp_Ax1 axis = axis_of(first.surface).value_or(gp_Ax1{});
  RoundWall wall{
      std::move(faces), {axis.Location(), upward(axis.Direction())}, blend_radius(first.surface).value_or(0)};
  wall.covered = sweep_about(graph, wall.faces, wall.axis).covered;
  Interval heights = extent(graph, wall.faces, wall.axis.Direction());
  for (const FaceId id : wall.faces) {
    for (const Link& link : piece.links(id)) {
      const GraphEdge& edge = graph.edge(link.edge);
      if (link.convexity != Convexity::convex && is_in_opening(piece, id, link.edge)) continue;
      if (edge.line() != nullptr) {
        wall.lengthwise.push_back(link);
        continue;
      }
      WallEnd& end = wall.ends[end_at(piece, id, edge, wall.axis)];
      // A dome or a ball is the tip of a pin, however the two meet.
      const GraphFace& beyond = piece.face(link.face);
      const bool is_rounded = link.convexity == Convexity::smooth ||
                              (beyond.sphere() != nullptr && !piece.face(id).surface.concave);
      const bool closes = link.convexity != Convexity::convex && (!is_rounded || beyond.surface.concave);
      (closes ? end.closing : end.opening).push_back(link.face);
      if (link.blend && (edge.circle() != nullptr || is_mouth_chamfer(piece, *link.blend)))
        heights.add(extent(graph, *link.blend, wall.axis.Direction()));
      wall.threaded |= piece.role(link.face) != Role::thread && closes && edge.circle() == nullptr &&
                       piece.face(link.face).is_free_form();
    }
  }
  wall.ends[0].height = heights.low;
  wall.ends[1].height = heights.high;
  const auto whole = wall.ends;
  for (WallEnd& end : wall.ends) {
    make_set(end.opening);
    make_set(end.closing);
    centre_slanted_mouth(piece, wall.axis, end);
  }
  if (wall.length() <= 0 || wall.ends[0].height < heights.low - graph.tolerance() ||
      wall.ends[1].height > heights.high + graph.tolerance()) {
    for (const std::size_t end : {0, 1}) wall.ends[end].height = whole[end].height;
  }
  if (const gp_Cone* cone = first.cone()) {
    const double lower = radius_at(*cone, wall.centre_of(0));
    const double upper = radius_at(*cone, wall.centre_of(1));
    wall.radius = std::max(lower, upper);
    wall.draft = std::copysign(cone->SemiAngle(), upper - lower);
  }
  return wall;
}

std::vector<RoundWall> walls_of(const Workpiece& piece, bool concave, bool with_draft) {
  std::map<std::size_t, std::vector<std::pair<Interval, FaceId>>> by_carrier;
  for (FaceId id = 0; id < piece.face_count(); ++id) {
    const GraphFace& face = piece.face(id);
    if ((face.cylinder() == nullptr && !(with_draft && is_drafted_wall(face))) ||
        face.surface.concave != concave || face.edges.empty() || !piece.is_available(id))
      continue;
    const gp_Dir up = upward(axis_of(piece.face(face.carrier).surface).value_or(gp_Ax1{}).Direction());
    by_carrier[face.carrier].emplace_back(extent(piece.graph(), id, up), id);
  }
  std::vector<RoundWall> walls;
  walls.reserve(by_carrier.size());
  for (auto& [carrier, pieces] : by_carrier) {
    std::ranges::stable_sort(pieces, {}, [](const auto& entry) { return entry.first.low; });
    std::vector<FaceId> faces;
    Interval reached;
    for (const auto& [heights, id] : pieces) {
      if (!faces.empty() && heights.low > reached.high + piece.tolerance()) {
        walls.push_back(describe_wall(piece, std::exchange(faces, {})));
      }
      faces.push_back(id);
      reached.add(heights);
    }
    walls.push_back(describe_wall(piece, std::move(faces)));
  }
  return walls;
}

}  // namespace

bool RoundWall::stands_alone() const {
  return !threaded && std::ranges::all_of(
                          lengthwise, [](const Link& link) { return link.convexity == Convexity::convex; });
}

std::vector<RoundWall> round_walls(const Workpiece& piece, bool concave) {
  return walls_of(piece, concave, false);
}

std::vector<RoundWall> round_walls_with_draft(const Workpiece& piece, bool concave) {
  return walls_of(piece, concave, piece.goes_by_form());
}

bool is_coaxial(const Workpiece& piece, FaceId face, const RoundWall& wall) {
  return revolves_about(piece.face(face).surface, wall.axis, wall.centre_of(0),
                        coaxial_slack * piece.tolerance());
}

bool is_wall_of_pocket(const Workpiece& piece, const RoundWall& wall) {
  return !wall.stands_alone() && std::ranges::all_of(wall.faces, [&](FaceId id) {
    return std::ranges::any_of(piece.links(id), [&](const Link& link) {
      if (link.convexity != Convexity::convex) return false;
      return std::ranges::any_of(piece.openings(link.face), [&](const Opening& mouth) {
        return std::ranges::any_of(mouth.edges, [&](EdgeId edge) {
          return piece.graph().edge(edge).other(link.face) == link.blend.value_or(id);
        });
      });
    });
  });
}

Bottom bottom_of(const Workpiece& piece, const RoundWall& wall, std::size_t end) {
  Bottom bottom;
  std::set<FaceId> seen{wall.faces.begin(), wall.faces.end()};
  std::vector<FaceId> pending = wall.ends[end].closing;
  const double reach = wall.radius + coaxial_slack * piece.tolerance();
  while (!pending.empty()) {
    const FaceId id = pending.back();
    pending.pop_back();
    if (!seen.insert(id).second || !is_coaxial(piece, id, wall)) continue;
    const GraphFace& face = piece.face(id);
    if (face.cylinder() != nullptr) {
      if (face.cylinder()->Radius() < wall.radius - piece.tolerance()) {
        (face.surface.concave ? bottom.bores : bottom.cores).push_back(id);
      }
    } else if (piece.goes_by_form() && is_drafted_wall(face) && !has(wall.ends[end].closing, id)) {
      (face.surface.concave ? bottom.bores : bottom.cores).push_back(id);
    } else if (radial_extent(piece.graph(), id, wall.axis).high <= reach) {
      bottom.faces.push_back(id);
      for (const Link& link : piece.links(id)) pending.push_back(link.face);
    }
  }
  make_set(bottom.faces);
  return bottom;
}

}  // namespace shapemark::recognition
