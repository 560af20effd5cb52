#pragma once

#include <span>

#include <TopoDS_Shape.hxx>
#include <gp_Ax1.hxx>

#include "geometry/graph/face_extent.hpp"

namespace shapemark::measure {

/// How far along `axis` a point is, and the point that is so far.
[[nodiscard]] double height_on(const gp_Ax1& axis, const gp_Pnt& point);
[[nodiscard]] gp_Pnt point_on(const gp_Ax1& axis, double height);

/// The heights on `axis` that the edges of the shapes reach.
[[nodiscard]] Interval extent_along(const gp_Ax1& axis, std::span<const TopoDS_Shape> shapes);
[[nodiscard]] Interval extent_along(const gp_Ax1& axis, const TopoDS_Shape& shape);

/// `direction` or its opposite, whichever has its largest component positive.
[[nodiscard]] gp_Dir upward(const gp_Dir& direction);

}  // namespace shapemark::measure
