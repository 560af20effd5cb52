#pragma once

#include "plugin/shapes/direct/body.hpp"
#include "plugin/shapes/direct/boundary.hpp"

namespace shapemark::direct {

/// Builds on up to `threads` threads, and adds its entities and healed faces to `body`. Throws Unsuited, or
/// the kernel's exceptions.
[[nodiscard]] TopoDS_Shape build_shell(const Boundary& boundary, Order order, unsigned threads,
                                       BuiltBody& body);

}  // namespace shapemark::direct
