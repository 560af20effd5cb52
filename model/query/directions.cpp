#include "model/query/directions.hpp"

#include "model/structure/vectors.hpp"

namespace shapemark::query {

std::optional<Vector> named_direction(std::string_view word) {
  const double sign = word.starts_with('-') ? -1 : 1;
  if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
  const auto letter = word.size() == 1 ? std::string_view{"xyzXYZ"}.find(word[0]) : std::string_view::npos;
  if (letter == std::string_view::npos) return std::nullopt;
  Vector direction{};
  direction.at(letter % direction.size()) = sign;
  return direction;
}

bool parallel(const Vector& a, const Vector& b) {
  return norm(cross(a, b)) < direction_tolerance * std::abs(dot(a, b));
}

bool perpendicular(const Vector& a, const Vector& b) {
  return std::abs(dot(a, b)) < direction_tolerance * norm(cross(a, b));
}

}  // namespace shapemark::query
