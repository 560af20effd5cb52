#include "geometry/recognize/region.hpp"

#include <map>

#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

constexpr double tangent_step = radians(15);
constexpr double margin_in_tolerances = 2;

BoxIndex obstacle_edges(const Workpiece& piece) {
  const auto is_exempt = [&](FaceId id) {
    return piece.blend(id) != nullptr || piece.role(id) == Role::boss;
  };
  std::vector<Bnd_Box> boxes;
  for (const GraphEdge& edge : piece.graph().edges()) {
    Bnd_Box& box = boxes.emplace_back();
    if (is_exempt(edge.left) || is_exempt(edge.right)) continue;
    for (const gp_Pnt& point : edge.points) box.Add(point);
  }
  return BoxIndex{boxes};
}

}  // namespace

Region::Region(const Workpiece& piece, std::span<const FaceId> faces)
    : piece_{&piece}, margin_{margin_in_tolerances * piece.tolerance()} {
  const FaceGraph& graph = piece.graph();
  std::map<std::size_t, std::vector<FaceId>> by_carrier;
  for (const FaceId id : faces) by_carrier[graph.face(id).carrier].push_back(id);
  for (const auto& [carrier, pieces] : by_carrier) {
    const GraphFace& face = graph.face(pieces.front());
    if (face.plane() != nullptr) {
      bounds_.push_back({face.normal().XYZ(), height_along(face.normal(), face.plane()->Location())});
      continue;
    }
    const gp_Ax1& axis = face.cylinder()->Axis();
    const double radius = face.cylinder()->Radius();
    const Sweep sweep = sweep_about(graph, pieces, axis);
    const int steps = static_cast<int>(sweep.span / tangent_step) + 1;
    for (int i = 0; i <= steps; ++i) {
      const gp_Dir inward = sweep.middle.Rotated(axis, M_PI + sweep.span * (1.0 * i / steps - 0.5));
      bounds_.push_back({inward.XYZ(), height_along(inward, axis.Location()) - radius,
                         radius * (1 - std::cos(tangent_step / 2))});
    }
  }
}

void Region::limit(const gp_Dir& direction, double height) {
  bounds_.push_back({direction.Reversed().XYZ(), -height});
}

bool Region::holds(std::span<const FaceId> faces) const {
  const auto holds_point = [&](const gp_Pnt& point) {
    return std::ranges::all_of(
        bounds_, [&](const Bound& bound) { return bound.normal.Dot(point.XYZ()) >= bound.height - margin_; });
  };
  for (const FaceId face : faces) {
    for (const EdgeId id : piece_->face(face).outline) {
      const GraphEdge& edge = piece_->graph().edge(id);
      std::span<const gp_Pnt> points = edge.points;
      if (piece_->is_blend_tip(edge.start)) points = points.last(1);
      if (piece_->is_blend_tip(edge.end)) points = points.first(points.size() > 1 ? 1 : 0);
      if (!std::ranges::all_of(points, holds_point)) return false;
    }
  }
  return true;
}

bool Region::is_pierced_by(const GraphEdge& edge) const {
  const auto depth = [&](const Bound& bound, const gp_Pnt& point) {
    return bound.normal.Dot(point.XYZ()) - bound.height - bound.sag - margin_;
  };
  // The chords of a curve may be inside where the curve is not, so only its points count.
  if (edge.line() == nullptr) {
    return std::ranges::any_of(edge.points, [&](const gp_Pnt& point) {
      return std::ranges::all_of(bounds_, [&](const Bound& bound) { return depth(bound, point) > 0; });
    });
  }
  Interval inside{0, 1};
  for (const Bound& bound : bounds_) {
    const double from = depth(bound, edge.points.front());
    const double to = depth(bound, edge.points.back());
    if (from <= 0 && to <= 0) return false;
    if (from < 0) inside.low = std::max(inside.low, from / (from - to));
    if (to < 0) inside.high = std::min(inside.high, from / (from - to));
  }
  return inside.length() > 0;
}

bool Region::may_meet(const gp_XYZ& low, const gp_XYZ& high, bool inside) const {
  return std::ranges::all_of(bounds_, [&](const Bound& bound) {
    const gp_XYZ& n = bound.normal;
    const gp_XYZ deepest{n.X() > 0 ? high.X() : low.X(), n.Y() > 0 ? high.Y() : low.Y(),
                         n.Z() > 0 ? high.Z() : low.Z()};
    return n.Dot(deepest) > bound.height + (inside ? margin_ : -margin_);
  });
}

Clearance::Clearance(const Workpiece& piece) : graph_{&piece.graph()}, edges_{obstacle_edges(piece)} {}

bool Clearance::is_clear(const Region& region, const gp_Pnt& near) const {
  bool clear = true;
  edges_.search(
      near, [&](const gp_XYZ& low, const gp_XYZ& high) { return region.may_meet(low, high, true); },
      [&](EdgeId edge) {
        clear = !region.is_pierced_by(graph_->edge(edge));
        return clear;
      });
  return clear;
}

}  // namespace shapemark::recognition
