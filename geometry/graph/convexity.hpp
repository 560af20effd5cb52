#pragma once

#include <optional>

#include "geometry/surface/analytic.hpp"

class TopoDS_Edge;
class TopoDS_Face;
class gp_Dir;

namespace shapemark {

/// A convex edge is a ridge of the material and a concave one is a valley. At a smooth one the faces
/// are tangent.
enum class Convexity { convex, concave, smooth };

/// Faces whose normals differ by less than this many radians (about one degree) are tangent.
inline constexpr double smooth_angle = 0.0175;

/// How far along an edge it is judged: just off the middle, where symmetric surfaces may touch although
/// they cross elsewhere.
inline constexpr double bend_position = 0.47;

/// The angle in radians between the normals out of the material at an edge: positive at a convex edge and
/// negative at a concave one. The edge runs along `tangent` with the first face on its left.
[[nodiscard]] double bend_angle(const gp_Dir& first_normal, const gp_Dir& second_normal,
                                const gp_Dir& tangent);

/// Whether the two faces leave the edge the same way, so that rounding decides the sign of the bend.
[[nodiscard]] bool is_knife_edge(double bend);

/// That bend with the sign that it has where the faces have parted: positive for a blade, and negative for a
/// crack. It stays as it is if either face is free-form.
[[nodiscard]] double bend_past_knife_edge(double bend, const AnalyticSurface& first,
                                          const AnalyticSurface& second, const gp_Pnt& point,
                                          const gp_Dir& tangent);

[[nodiscard]] Convexity convexity_of(double bend);

/// `bend_angle` at the middle of an edge between two faces, as they are oriented in their solid.
/// `edge` must be oriented as exploring `first` gives it. Empty for a degenerate edge.
[[nodiscard]] std::optional<double> edge_bend(const TopoDS_Edge& edge, const TopoDS_Face& first,
                                              const TopoDS_Face& second);

/// The convexity for `edge_bend`, with the same demands. A degenerate edge is smooth.
[[nodiscard]] Convexity edge_convexity(const TopoDS_Edge& edge, const TopoDS_Face& first,
                                       const TopoDS_Face& second);

}  // namespace shapemark
