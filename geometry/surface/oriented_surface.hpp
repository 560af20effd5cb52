#pragma once

#include <optional>

#include <BRepAdaptor_Surface.hxx>
#include <TopoDS_Edge.hxx>
#include <gp_Dir.hxx>
#include <gp_Pnt.hxx>

namespace shapemark {

/// A point of a surface, with the normal out of the material.
struct SurfacePoint {
  gp_Pnt point;
  gp_Dir normal;
};

/// A face's surface, as it is placed and oriented in its solid.
class OrientedSurface {
 public:
  explicit OrientedSurface(const TopoDS_Face& face);

  [[nodiscard]] const BRepAdaptor_Surface& adaptor() const { return surface_; }
  /// Empty where the surface has no normal, as at the apex of a cone.
  [[nodiscard]] std::optional<SurfacePoint> at(double u, double v) const;
  /// The normal out of the material, at a parameter of one of the face's edges.
  [[nodiscard]] std::optional<gp_Dir> normal_on(const TopoDS_Edge& edge, double parameter) const;

 private:
  BRepAdaptor_Surface surface_;
  bool flipped_;
};

/// Whether the shape's location is a mirror image, which swaps the left and right of its edges.
[[nodiscard]] bool is_mirrored(const TopoDS_Shape& shape);

}  // namespace shapemark
