#pragma once

#include <TopoDS_Shape.hxx>

namespace shapemark::direct {

// The kernel's reader reorders the faces of what these refuse.

/// Throws Unsuited unless the shell's faces hang together, agree on which side is out and, if it `is_closed`,
/// leave no opening.
void require_sound_shell(const TopoDS_Shape& shell, bool is_closed);

/// A sound closed shell, turned so that the material is outside it. Files get that wrong, and the kernel's
/// reader goes by the geometry too.
[[nodiscard]] TopoDS_Shape as_void(const TopoDS_Shape& shell);

/// Throws Unsuited unless the first of a solid's sound shells has the material inside it, and each of the
/// others is a hollow of its own in that material.
void require_sound_solid(const TopoDS_Shape& solid);

}  // namespace shapemark::direct
