#pragma once

#include <IMeshData_Types.hxx>

#include "geometry/mesh/triangulate.hpp"

namespace shapemark {

/// Stores triangles between the points of its edges in a face of a plane, a cylinder or a cone, many times
/// faster than the kernel does. False, with nothing changed, for any other face, and where such triangles
/// would not keep the limits.
[[nodiscard]] bool mesh_ruled_face(const IMeshData::IFaceHandle& face, const MeshLimits& limits);

}  // namespace shapemark
