#pragma once

#include <span>
#include <vector>

#include <gp_Ax2.hxx>
#include <gp_XY.hxx>

#include "geometry/graph/face_graph.hpp"

namespace shapemark {

/// A piece of the boundary of a flat region that is a function of x: a line, or part of a half circle.
struct BoundaryPiece {
  gp_XY from;  ///< The region lies on the left, going from here,
  gp_XY to;    ///< to here.
  gp_XY centre;
  double radius{};  ///< Zero for a line, and negative for the lower half of a circle.
};

/// Adds an edge that lies in the plane of `frame`, reversed if `backward`. A curve that is no arc becomes
/// chords.
void add_boundary(std::vector<BoundaryPiece>& boundary, const GraphEdge& edge, const gp_Ax2& frame,
                  bool backward);

struct Overlap {
  double area{};
  gp_XY moment;  ///< The centroid times the area.
};

/// What two regions have in common. Exact for lines and arcs, also where the boundaries coincide.
[[nodiscard]] Overlap overlap_of(std::span<const BoundaryPiece> a, std::span<const BoundaryPiece> b);

}  // namespace shapemark
