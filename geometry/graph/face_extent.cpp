#include "geometry/graph/face_extent.hpp"

#include <cmath>
#include <vector>

#include "geometry/surface/alignment.hpp"

namespace shapemark {
namespace {

constexpr double full_turn = 2 * M_PI;

/// Whether a point of the edge's circle is on the edge: on its middle's side of the chord.
bool is_on_arc(const GraphEdge& edge, const gp_Circ& circle, const gp_XYZ& point) {
  if (edge.start == edge.end) return true;
  const gp_XYZ chord = edge.points.back().XYZ() - edge.points.front().XYZ();
  const gp_XYZ side = chord.Crossed(circle.Axis().Direction().XYZ());
  return side.Dot(point - edge.points.front().XYZ()) *
             side.Dot(edge.middle.XYZ() - edge.points.front().XYZ()) >=
         0;
}

/// The angles, from 0 to a full turn, that the outlines of the faces pass through.
std::vector<Interval> arcs_about(const FaceGraph& graph, std::span<const FaceId> faces, const gp_Ax2& frame) {
  std::vector<Interval> arcs;
  for (const FaceId face : faces) {
    for (const EdgeId edge : graph.face(face).outline) {
      std::optional<double> previous;
      for (const gp_Pnt& point : graph.edge(edge).points) {
        if (distance_from(frame.Axis(), point) < graph.tolerance()) continue;
        const gp_Vec offset{frame.Location(), point};
        const double angle =
            M_PI + std::atan2(-offset.Dot(frame.YDirection()), -offset.Dot(frame.XDirection()));
        const Interval arc{std::min(angle, previous.value_or(angle)),
                           std::max(angle, previous.value_or(angle))};
        if (arc.length() <= M_PI) {
          arcs.push_back(arc);
        } else {
          arcs.insert(arcs.end(), {{0, arc.low}, {arc.high, full_turn}});
        }
        previous = angle;
      }
    }
  }
  std::ranges::sort(arcs, {}, &Interval::low);
  return arcs;
}

}  // namespace

Interval extent(const GraphEdge& edge, const gp_Dir& direction) {
  Interval heights;
  for (const gp_Pnt& point : edge.points) heights.add(height_along(direction, point));
  const gp_Circ* circle = edge.circle();
  if (circle == nullptr || parallel(circle->Axis().Direction(), direction)) return heights;
  const gp_Dir& axis = circle->Axis().Direction();
  const gp_XYZ spoke = circle->Radius() * axis.CrossCrossed(direction, axis).XYZ();
  for (const gp_XYZ& point : {circle->Location().XYZ() + spoke, circle->Location().XYZ() - spoke}) {
    if (is_on_arc(edge, *circle, point)) heights.add(height_along(direction, point));
  }
  return heights;
}

Interval extent(const FaceGraph& graph, FaceId face, const gp_Dir& direction) {
  Interval heights;
  for (const EdgeId edge : graph.face(face).outline) heights.add(extent(graph.edge(edge), direction));
  return heights;
}

Interval extent(const FaceGraph& graph, std::span<const FaceId> faces, const gp_Dir& direction) {
  Interval heights;
  for (const FaceId face : faces) heights.add(extent(graph, face, direction));
  return heights;
}

Interval radial_extent(const FaceGraph& graph, FaceId face, const gp_Ax1& axis) {
  Interval distances;
  for (const EdgeId edge : graph.face(face).outline) {
    for (const gp_Pnt& point : graph.edge(edge).points) distances.add(distance_from(axis, point));
  }
  return distances;
}

Bnd_Box outline_box(const FaceGraph& graph, FaceId face) {
  Bnd_Box box;
  for (const EdgeId edge : graph.face(face).outline) {
    for (const gp_Pnt& point : graph.edge(edge).points) box.Add(point);
  }
  return box;
}

Sweep sweep_about(const FaceGraph& graph, std::span<const FaceId> faces, const gp_Ax1& axis) {
  const gp_Ax2 frame{axis.Location(), axis.Direction()};
  const std::vector<Interval> arcs = arcs_about(graph, faces, frame);
  if (arcs.empty()) return {0, 0, frame.XDirection()};
  double reached = std::ranges::max(arcs, {}, &Interval::high).high - full_turn;
  double missing = 0;
  Interval widest{0, 0};
  for (const Interval& arc : arcs) {
    const Interval gap{reached, arc.low};
    missing += std::max(gap.length(), 0.0);
    if (gap.length() > widest.length()) widest = gap;
    reached = std::max(reached, arc.high);
  }
  return {full_turn - missing, full_turn - widest.length(),
          frame.XDirection().Rotated(axis, widest.middle() + M_PI)};
}

}  // namespace shapemark
