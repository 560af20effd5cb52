#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <vector>

#include <shapemark/feature.hpp>

#include "geometry/mesh/spread.hpp"

class TopoDS_Shape;

namespace shapemark {

/// Triangles that turn anticlockwise seen from outside the material, with a unit normal at each point.
struct FaceMesh {
  std::vector<Vector> points;
  std::vector<Vector> normals;
  std::vector<std::array<std::uint32_t, 3>> triangles;
  bool rough{};  ///< It took too long, so the triangles only span its edges and may be far from it.
};

struct EdgeMesh {
  std::vector<Vector> points;  ///< Those of the faces' triangles, so that the line lies on them.
  bool seam{};                 ///< It closes one face on itself, and is no edge to the eye.
};

/// One entry per face, edge and vertex, in the kernel's order.
struct ShapeMesh {
  std::vector<FaceMesh> faces;
  std::vector<EdgeMesh> edges;
  std::vector<Vector> vertices;
};

inline constexpr std::chrono::seconds usual_patience{5};

/// A mesh for display, within a thousandth of the shape's diagonal. The shape is not changed, and any
/// mesh that it already has is not used. A face that the kernel cannot mesh has no triangles, and
/// one that takes it more processor time than `patience` has rough ones. `spread` gets the faces.
[[nodiscard]] ShapeMesh mesh_shape(const TopoDS_Shape& shape,
                                   std::chrono::duration<double> patience = usual_patience,
                                   const Spread& spread = {});

void append_mesh(FaceMesh& whole, const FaceMesh& piece);
/// Appends both ends of each segment of `line`.
void append_segments(std::vector<Vector>& ends, const std::vector<Vector>& line);

}  // namespace shapemark
