#pragma once

#include <vector>

#include <TopoDS_Shape.hxx>

namespace shapemark {

/// The solids of a shape, then its closed shells that are in no solid, each once and in the kernel's order.
[[nodiscard]] std::vector<TopoDS_Shape> bodies_of(const TopoDS_Shape& shape);

}  // namespace shapemark
