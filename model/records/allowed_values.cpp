#include "model/records/allowed_values.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <shapemark/errors.hpp>

#include "model/text/numbers.hpp"
#include "model/text/strings.hpp"
#include "model/units/compare.hpp"
#include "model/units/parse.hpp"
#include "model/units/quoting.hpp"

namespace shapemark {
namespace {

constexpr std::string_view numeral_digits = "0123456789";

bool opens_with_numeral(std::string_view text) {
  const auto first = text.find_first_not_of("+-.");
  return first != std::string_view::npos && numeral_digits.find(text[first]) != std::string_view::npos;
}

bool is_one_number(std::string_view text) {
  // Either mark may be the decimal one in "1,234", which the reader of the value will say.
  for (const auto mark : {ValueContext::DecimalMark::point, ValueContext::DecimalMark::comma}) {
    try {
      if (unit_of(parse_value(text, {"", mark}))) return true;
    } catch (const InputError&) {
      continue;
    }
  }
  return false;
}

}  // namespace

std::array<std::string_view, 3> parameter_names(const ClassificationAttribute& attribute,
                                                const Property* property) {
  return {attribute.id, attribute.name.text, property == nullptr ? attribute.id : property->name};
}

bool allows(const ClassificationAttribute& attribute, const Value& value) {
  return attribute.allowed_values.empty() ||
         std::ranges::any_of(attribute.allowed_values, [&](const Value& one) { return admits(one, value); });
}

std::string describe_choice(const Value& value) {
  const auto* quantity = std::get_if<Quantity>(&value.data);
  if (quantity == nullptr || value.name.empty()) return excerpt(to_label(value));
  const std::string number = format_number(quantity->value);
  if (value.name == number) return to_string(*quantity);
  if (value.name.ends_with(number)) return value.name;
  return fmt::format("{} ({})", value.name, to_label(Value{*quantity}));
}

std::vector<std::string_view> split_choices(std::string_view text) {
  std::vector<std::string_view> pieces;
  for (const std::string_view separator : {";", "|", ", "}) {
    if (pieces.size() <= 1) pieces = split_outside_quotes(text, separator);
  }
  if (pieces.size() == 1 && !is_one_number(text)) {
    auto tight = split_outside_quotes(text, ",");
    // "M2,5" is one value, where "M2,M3" and "2,3,4" are several.
    if (std::ranges::all_of(tight, opens_with_numeral) || std::ranges::none_of(tight, opens_with_numeral))
      pieces = std::move(tight);
  }
  std::erase(pieces, "");
  return pieces;
}

std::string doubt_of_comma(std::string_view text) {
  const auto comma = text.find_first_not_of(numeral_digits);
  if (comma == std::string_view::npos || comma == 0 || text[comma] != ',' || text.starts_with('0')) return "";
  const std::string_view first = text.substr(0, comma);
  const std::string_view rest = text.substr(comma + 1);
  if (!opens_with_numeral(rest) || rest.starts_with('0') ||
      rest.find_first_of(",.;|") != std::string_view::npos)
    return "";
  return fmt::format("{0},{1} is read as the one number {0}.{1}; for the two values write {0}; {1}",
                     excerpt(first), excerpt(rest));
}

std::string allowed_labels(const ClassificationAttribute& attribute) {
  constexpr std::size_t most_shown = 60;
  std::vector<std::string> labels(attribute.allowed_values.size());
  std::ranges::transform(attribute.allowed_values, labels.begin(), describe_choice);
  return join_some(labels, most_shown);
}

}  // namespace shapemark
