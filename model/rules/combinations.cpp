#include "model/rules/combinations.hpp"

#include "model/records/allowed_values.hpp"
#include "model/text/strings.hpp"
#include "model/units/compare.hpp"

namespace shapemark::rules {
namespace {

std::string describe_parts(std::span<const PartValue> parts, const std::vector<const Value*>& values) {
  std::vector<std::string> labels(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i)
    labels[i] = fmt::format("{} = {}", parts[i].attribute, describe_choice(*values[i]));
  return join(labels, " with ");
}

}  // namespace

std::vector<const Value*> items_by_part(const Value& allowed, std::span<const PartValue> parts) {
  const auto* list = std::get_if<ValueList>(&allowed.data);
  if (list == nullptr || list->items.size() != parts.size()) return {};
  std::vector<const Value*> items(parts.size());
  const Value* unnamed = nullptr;
  for (const Value& item : list->items) {
    const auto part = std::ranges::find(parts, item.name, &PartValue::attribute);
    const Value*& place = part == parts.end() ? unnamed : items[part - parts.begin()];
    if (place != nullptr) return {};
    place = &item;
  }
  std::ranges::replace(items, static_cast<const Value*>(nullptr), unnamed);
  return items;
}

bool lists_combinations(const ClassificationAttribute& whole, std::span<const PartValue> parts) {
  return parts.size() > 1 && !whole.allowed_values.empty() &&
         std::ranges::none_of(whole.allowed_values,
                              [&](const Value& one) { return items_by_part(one, parts).empty(); });
}

void check_combination(const ClassIndex::Attribute& whole, std::span<const PartValue> parts,
                       const Verdict& verdict) {
  std::vector<const Value*> given(parts.size());
  std::ranges::transform(parts, given.begin(), &PartValue::value);
  if (std::ranges::count(given, nullptr) > 0) return;
  std::vector<std::string> near;
  for (const Value& allowed : whole.attribute->allowed_values) {
    const auto items = items_by_part(allowed, parts);
    std::size_t admitted = 0;
    for (std::size_t i = 0; i < items.size(); ++i) admitted += admits(*items[i], *given[i]) ? 1 : 0;
    if (admitted == parts.size()) return;
    if (admitted + 1 == parts.size()) near.push_back(describe_parts(parts, items));
  }
  verdict.error("allowed-value", "{} is not allowed for attribute {} of class {}; allowed: {}",
                describe_parts(parts, given), whole.attribute->id, whole.owner->id,
                near.empty() ? allowed_labels(*whole.attribute) : join_some(near));
}

}  // namespace shapemark::rules
