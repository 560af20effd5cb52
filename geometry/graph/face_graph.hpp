#pragma once

#include <cstddef>
#include <span>
#include <variant>
#include <vector>

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Pnt.hxx>

#include "geometry/graph/convexity.hpp"
#include "geometry/surface/analytic.hpp"

namespace shapemark {

using FaceId = std::size_t;
using EdgeId = std::size_t;

/// An edge between two different faces of a graph.
struct GraphEdge {
  FaceId left{};  ///< Seen from outside the material, going along `points`.
  FaceId right{};
  double bend{};  ///< See `edge_bend`.
  Convexity convexity{};
  std::variant<std::monostate, gp_Lin, gp_Circ> curve;
  std::vector<gp_Pnt> points;  ///< The two ends of a line; otherwise an odd number, evenly along it.
  gp_Pnt middle;
  int start{};  ///< Numbers that are equal for edges that meet at a vertex.
  int end{};
  TopoDS_Edge shape;

  [[nodiscard]] FaceId other(FaceId face) const { return face == left ? right : left; }
  [[nodiscard]] const gp_Lin* line() const { return std::get_if<gp_Lin>(&curve); }
  [[nodiscard]] const gp_Circ* circle() const { return std::get_if<gp_Circ>(&curve); }
  /// Along `points`, which is a little short for a curve.
  [[nodiscard]] double length() const;
  /// `steps` + 1 points of the curve itself, in either sense.
  [[nodiscard]] std::vector<gp_Pnt> sampled(int steps) const;
};

/// A face, with all the touching faces that were split from it on the same surface.
struct GraphFace {
  std::vector<TopoDS_Face> pieces;
  AnalyticSurface surface;
  std::size_t carrier{};  ///< Equal for faces on the same surface, with the material on the same side.
  std::vector<EdgeId> edges;
  std::vector<EdgeId> outline;                ///< A plane's outer loop; for other forms, all edges.
  std::vector<std::vector<EdgeId>> openings;  ///< A plane's inner loops.
  double area{};                              ///< What a plane's outline encloses, approximately.
  gp_Pnt centre;                              ///< The mean of its outline.

  [[nodiscard]] const gp_Pln* plane() const { return std::get_if<gp_Pln>(&surface.form); }
  [[nodiscard]] const gp_Cylinder* cylinder() const { return std::get_if<gp_Cylinder>(&surface.form); }
  [[nodiscard]] const gp_Cone* cone() const { return std::get_if<gp_Cone>(&surface.form); }
  [[nodiscard]] const gp_Torus* torus() const { return std::get_if<gp_Torus>(&surface.form); }
  [[nodiscard]] const gp_Sphere* sphere() const { return std::get_if<gp_Sphere>(&surface.form); }
  [[nodiscard]] bool is_free_form() const { return surface.form.index() == 0; }
  /// Out of the material. The face must be planar.
  [[nodiscard]] const gp_Dir& normal() const { return std::get<gp_Pln>(surface.form).Axis().Direction(); }
};

/// The faces of one solid or shell and the edges between them. A solid that is inside out is read as if
/// it were not. Building it takes time in proportion to the solid, which it does not change.
class FaceGraph {
 public:
  explicit FaceGraph(const TopoDS_Shape& solid);

  [[nodiscard]] std::span<const GraphFace> faces() const { return faces_; }
  [[nodiscard]] std::span<const GraphEdge> edges() const { return edges_; }
  [[nodiscard]] const GraphFace& face(FaceId id) const { return faces_[id]; }
  [[nodiscard]] const GraphEdge& edge(EdgeId id) const { return edges_[id]; }
  /// Lengths that differ by less than this are equal: 0.002% of the solid's size, and at most 0.01 mm.
  /// A solid with surfaces recovered from splines gets five times as much, up to the same limit.
  [[nodiscard]] double tolerance() const { return tolerance_; }

 private:
  std::vector<GraphFace> faces_;
  std::vector<GraphEdge> edges_;
  double tolerance_{};
};

}  // namespace shapemark
