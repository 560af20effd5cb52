#include <map>
#include <unordered_set>

#include <fmt/core.h>

#include "model/records/allowed_values.hpp"
#include "model/records/lookup.hpp"
#include "model/text/nearest.hpp"
#include "model/text/strings.hpp"

namespace shapemark {

ClassIndex::ClassIndex(const Annotations& annotations)
    : classes_{index_by_id(annotations.classes)}, properties_{index_by_id(annotations.properties)} {
  for (const GeneralClassification& classification : annotations.classes) {
    for (const std::string& super : classification.superclasses)
      subclasses_[super].push_back(&classification);
  }
}

const GeneralClassification* ClassIndex::find(std::string_view id) const {
  const auto found = classes_.find(id);
  return found == classes_.end() ? nullptr : found->second;
}

const GeneralClassification* ClassIndex::find_in_any_case(std::string_view id) const {
  if (const auto* exact = find(id)) return exact;
  const GeneralClassification* only = nullptr;
  for (const auto& [other, classification] : classes_) {
    if (!equal_ignoring_case(id, other)) continue;
    if (only != nullptr) return nullptr;
    only = classification;
  }
  return only;
}

const GeneralClassification& ClassIndex::at(std::string_view id) const {
  if (const auto* found = find_in_any_case(id)) return *found;
  std::vector<std::string> ids;
  ids.reserve(classes_.size());
  for (const auto& entry : classes_) ids.emplace_back(entry.first);
  std::ranges::sort(ids);
  throw InputError{fmt::format("there is no class {}{}", excerpt(id), did_you_mean(id, ids))};
}

const Property* ClassIndex::find_property(std::string_view id) const {
  const auto found = properties_.find(id);
  return found == properties_.end() ? nullptr : found->second;
}

std::vector<const GeneralClassification*> ClassIndex::ancestors(std::string_view id) const {
  std::vector<const GeneralClassification*> finished;
  std::vector<std::pair<const GeneralClassification*, std::size_t>> path;
  std::unordered_set<const GeneralClassification*> seen;
  const auto enter = [&](std::string_view class_id) {
    const auto* found = find(class_id);
    if (found != nullptr && seen.insert(found).second) path.emplace_back(found, found->superclasses.size());
  };
  enter(id);
  while (!path.empty()) {
    auto& [classification, left] = path.back();
    if (left > 0) {
      enter(classification->superclasses[--left]);
    } else {
      finished.push_back(classification);
      path.pop_back();
    }
  }
  std::ranges::reverse(finished);
  return finished;
}

std::vector<const GeneralClassification*> ClassIndex::descendants(std::string_view id) const {
  const auto* top = find(id);
  if (top == nullptr) return {};
  std::vector<const GeneralClassification*> found{top};
  std::unordered_set<const GeneralClassification*> seen{top};
  for (std::size_t next = 0; next < found.size(); ++next) {
    const auto below = subclasses_.find(found[next]->id);
    if (below == subclasses_.end()) continue;
    for (const auto* subclass : below->second) {
      if (seen.insert(subclass).second) found.push_back(subclass);
    }
  }
  return found;
}

std::vector<ClassIndex::Attribute> ClassIndex::attributes(std::string_view id) const {
  std::map<std::string_view, std::vector<Attribute>> by_id;
  for (const auto* owner : ancestors(id)) {
    for (const auto& attribute : owner->attributes) by_id[attribute.id].push_back({owner, &attribute});
  }
  std::vector<Attribute> holding;
  for (const auto& [attribute_id, definitions] : by_id) {
    const std::size_t before = holding.size();
    std::unordered_set<const GeneralClassification*> narrowed;
    for (const Attribute& definition : definitions) {
      if (definition.attribute->allowed_values.empty() || narrowed.contains(definition.owner)) continue;
      holding.push_back(definition);
      if (&definition == &definitions.back()) break;
      for (const auto* above : ancestors(definition.owner->id)) narrowed.insert(above);
    }
    if (holding.size() == before) holding.push_back(definitions.front());
  }
  return holding;
}

std::vector<std::pair<std::string, Value>> ClassIndex::attribute_values(
    std::span<const ClassificationAssociation> classes, std::span<const PropertyValue> values) const {
  std::vector<std::pair<std::string, Value>> held;
  std::unordered_set<std::string_view> named;
  std::unordered_set<std::string_view> used_properties;
  for (const ClassificationAssociation& membership : classes) {
    for (const auto& [owner, attribute] : attributes(membership.classification)) {
      if (attribute->id == proposal_attribute) continue;
      const auto own = std::ranges::find(values, attribute->property, &PropertyValue::property);
      const Value* value = own == values.end() ? implied_value(*attribute) : &own->value;
      if (value == nullptr || !named.insert(attribute->id).second) continue;
      used_properties.insert(attribute->property);
      held.emplace_back(attribute->id, *value);
    }
  }
  for (const PropertyValue& value : values) {
    if (!used_properties.contains(value.property) && named.insert(value.property).second) {
      held.emplace_back(value.property, value.value);
    }
  }
  return held;
}

const GeneralParameter* ClassIndex::parameter_for(const ClassificationAttribute& attribute,
                                                  const GeneralFeature& feature) const {
  for (const std::string_view name : parameter_names(attribute, find_property(attribute.property))) {
    for (const GeneralParameter& parameter : feature.parameters) {
      if (equal_ignoring_case(parameter.name, name)) return &parameter;
    }
  }
  return nullptr;
}

const Value* implied_value(const ClassificationAttribute& attribute) {
  if (attribute.allowed_values.size() != 1) return nullptr;
  const Value& only = attribute.allowed_values.front();
  const bool single =
      std::holds_alternative<std::string>(only.data) || std::holds_alternative<Quantity>(only.data);
  return single ? &only : nullptr;
}

}  // namespace shapemark
