#pragma once

#include "geometry/surface/analytic.hpp"

class BRepAdaptor_Curve;
class TopoDS_Edge;
class TopoDS_Face;

namespace shapemark {

/// A convex edge is a ridge of the material and a concave one is a valley. At a smooth one the faces
/// are tangent.
enum class Convexity { convex, concave, smooth };

/// Faces whose normals differ by less than this many radians (about one degree) are tangent.
inline constexpr double smooth_angle = 0.0175;

/// A face beside an edge, as it is oriented in its solid.
struct EdgeSide {
  const TopoDS_Face& face;
  const AnalyticSurface* surface{};  ///< Its form, if that is known, which is quicker to ask.
};

/// The angle in radians between the normals out of the material, near the middle of an edge: positive at a
/// convex edge, negative at a concave one, and 0 where there is none. The edge must be oriented as exploring
/// the first face gives it.
[[nodiscard]] double edge_bend(const BRepAdaptor_Curve& edge, EdgeSide first, EdgeSide second);

/// Whether the two faces leave the edge the same way, so that rounding decides the sign of the bend.
[[nodiscard]] bool is_knife_edge(double bend);

[[nodiscard]] Convexity convexity_of(double bend);

/// The convexity for `edge_bend`, with the same demands. A degenerate edge is smooth.
[[nodiscard]] Convexity edge_convexity(const TopoDS_Edge& edge, const TopoDS_Face& first,
                                       const TopoDS_Face& second);

}  // namespace shapemark
