#pragma once

#include <span>
#include <vector>

#include "geometry/graph/face_graph.hpp"

namespace shapemark {

/// The edges that two different ones of `faces` share, sampled and with their convexity. Each of `faces`
/// has its surface and one piece. Seams, free edges and degenerate edges are left out.
[[nodiscard]] std::vector<GraphEdge> edges_between(std::span<const GraphFace> faces);

}  // namespace shapemark
