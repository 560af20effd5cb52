#pragma once

#include <numbers>
#include <optional>
#include <string_view>

#include <shapemark/feature.hpp>

namespace shapemark::query {

/// Directions that differ by 0.01 degrees or less are the same. In radians.
inline constexpr double direction_tolerance = 0.01 * std::numbers::pi / 180;

/// The direction that "x", "+y" or "-Z" stands for.
[[nodiscard]] std::optional<Vector> named_direction(std::string_view word);

// These take vectors of any length, and are false if one is zero.

/// In either sense.
[[nodiscard]] bool parallel(const Vector& a, const Vector& b);
[[nodiscard]] bool perpendicular(const Vector& a, const Vector& b);

}  // namespace shapemark::query
