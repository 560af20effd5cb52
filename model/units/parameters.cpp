#include <algorithm>
#include <array>
#include <span>

#include <fmt/core.h>

#include <shapemark/errors.hpp>

#include "model/text/strings.hpp"
#include "model/units/name_words.hpp"
#include "model/units/parse.hpp"

namespace shapemark {
namespace {

bool is_among(std::string_view word, std::span<const std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// The last word that is no modifier, in lower case: "depth" in "thread_depth_2" and "depth of cut".
std::string head_word(std::string_view name) {
  std::string text = fold_case(name);
  std::ranges::replace_if(
      text, [](char c) { return c == '_' || c == '-' || c == '.' || (c >= '0' && c <= '9'); }, ' ');
  auto words = split(text.substr(0, text.find(" of ")), ' ');
  while (!words.empty() && (words.back().empty() || is_among(words.back(), units::modifier_words)))
    words.pop_back();
  return words.empty() ? "" : words.back();
}

}  // namespace

std::string_view usual_unit(std::string_view parameter_name) {
  const std::string word = head_word(parameter_name);
  if (is_among(word, units::length_words)) return "mm";
  if (is_among(word, units::angle_words)) return "deg";
  if (word == "area") return "mm^2";
  return word == "volume" ? "mm^3" : "";
}

bool is_count(std::string_view parameter_name) {
  const std::string word = head_word(parameter_name);
  return word == "count" || word == "quantity" || fold_case(parameter_name).starts_with("number of ");
}

bool is_size(std::string_view parameter_name) {
  constexpr auto extents = std::to_array<std::string_view>(
      {"diameter", "dia", "radius", "depth", "length", "width", "height", "thickness", "circumference",
       "perimeter", "area", "volume", "count", "durchmesser", "tiefe", "länge", "breite", "höhe"});
  const std::string word = head_word(parameter_name);
  return is_among(word, extents) && fold_case(parameter_name).ends_with(word);
}

GeneralParameter parse_parameter(std::string_view assignment) {
  const auto equals = assignment.find('=');
  const std::string name{trim(assignment.substr(0, equals))};
  if (equals == std::string_view::npos || name.empty()) {
    throw InputError{fmt::format("\"{}\" is not NAME=VALUE, such as depth=6 mm", excerpt(assignment))};
  }
  try {
    return {name, parse_value(assignment.substr(equals + 1), {std::string{usual_unit(name)}})};
  } catch (const InputError& error) {
    throw InputError{fmt::format("parameter {}: {}", excerpt(assignment), error.what())};
  }
}

}  // namespace shapemark
