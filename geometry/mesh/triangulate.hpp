#pragma once

#include <chrono>
#include <vector>

#include <TopoDS_Shape.hxx>

#include "geometry/mesh/spread.hpp"

namespace shapemark {

struct MeshLimits {
  double deflection{};  ///< In mm.
  double angle{};       ///< In radians.
  /// The processor time after which a face gets triangles between the points of its edges alone.
  std::chrono::duration<double> patience{};
};

/// Stores triangles in the faces of `shape`, and gives those that it ran out of patience with.
std::vector<TopoDS_Shape> triangulate(const TopoDS_Shape& shape, const MeshLimits& limits,
                                      const Spread& spread = {});

}  // namespace shapemark
