#pragma once

#include <span>
#include <vector>

#include "geometry/graph/face_graph.hpp"

namespace shapemark::recognition {

/// An inner loop of a face: the rim of something that is sunk into it or stands on it.
struct Opening {
  std::vector<EdgeId> edges;
  gp_Dir up;  ///< The face's mean normal along it.
  double area{};
};

/// Those of a plane, and of a curved face the loops that do not go round it.
[[nodiscard]] std::vector<Opening> openings_in(const FaceGraph& graph, FaceId id);

/// The edges in sets that hang together.
[[nodiscard]] std::vector<std::vector<EdgeId>> chains_among(const FaceGraph& graph,
                                                            std::span<const EdgeId> edges);

/// Along the points of the edges.
[[nodiscard]] double length_of(const FaceGraph& graph, std::span<const EdgeId> edges);

}  // namespace shapemark::recognition
