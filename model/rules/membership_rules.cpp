#include "model/records/allowed_values.hpp"
#include "model/rules/checks.hpp"
#include "model/text/strings.hpp"
#include "model/units/compare.hpp"
#include "model/units/parse.hpp"

namespace shapemark::rules {
namespace {

bool has_value(std::span<const PropertyValue> values, std::string_view property) {
  return std::ranges::find(values, property, &PropertyValue::property) != values.end();
}

}  // namespace

void check_allowed_units(const Property& property, const Value& value, const Verdict& verdict) {
  if (property.allowed_units.empty()) return;
  if (const auto* list = std::get_if<ValueList>(&value.data)) {
    for (const Value& item : list->items) check_allowed_units(property, item, verdict);
  }
  const auto unit = unit_of(value);
  if (!unit || std::ranges::find(property.allowed_units, *unit) != property.allowed_units.end()) return;
  verdict.error("allowed-unit", "{} is not in a unit of property {}; allowed: {}",
                to_string(Value{value.data}), property.id, join(property.allowed_units, ", "));
}

MembershipRules::MembershipRules(const Annotations& annotations) : index_{annotations} {
  for (const PropertyRelationship& relationship : annotations.property_relationships) {
    if (relationship.relation_type == "decomposition")
      parts_[relationship.relating].push_back(relationship.related);
  }
}

bool MembershipRules::has_all_parts(const std::string& property,
                                    std::span<const PropertyValue> values) const {
  const auto parts = parts_.find(property);
  return parts != parts_.end() &&
         std::ranges::all_of(parts->second, [&](std::string_view part) { return has_value(values, part); });
}

std::vector<PartValue> MembershipRules::parts_of(const std::string& property,
                                                 std::span<const ClassIndex::Attribute> attributes,
                                                 std::span<const PropertyValue> values,
                                                 const GeneralFeature* feature) const {
  const auto properties = parts_.find(property);
  if (properties == parts_.end()) return {};
  std::vector<PartValue> parts;
  for (const auto& [owner, attribute] : attributes) {
    if (std::ranges::count(properties->second, attribute->property) == 0 ||
        std::ranges::count(parts, attribute->id, &PartValue::attribute) > 0)
      continue;
    const auto own = std::ranges::find(values, attribute->property, &PropertyValue::property);
    const auto* parameter = feature == nullptr ? nullptr : index_.parameter_for(*attribute, *feature);
    parts.push_back({attribute->id,
                     own != values.end()    ? &own->value
                     : parameter != nullptr ? &parameter->value
                                            : implied_value(*attribute),
                     own == values.end() ? attribute : nullptr});
  }
  std::ranges::sort(parts, {}, &PartValue::attribute);
  return parts;
}

void MembershipRules::check_attribute(const ClassIndex::Attribute& held,
                                      std::span<const PropertyValue> values, const GeneralFeature* feature,
                                      const Verdict& verdict) const {
  const ClassificationAttribute& attribute = *held.attribute;
  bool given = false;
  const auto check_value = [&](const Value& value) {
    given = true;
    if (allows(attribute, value)) return;
    verdict.error("allowed-value", "{} is not allowed for attribute {} of class {}; allowed: {}",
                  describe_choice(value), attribute.id, held.owner->id, allowed_labels(attribute));
  };
  for (const PropertyValue& value : values) {
    if (value.property == attribute.property) check_value(value.value);
  }
  if (const auto* parameter = feature == nullptr ? nullptr : index_.parameter_for(attribute, *feature)) {
    check_value(parameter->value);
  }
  if (given || implied_value(attribute) != nullptr || has_all_parts(attribute.property, values)) return;
  verdict.warning("missing-value", "it has no value for attribute {} of class {}", attribute.id,
                  held.owner->id);
}

const std::vector<ClassIndex::Attribute>& MembershipRules::attributes_of(const std::string& class_id) {
  const auto [entry, is_new] = attributes_.try_emplace(class_id);
  if (is_new) entry->second = index_.attributes(class_id);
  return entry->second;
}

std::vector<ParameterConstraint> MembershipRules::constraints(const GeneralFeature& feature) {
  std::vector<ParameterConstraint> all;
  for (const ClassificationAssociation& membership : feature.classes) {
    const auto& attributes = attributes_of(membership.classification);
    for (const ClassIndex::Attribute& held : attributes) {
      const ClassificationAttribute& attribute = *held.attribute;
      if (attribute.id == proposal_attribute || attribute.allowed_values.empty()) continue;
      ParameterConstraint constraint{
          held, parts_of(attribute.property, attributes, feature.values, &feature), {}};
      const bool combined = lists_combinations(attribute, constraint.parts);
      if (!combined) constraint.parts = {{attribute.id, nullptr, &attribute}};
      for (const Value& allowed : attribute.allowed_values)
        constraint.options.push_back(combined ? items_by_part(allowed, constraint.parts)
                                              : std::vector{&allowed});
      all.push_back(std::move(constraint));
    }
  }
  return all;
}

void MembershipRules::check(std::span<const ClassificationAssociation> classes,
                            std::span<const PropertyValue> values, const GeneralFeature* feature,
                            const Verdict& verdict) {
  for (const PropertyValue& value : values) {
    const Property* property = index_.find_property(value.property);
    verdict.refer("property", value.property, property != nullptr);
    verdict.check(value.property, value.value);
    if (property == nullptr) continue;
    check_allowed_units(*property, value.value, verdict);
    verdict.check_size(is_size(property->id) ? property->id : property->name, value.value);
  }
  std::unordered_set<const ClassificationAttribute*> checked;
  for (const ClassificationAssociation& membership : classes) {
    const std::string& id = membership.classification;
    verdict.refer("class", id, index_.find(id) != nullptr);
    const auto& attributes = attributes_of(id);
    for (const ClassIndex::Attribute& held : attributes) {
      if (held.attribute->id == proposal_attribute) continue;
      const auto parts = parts_of(held.attribute->property, attributes, values, feature);
      if (lists_combinations(*held.attribute, parts)) {
        check_combination(held, parts, verdict);
      } else if (classes.size() == 1 || checked.insert(held.attribute).second) {
        check_attribute(held, values, feature, verdict);
      }
    }
  }
}

}  // namespace shapemark::rules
