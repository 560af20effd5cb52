#pragma once

#include <span>

#include <TopoDS_Shape.hxx>
#include <gp_Pnt.hxx>

namespace shapemark {

/// A length, an area or a volume, with its centroid. Vertices count one each.
struct Mass {
  double size{};
  gp_Pnt centroid;

  Mass& operator+=(const Mass& other);
};

/// The mass of a vertex, an edge, a face or a solid. Throws GeometryError for a face without a surface,
/// and for a shape without bounds.
[[nodiscard]] Mass mass_of(const TopoDS_Shape& shape);

/// The same for several shapes of one kind together.
[[nodiscard]] Mass mass_of(std::span<const TopoDS_Shape> shapes);

}  // namespace shapemark
