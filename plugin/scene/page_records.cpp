#include "plugin/scene/page_records.hpp"

#include <set>

#include <nlohmann/json.hpp>

#include "model/ap214/type_colour.hpp"
#include "model/json/rows.hpp"
#include "model/records/item_kinds.hpp"
#include "model/records/targets.hpp"
#include "model/step/colour.hpp"
#include "model/text/strings.hpp"
#include "model/units/parse.hpp"

namespace shapemark::scene {
namespace {

using nlohmann::ordered_json;

/// An array with `describe` of each element; an array even if there is none.
ordered_json array_of(const auto& elements, const auto& describe) {
  ordered_json array = ordered_json::array();
  for (const auto& element : elements) array.push_back(describe(element));
  return array;
}

ordered_json fact(const std::string& name, const std::string& value) {
  return {{"name", name}, {"value", value}};
}

/// What features and items have in common.
ordered_json classified(const auto& record, const ClassIndex& classes) {
  ordered_json translations = ordered_json::array();
  for (const Text* text : {&record.name, &record.description}) {
    for (const auto& [language, wording] : text->translations)
      translations.push_back(fact(language, wording));
  }
  return {{"id", record.id},
          {"name", record.name.text},
          {"description", record.description.text},
          {"translations", std::move(translations)},
          {"classes", array_of(record.classes, [](const auto& member) { return member.classification; })},
          {"values", array_of(classes.attribute_values(record.classes, record.values),
                              [](const auto& value) { return fact(value.first, to_label(value.second)); })}};
}

std::string status_of(const GeneralFeature& feature) {
  if (feature.attachment == GeneralFeature::Attachment::attached) return "";
  return feature.attachment == GeneralFeature::Attachment::lost ? "lost" : "ambiguous";
}

}  // namespace

ordered_json page_facts(const std::vector<GeneralParameter>& parameters) {
  return array_of(parameters, [](const GeneralParameter& parameter) {
    ordered_json entry = fact(parameter.name, to_label(parameter.value));
    if (parameter.measured) entry["measured"] = true;
    return entry;
  });
}

ordered_json page_features(const Scene& scene, const Annotations& annotations) {
  const ClassIndex classes{annotations};
  ordered_json features = ordered_json::array();
  for (std::size_t i = 0; i < annotations.features.size(); ++i) {
    const GeneralFeature& feature = annotations.features[i];
    const Footprint& footprint = scene.footprints[i];
    ordered_json entry = classified(feature, classes);
    entry.update(
        {{"item", footprint.item},
         {"type", feature.type},
         {"category", feature.category},
         {"recognized", feature.recognized},
         {"parameters", page_facts(feature.parameters)},
         {"targets", array_of(feature.targets, [](const Target& target) { return to_string(target); })},
         {"elements", feature.elements},
         {"faces", footprint.faces},
         {"lines", footprint.lines},
         {"points", footprint.points}});
    if (feature.placement) entry["placement"] = to_json(*feature.placement);
    if (footprint.only_at) entry["only_at"] = *footprint.only_at;
    if (const std::string status = status_of(feature); !status.empty()) entry["status"] = status;
    features.push_back(std::move(entry));
  }
  return features;
}

ordered_json page_items(const Annotations& annotations, const ProductStructure& structure) {
  const ClassIndex classes{annotations};
  const auto records = index_by_id(annotations.items);
  ordered_json items = ordered_json::array();
  for (std::size_t i = 0; i < structure.items().size(); ++i) {
    const Item& item = structure.items()[i];
    const auto found = records.find(item.id);
    const ItemAnnotation record = found == records.end() ? ItemAnnotation{item.id} : *found->second;
    ordered_json entry = classified(record, classes);
    entry.update({{"name", item.name},
                  {"description", item.description},
                  {"classified_as", classified_as(&record, !structure.components(i).empty())}});
    for (const GeneralParameter& attribute : structure.attributes(i)) {
      if (equal_ignoring_case(attribute.name, "material")) entry["material"] = to_label(attribute.value);
    }
    items.push_back(std::move(entry));
  }
  return items;
}

ordered_json page_classes(const Annotations& annotations) {
  return array_of(annotations.classes, [](const GeneralClassification& entry) {
    return ordered_json{{"id", entry.id},
                        {"description", entry.description.text},
                        {"system", entry.system},
                        {"superclasses", entry.superclasses}};
  });
}

ordered_json page_relationships(const Annotations& annotations) {
  return array_of(annotations.relationships, [](const FeatureRelationship& entry) {
    return ordered_json{
        {"type", entry.relation_type}, {"relating", entry.relating}, {"related", entry.related}};
  });
}

ordered_json page_colours(const Annotations& annotations) {
  std::set<std::string> types;
  for (const GeneralFeature& feature : annotations.features) types.insert(feature.type);
  return array_of(types, [](const std::string& type) { return fact(type, colour_text(type_colour(type))); });
}

}  // namespace shapemark::scene
