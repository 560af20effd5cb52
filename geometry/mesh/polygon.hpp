#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace shapemark {

using PlanePoint = std::array<double, 2>;
using Triangle = std::array<std::uint32_t, 3>;

/// The constrained Delaunay triangles of the region inside an odd number of closed loops, anticlockwise.
/// `corners` has one loop after another, and `sizes` the number of corners of each.
/// None if loops cross or touch, which is judged on a grid of 2^26 steps across the whole.
[[nodiscard]] std::vector<Triangle> fill_polygon(std::span<const PlanePoint> corners,
                                                 std::span<const std::size_t> sizes);

}  // namespace shapemark
