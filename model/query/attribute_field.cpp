#include "model/query/attribute_field.hpp"

#include "model/text/strings.hpp"

namespace shapemark::query {
namespace {

bool is_called(const ClassificationAttribute& attribute, std::string_view key) {
  return has_key(attribute.id, key) || has_key(attribute.name.text, key) ||
         has_key(attribute.property, key) ||
         std::ranges::any_of(attribute.name.translations,
                             [&](const auto& translation) { return has_key(translation.second, key); });
}

std::set<std::string, std::less<>> properties_called(const Annotations& annotations, std::string_view key) {
  std::set<std::string, std::less<>> ids;
  for (const Property& property : annotations.properties) {
    if (has_key(property.id, key) || has_key(property.name, key)) ids.insert(property.id);
  }
  return ids;
}

}  // namespace

AttributeField::AttributeField(const Annotations& annotations, const ClassIndex& classes, std::string name)
    : classes_{classes},
      name_{std::move(name)},
      key_{field_key(name_)},
      properties_{properties_called(annotations, key_)} {
  if (classes.find_property(name_)) properties_ = {name_};
}

const AttributeField::Contribution& AttributeField::contribution(const std::string& class_id) {
  const auto [entry, is_new] = by_class_.try_emplace(class_id);
  if (!is_new) return entry->second;

  // A class may have both d and D.
  const auto attributes = classes_.attributes(class_id);
  const bool spelt_exactly =
      std::ranges::any_of(attributes, [&](const auto& held) { return held.attribute->id == name_; });
  const ClassificationAssociation membership{.classification = class_id};
  const auto only_values = classes_.attribute_values({&membership, 1}, {});
  for (const auto& [owner, attribute] : attributes) {
    const bool meant = spelt_exactly
                           ? attribute->id == name_
                           : is_called(*attribute, key_) || properties_.contains(attribute->property);
    if (!meant) continue;
    entry->second.properties.push_back(attribute->property);
    for (const auto& [id, value] : only_values) {
      if (id == attribute->id) entry->second.only_values.push_back(value);
    }
  }
  return entry->second;
}

void AttributeField::read(std::span<const ClassificationAssociation> classes,
                          std::span<const PropertyValue> values, Cells& cells) {
  const std::size_t before = cells.size();
  bool is_attribute = false;
  for (const ClassificationAssociation& membership : classes) {
    for (const std::string& property : contribution(membership.classification).properties) {
      is_attribute = true;
      for (const PropertyValue& own : values) {
        if (own.property == property) add_value(own.value, cells);
      }
    }
  }
  if (!is_attribute) {
    for (const PropertyValue& own : values) {
      if (own.property == name_ || properties_.contains(own.property)) add_value(own.value, cells);
    }
  } else if (cells.size() == before) {
    for (const ClassificationAssociation& membership : classes) {
      for (const Value& only : contribution(membership.classification).only_values) add_value(only, cells);
    }
  }
}

std::vector<const Value*> choices_named(const Annotations& annotations, std::string_view field,
                                        std::string_view choice) {
  const std::string key = field_key(after_prefix(field, "item.").value_or(std::string{field}));
  const auto properties = properties_called(annotations, key);
  std::vector<const Value*> choices;
  for (const GeneralClassification& classification : annotations.classes) {
    for (const ClassificationAttribute& attribute : classification.attributes) {
      if (!is_called(attribute, key) && !properties.contains(attribute.property)) continue;
      for (const Value& allowed : attribute.allowed_values) {
        if (!allowed.name.empty() && (choice.empty() || equal_ignoring_case(allowed.name, choice))) {
          choices.push_back(&allowed);
        }
      }
    }
  }
  return choices;
}

}  // namespace shapemark::query
