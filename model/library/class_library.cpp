#include "model/library/class_library.hpp"

#include <unordered_set>

#include <fmt/core.h>

#include "model/records/allowed_values.hpp"
#include "model/records/lookup.hpp"
#include "model/records/subjects.hpp"

namespace shapemark {
namespace {

using Ids = std::unordered_set<std::string_view>;

/// Adds those of `offered` that are wanted and that `records` lacks.
template <class Record>
void copy_wanted(const std::vector<Record>& offered, const Ids& wanted, std::vector<Record>& records,
                 const Notices& notices) {
  const auto present = index_by_id(records);
  std::vector<Record> added;
  Ids done;
  for (const Record& record : offered) {
    if (!wanted.contains(record.id) || !done.insert(record.id).second) continue;
    const auto own = present.find(record.id);
    if (own == present.end()) {
      added.push_back(record);
    } else if (*own->second != record) {
      notices(fmt::format("the model has its own {}, which differs from the library's and is kept",
                          subject_of(record)));
    }
  }
  records.insert(records.end(), added.begin(), added.end());
}

/// A compound property is nothing without its parts and peers.
void add_related_properties(const Annotations& library, Ids& properties) {
  std::unordered_map<std::string_view, std::vector<std::string_view>> related;
  for (const PropertyRelationship& relationship : library.property_relationships) {
    related[relationship.relating].push_back(relationship.related);
    if (relationship.relation_type == "peer") related[relationship.related].push_back(relationship.relating);
  }
  std::vector<std::string_view> pending{properties.begin(), properties.end()};
  while (!pending.empty()) {
    const auto& others = related[pending.back()];
    pending.pop_back();
    for (const std::string_view other : others) {
      if (properties.insert(other).second) pending.push_back(other);
    }
  }
}

bool fits(const GeneralFeature& feature, const GeneralClassification& candidate, const ClassIndex& index) {
  bool met_by_parameter = false;
  for (const auto& [owner, attribute] : index.attributes(candidate.id)) {
    if (attribute->allowed_values.empty()) continue;
    if (attribute->id == proposal_attribute) {
      if (!allows(*attribute, Value{feature.type})) return false;
    } else if (const GeneralParameter* parameter = index.parameter_for(*attribute, feature)) {
      if (!allows(*attribute, parameter->value)) return false;
      met_by_parameter = true;
    } else {
      const Value* implied = implied_value(*attribute);
      if (implied == nullptr || (implied->name.empty() && std::holds_alternative<Quantity>(implied->data)))
        return false;
    }
  }
  return met_by_parameter;
}

}  // namespace

void copy_classes(const Annotations& library, std::span<const std::string> ids, Annotations& annotations,
                  const Notices& notices) {
  const ClassIndex offered{library};
  Ids classes;
  Ids systems;
  Ids properties;
  for (const std::string& id : ids) {
    if (offered.find(id) == nullptr && find_by_id(annotations.classes, id) != nullptr) continue;
    for (const GeneralClassification* one : offered.ancestors(offered.at(id).id)) {
      classes.insert(one->id);
      systems.insert(one->system);
      for (const ClassificationAttribute& attribute : one->attributes) properties.insert(attribute.property);
    }
  }
  add_related_properties(library, properties);
  copy_wanted(library.classes, classes, annotations.classes, notices);
  copy_wanted(library.systems, systems, annotations.systems, notices);
  copy_wanted(library.properties, properties, annotations.properties, notices);
  std::unordered_set<std::string> present;
  for (const PropertyRelationship& own : annotations.property_relationships) present.insert(subject_of(own));
  for (const PropertyRelationship& relationship : library.property_relationships) {
    if (properties.contains(relationship.relating) && properties.contains(relationship.related) &&
        present.insert(subject_of(relationship)).second) {
      annotations.property_relationships.push_back(relationship);
    }
  }
}

std::vector<std::string> fitting_classes(const Annotations& library, const GeneralFeature& feature) {
  const ClassIndex index{library};
  std::vector<std::string> fitting;
  Ids less_specific;
  for (const GeneralClassification& candidate : library.classes) {
    if (!fits(feature, candidate, index)) continue;
    fitting.push_back(candidate.id);
    for (const GeneralClassification* above : index.ancestors(candidate.id)) {
      if (above != &candidate) less_specific.insert(above->id);
    }
  }
  std::erase_if(fitting, [&](const std::string& id) { return less_specific.contains(id); });
  return fitting;
}

}  // namespace shapemark
