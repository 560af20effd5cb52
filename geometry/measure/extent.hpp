#pragma once

#include <algorithm>
#include <limits>
#include <span>

#include <TopoDS_Shape.hxx>
#include <gp_Ax1.hxx>

namespace shapemark::measure {

/// An interval of numbers, empty at first.
struct Extent {
  double low{std::numeric_limits<double>::infinity()};
  double high{-std::numeric_limits<double>::infinity()};

  void add(double value) { add(Extent{value, value}); }
  void add(const Extent& other) {
    low = std::min(low, other.low);
    high = std::max(high, other.high);
  }
  [[nodiscard]] bool empty() const { return low > high; }
  [[nodiscard]] double length() const { return high - low; }
  [[nodiscard]] double middle() const { return (low + high) / 2; }
};

/// How far along `axis` a point is, and the point that is so far.
[[nodiscard]] double height_on(const gp_Ax1& axis, const gp_Pnt& point);
[[nodiscard]] gp_Pnt point_on(const gp_Ax1& axis, double height);

/// The heights on `axis` that the edges of the shapes reach.
[[nodiscard]] Extent extent_along(const gp_Ax1& axis, std::span<const TopoDS_Shape> shapes);
[[nodiscard]] Extent extent_along(const gp_Ax1& axis, const TopoDS_Shape& shape);

/// `direction` or its opposite, whichever has its largest component positive.
[[nodiscard]] gp_Dir upward(const gp_Dir& direction);

}  // namespace shapemark::measure
