#pragma once

#include <string>
#include <string_view>

#include <shapemark/feature.hpp>

namespace shapemark {

/// A point in mm from "30,20,6", "(1 in, 0, 0)", "30 20 6" or, with decimal commas, "30,5; 20; 6".
/// Bare numbers are in `unit`. Throws InputError.
[[nodiscard]] Vector parse_point(std::string_view text, const std::string& unit = "mm");

/// A direction, not normalised, from three such numbers or from "x", "-y" and the like. Throws InputError,
/// also for a zero vector.
[[nodiscard]] Vector parse_direction(std::string_view text);

/// "(30, 20, 6)", which both read back exactly.
[[nodiscard]] std::string format_coordinates(const Vector& vector);

}  // namespace shapemark
