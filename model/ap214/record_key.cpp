#include "model/ap214/record_key.hpp"

#include <initializer_list>

namespace shapemark::ap214 {
namespace {

std::string named_key(std::string_view noun, std::string_view id) {
  return std::string{noun}.append(" ").append(id);
}

/// The texts in quotes, with their own quotes doubled, so that different lists give different keys.
std::string listed_key(std::string_view noun, std::initializer_list<std::string_view> texts) {
  std::string key{noun};
  for (const std::string_view text : texts) {
    key += " \"";
    for (const char c : text) key.append(c == '"' ? 2 : 1, c);
    key += '"';
  }
  return key;
}

}  // namespace

std::string feature_key(std::string_view id) {
  return named_key("feature", id);
}
std::string system_key(std::string_view id) {
  return named_key("system", id);
}
std::string class_key(std::string_view id) {
  return named_key("class", id);
}
std::string property_key(std::string_view id) {
  return named_key("property", id);
}
std::string category_key(std::string_view id) {
  return named_key("category", id);
}
std::string inclusion_key(std::string_view id) {
  return named_key("inclusion", id);
}
std::string product_class_key(std::string_view id) {
  return named_key("product class", id);
}

std::string key_of(const Condition& condition) {
  return condition.is_expression() ? named_key("expression", condition.id)
                                   : listed_key("specification", {condition.category, condition.id});
}

std::string key_of(const Text& text) {
  std::string key = listed_key("", {text.text, text.language});
  for (const auto& [language, translation] : text.translations)
    key += listed_key("", {language, translation});
  return key;
}

std::string key_of(const OccurrencePath& path) {
  std::string key = listed_key("", {path.assembly});
  for (const std::string& instance : path.instances) key += listed_key("", {instance});
  return key;
}

std::string key_of(const GeneralFeature& record) {
  return feature_key(record.id);
}
std::string key_of(const FeatureRelationship& record) {
  return listed_key("relationship", {record.relation_type, record.relating, record.related}) +
         key_of(record.description);
}
std::string key_of(const ItemAnnotation& record) {
  return named_key("item", record.id);
}
std::string key_of(const SpecificItemClassificationHierarchy& record) {
  return listed_key("hierarchy", {record.super, record.sub, record.description});
}
std::string key_of(const ClassificationSystem& record) {
  return system_key(record.id);
}
std::string key_of(const GeneralClassification& record) {
  return class_key(record.id);
}
std::string key_of(const Property& record) {
  return property_key(record.id);
}
std::string key_of(const PropertyRelationship& record) {
  return listed_key("relation of properties", {record.relation_type, record.relating, record.related}) +
         key_of(record.description);
}
std::string key_of(const SpecificationCategory& record) {
  return category_key(record.id);
}
std::string key_of(const Specification& record) {
  return key_of(Condition{record.id, record.category});
}
std::string key_of(const SpecificationExpression& record) {
  return key_of(Condition{record.id, {}});
}
std::string key_of(const SpecificationInclusion& record) {
  return inclusion_key(record.id);
}
std::string key_of(const ProductClass& record) {
  return product_class_key(record.id);
}
std::string key_of(const Configuration& record) {
  return listed_key("configuration", {record.product_class, key_of(record.condition), record.inheritance}) +
         key_of(record.occurrence);
}

}  // namespace shapemark::ap214
