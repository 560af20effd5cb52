#pragma once

#include <functional>

class Adaptor3d_Curve;
class TopoDS_Face;
class gp_Pnt;
class gp_Vec;

namespace shapemark {

// BRepGProp puts one Gauss rule across all knots of a spline, which misses the area of a spline
// cylinder by tenths of a percent. These integrate span by span.

/// Calls `add` with points of the curve and the lengths that they stand for.
void integrate_along(const Adaptor3d_Curve& curve, const std::function<void(const gp_Pnt&, double)>& add);

/// Calls `add` with points of the face's surface, the unit normal out of the material, and the areas that
/// they stand for. Points may lie outside the face, and their areas then cancel.
/// Throws GeometryError if the face has no surface or no bounds.
void integrate_over(const TopoDS_Face& face,
                    const std::function<void(const gp_Pnt&, const gp_Vec&, double)>& add);

}  // namespace shapemark
