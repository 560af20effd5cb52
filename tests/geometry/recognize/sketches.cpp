#include "tests/geometry/recognize/sketches.hpp"

#include <cmath>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <GC_MakeArcOfCircle.hxx>

namespace shapemark::test {

TopoDS_Shape swept(const Sketch& sketch, double top, double depth) {
  const auto point = [&](std::size_t i) {
    return gp_Pnt{sketch[i % sketch.size()].x, sketch[i % sketch.size()].y, top};
  };
  BRepBuilderAPI_MakeWire wire;
  for (std::size_t i = 0; i < sketch.size(); ++i) {
    if (sketch[i].on_arc) continue;
    if (sketch[(i + 1) % sketch.size()].on_arc) {
      wire.Add(
          BRepBuilderAPI_MakeEdge{GC_MakeArcOfCircle{point(i), point(i + 1), point(i + 2)}.Value()}.Edge());
    } else {
      wire.Add(BRepBuilderAPI_MakeEdge{point(i), point(i + 1)}.Edge());
    }
  }
  return BRepPrimAPI_MakePrism{BRepBuilderAPI_MakeFace{wire.Wire(), true}.Face(), gp_Vec{0, 0, -depth}}
      .Shape();
}

Sketch rectangle(double x, double y, double length, double width) {
  return {{x, y}, {x + length, y}, {x + length, y + width}, {x, y + width}};
}

Sketch regular_polygon(double x, double y, double radius, int sides, double turn) {
  Sketch sketch;
  for (int i = 0; i < sides; ++i) {
    const double angle = turn + 2 * M_PI * i / sides;
    sketch.push_back({x + radius * std::cos(angle), y + radius * std::sin(angle)});
  }
  return sketch;
}

Sketch obround(double x, double y, double length, double width) {
  const double r = width / 2;
  return {{x + r, y},         {x + length - r, y}, {x + length, y + r, true}, {x + length - r, y + width},
          {x + r, y + width}, {x, y + r, true}};
}

}  // namespace shapemark::test
