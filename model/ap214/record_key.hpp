#pragma once

#include <string>
#include <string_view>

#include <shapemark/annotations.hpp>

/// A key tells a record from all others of every kind. One with an id reads like "class ISO1207"; the key of
/// a record without one holds all that the record says.
namespace shapemark::ap214 {

[[nodiscard]] std::string feature_key(std::string_view id);
[[nodiscard]] std::string system_key(std::string_view id);
[[nodiscard]] std::string class_key(std::string_view id);
[[nodiscard]] std::string property_key(std::string_view id);
[[nodiscard]] std::string category_key(std::string_view id);
[[nodiscard]] std::string inclusion_key(std::string_view id);
[[nodiscard]] std::string product_class_key(std::string_view id);

/// That of the specification or expression.
[[nodiscard]] std::string key_of(const Condition& condition);
[[nodiscard]] std::string key_of(const Text& text);
[[nodiscard]] std::string key_of(const OccurrencePath& path);

[[nodiscard]] std::string key_of(const GeneralFeature& record);
[[nodiscard]] std::string key_of(const FeatureRelationship& record);
[[nodiscard]] std::string key_of(const ItemAnnotation& record);
[[nodiscard]] std::string key_of(const SpecificItemClassificationHierarchy& record);
[[nodiscard]] std::string key_of(const ClassificationSystem& record);
[[nodiscard]] std::string key_of(const GeneralClassification& record);
[[nodiscard]] std::string key_of(const Property& record);
[[nodiscard]] std::string key_of(const PropertyRelationship& record);
[[nodiscard]] std::string key_of(const SpecificationCategory& record);
[[nodiscard]] std::string key_of(const Specification& record);
[[nodiscard]] std::string key_of(const SpecificationExpression& record);
[[nodiscard]] std::string key_of(const SpecificationInclusion& record);
[[nodiscard]] std::string key_of(const ProductClass& record);
[[nodiscard]] std::string key_of(const Configuration& record);

}  // namespace shapemark::ap214
