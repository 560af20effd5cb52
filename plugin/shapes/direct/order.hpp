#pragma once

namespace shapemark::direct {

/// Which shapes must have the numbers that the kernel's reader gives them.
enum class Order {
  of_faces,  ///< And of solids. Edges and vertices now and then come in another order.
  of_all     ///< Edges and vertices too, which takes the kernel's healing wherever the geometry is not exact.
};

}  // namespace shapemark::direct
