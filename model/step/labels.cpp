#include "model/step/labels.hpp"

#include <algorithm>
#include <optional>

#include "model/step/attempts.hpp"
#include "model/step/context_units.hpp"
#include "model/step/entity_roles.hpp"
#include "model/step/topology.hpp"
#include "model/text/strings.hpp"

namespace shapemark::step {
namespace {

using Elements = std::unordered_map<Id, std::vector<Id>>;

// How features and mirrored attributes, which are no labels, are marked.
constexpr std::string_view own_prefix = "shapemark ";
constexpr std::string_view mirror_mark = "shapemark mirror";
constexpr std::string_view feature_occurrence = "feature occurrence";
constexpr std::string_view user_defined_attribute = "user defined attribute";

std::string real_name(const part21::Parameter& parameter) {
  std::string name{trim(parameter.string())};
  const auto folded = fold_case(name);
  return folded == "none" || folded == "null" || folded == "/null" || folded == "unknown" ? "" : name;
}

/// The faces, edges and so on of each shape aspect that is no feature.
Elements elements_by_aspect(const part21::File& file, Attempts& attempts) {
  Elements elements;
  const auto add = [&](Id aspect, const std::vector<Id>& items) {
    for (const Id item : items) {
      if (role_of(file, item) < Role::solid) continue;
      if (const auto element = element_of(file, item)) elements[aspect].push_back(element->id);
    }
  };
  attempts.each({"GEOMETRIC_ITEM_SPECIFIC_USAGE", "ITEM_IDENTIFIED_REPRESENTATION_USAGE"},
                [&](const part21::Instance& usage) {
                  constexpr std::string_view base = "ITEM_IDENTIFIED_REPRESENTATION_USAGE";
                  add(usage.attribute(base, 2).reference(), usage.attribute(base, 4).references());
                });
  attempts.each({"SHAPE_DEFINITION_REPRESENTATION"}, [&](const part21::Instance& link) {
    const auto aspect = link[0].follow().attribute("PROPERTY_DEFINITION", 2).reference();
    if (file.is(aspect, "SHAPE_ASPECT")) add(aspect, file.references_of(link[1].reference()));
  });
  attempts.each({"SHAPE_ASPECT_RELATIONSHIP"}, [&](const part21::Instance& link) {
    if (link.size() == 4 &&
        (link[0].string() == feature_occurrence || link[1].string() == feature_occurrence)) {
      elements.erase(link[3].reference());
    }
  });
  return elements;
}

std::optional<Value> read_value(const part21::Instance& item) {
  if (item.is("DESCRIPTIVE_REPRESENTATION_ITEM"))
    return Value{item.attribute("DESCRIPTIVE_REPRESENTATION_ITEM", 0, 1).string()};
  if (item.is("MEASURE_REPRESENTATION_ITEM")) {
    const auto measure = item.attribute("MEASURE_WITH_UNIT", 0, 1);
    return Value{Quantity{measure.number(), unit_symbol(item.attribute("MEASURE_WITH_UNIT", 1, 1).follow())}};
  }
  if (item.is("BOOLEAN_REPRESENTATION_ITEM"))
    return Value{std::string{item[item.size() - 1].enumeration() == "T" ? "true" : "false"}};
  if (!item.is("VALUE_REPRESENTATION_ITEM") && !item.is("INTEGER_REPRESENTATION_ITEM") &&
      !item.is("REAL_REPRESENTATION_ITEM"))
    return std::nullopt;
  const auto value = item[item.size() - 1];
  const bool is_text =
      value.kind() == part21::Parameter::Kind::typed && value.type() == "DESCRIPTIVE_MEASURE";
  return is_text ? Value{value.string()} : Value{Quantity{value.number(), ""}};
}

/// The general property of each property definition that has one.
std::unordered_map<Id, Id> general_properties(Attempts& attempts) {
  std::unordered_map<Id, Id> general;
  attempts.each({"GENERAL_PROPERTY_ASSOCIATION"}, [&](const part21::Instance& link) {
    general.emplace(link[3].reference(), link[2].reference());
  });
  return general;
}

/// The name of a user-defined attribute, perhaps empty; nothing for any other property, and for our own.
std::optional<std::string> attribute_name(const part21::Instance& property,
                                          const std::unordered_map<Id, Id>& general) {
  auto name = real_name(property[0]);
  if (name.starts_with(own_prefix)) return std::nullopt;
  const auto base = general.find(property.id());
  if (base == general.end())
    return property[1].string() == user_defined_attribute ? std::optional{name} : std::nullopt;
  const auto definition = property.file().at(base->second);
  if (definition[2].string() == mirror_mark) return std::nullopt;
  return name.empty() ? real_name(definition[1]) : name;
}

}  // namespace

Labels::Labels(const part21::File& file) : file_{&file} {
  Attempts attempts{file};
  const auto elements = elements_by_aspect(file, attempts);
  if (elements.empty()) return;
  attempts.each({"SHAPE_ASPECT"}, [&](const part21::Instance& aspect) {
    const auto found = elements.find(aspect.id());
    if (found == elements.end() || aspect.is_complex() || aspect[1].string().starts_with(own_prefix)) return;
    for (const Id element : found->second) {
      auto& name = by_entity_[element].name;
      if (name.empty()) name = real_name(aspect[0]);
    }
  });

  const auto general = general_properties(attempts);
  attempts.each({"PROPERTY_DEFINITION_REPRESENTATION"}, [&](const part21::Instance& link) {
    if (file.type_of(link[0].reference()) != "PROPERTY_DEFINITION") return;
    const auto property = link[0].follow();
    const auto found = elements.find(property[2].reference());
    const auto name = found == elements.end() ? std::nullopt : attribute_name(property, general);
    if (!name) return;
    for (const auto& listed : link[1].follow().attribute("REPRESENTATION", 1).list()) {
      const auto item = listed.follow();
      const auto value = read_value(item);
      if (!value) continue;
      GeneralParameter attribute{name->empty() ? real_name(item.attribute("REPRESENTATION_ITEM", 0)) : *name,
                                 *value};
      if (attribute.name.empty()) attribute.name = "note";
      for (const Id element : found->second) {
        auto& attributes = by_entity_[element].attributes;
        if (std::ranges::find(attributes, attribute) == attributes.end()) attributes.push_back(attribute);
      }
    }
  });
}

TopologyLabels Labels::of(Id entity) const {
  const auto found = by_entity_.find(entity);
  auto labels = found == by_entity_.end() ? TopologyLabels{} : found->second;
  if (!file_->contains(entity)) return labels;
  const auto name = file_->at(entity).attribute("REPRESENTATION_ITEM", 0);
  if (name.kind() != part21::Parameter::Kind::string) return labels;
  if (auto own = real_name(name); !own.empty()) labels.name = std::move(own);
  return labels;
}

}  // namespace shapemark::step
