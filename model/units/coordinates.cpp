#include "model/units/coordinates.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <shapemark/errors.hpp>

#include "model/text/numbers.hpp"
#include "model/text/strings.hpp"
#include "model/units/parse.hpp"
#include "model/units/quoting.hpp"

namespace shapemark {
namespace {

Vector read_coordinates(std::string_view text, const std::string& unit) {
  text = trim(text);
  if ((text.starts_with('(') && text.ends_with(')')) || (text.starts_with('[') && text.ends_with(']'))) {
    text = trim(text.substr(1, text.size() - 2));
  }
  for (const std::string_view separator : {";", ", ", " ", ","}) {
    auto pieces = split_outside_quotes(text, separator);
    if (separator == " ") std::erase(pieces, "");
    const auto is_cut_short = [](std::string_view piece) {
      return piece.ends_with(',') || piece.find_first_of("0123456789") == std::string_view::npos;
    };
    if (pieces.size() != 3 || (separator == " " && std::ranges::any_of(pieces, is_cut_short))) continue;
    Vector vector{};
    for (std::size_t i = 0; i < 3; ++i) {
      const Quantity quantity = parse_quantity(pieces[i], {unit});
      if (unit.empty() && !quantity.unit.empty()) throw InputError{"a direction has no unit"};
      vector.at(i) = convert(quantity, unit.empty() ? "" : "mm");
    }
    return vector;
  }
  throw InputError{"three numbers are needed, as in 0,0,1"};
}

}  // namespace

Vector parse_point(std::string_view text, const std::string& unit) {
  return read_coordinates(text, unit);
}

Vector parse_direction(std::string_view text) {
  const std::string word = fold_case(trim(text));
  Vector direction{};
  for (std::size_t i = 0; i < 3; ++i) {
    const std::string name{"xyz"[i]};
    if (word == name || word == "+" + name) direction.at(i) = 1;
    if (word == "-" + name) direction.at(i) = -1;
  }
  if (direction == Vector{}) direction = read_coordinates(text, "");
  if (direction == Vector{}) throw InputError{"a zero vector has no direction"};
  return direction;
}

std::string format_coordinates(const Vector& vector) {
  return fmt::format("({}, {}, {})", format_number(vector[0]), format_number(vector[1]),
                     format_number(vector[2]));
}

}  // namespace shapemark
