#pragma once

#include <vector>

#include <TopoDS_Shape.hxx>

namespace shapemark::test {

/// A corner of an outline in the xy plane. With `on_arc` it is the middle of an arc between its neighbours.
struct SketchPoint {
  double x{};
  double y{};
  bool on_arc{};
};
using Sketch = std::vector<SketchPoint>;

/// The outline swept from z = `top` down by `depth`.
TopoDS_Shape swept(const Sketch& sketch, double top, double depth);

Sketch rectangle(double x, double y, double length, double width);
Sketch regular_polygon(double x, double y, double radius, int sides, double turn = 0);
Sketch obround(double x, double y, double length, double width);

}  // namespace shapemark::test
