#include "model/records/allowed_values.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/text/numbers.hpp"
#include "model/text/strings.hpp"
#include "model/units/compare.hpp"
#include "model/units/parse.hpp"

namespace shapemark {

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

std::string allowed_labels(const ClassificationAttribute& attribute) {
  constexpr std::size_t most_shown = 60;
  std::vector<std::string> labels(attribute.allowed_values.size());
  std::ranges::transform(attribute.allowed_values, labels.begin(), describe_choice);
  return join_some(labels, most_shown);
}

}  // namespace shapemark
