#pragma once

#include "plugin/shapes/direct/boundary.hpp"

namespace shapemark::direct {

/// In mm. Well within the least tolerance that the kernel has.
inline constexpr double exact_gap = 5e-8;

/// Whether the face is elementary, has its corners on its edges and its surface, and has no cusp. The
/// kernel's healing widens no tolerance in such a face, and so lists none of its wires anew for that.
[[nodiscard]] bool is_exact(const Boundary::Face& face, const Boundary& boundary);

}  // namespace shapemark::direct
