#pragma once

#include <string>

#include <shapemark/annotations.hpp>

namespace shapemark {

/// "FIX/GLUED" for a specification, "E1" for an expression.
[[nodiscard]] std::string to_string(const Condition& condition);

/// What findings and messages call a record: "F1", "item PL-100", "class ISO1207". Two records have the
/// same subject only if they stand for the same thing.
[[nodiscard]] std::string subject_of(const GeneralFeature& feature);
[[nodiscard]] std::string subject_of(const FeatureRelationship& relationship);
[[nodiscard]] std::string subject_of(const ItemAnnotation& item);
[[nodiscard]] std::string subject_of(const SpecificItemClassificationHierarchy& link);
[[nodiscard]] std::string subject_of(const ClassificationSystem& system);
[[nodiscard]] std::string subject_of(const GeneralClassification& classification);
[[nodiscard]] std::string subject_of(const Property& property);
[[nodiscard]] std::string subject_of(const PropertyRelationship& relationship);
[[nodiscard]] std::string subject_of(const SpecificationCategory& category);
[[nodiscard]] std::string subject_of(const Specification& specification);
[[nodiscard]] std::string subject_of(const SpecificationExpression& expression);
[[nodiscard]] std::string subject_of(const SpecificationInclusion& inclusion);
[[nodiscard]] std::string subject_of(const ProductClass& product_class);
[[nodiscard]] std::string subject_of(const Configuration& configuration);

/// Calls `visit(name, &Annotations::list)` for each kind of record but features. The name is the list's key
/// in JSON.
template <class Visit>
void for_each_kind_but_features(Visit visit) {
  visit("relationships", &Annotations::relationships);
  visit("items", &Annotations::items);
  visit("item_classification_hierarchy", &Annotations::item_classification_hierarchy);
  visit("systems", &Annotations::systems);
  visit("classes", &Annotations::classes);
  visit("properties", &Annotations::properties);
  visit("property_relationships", &Annotations::property_relationships);
  visit("specification_categories", &Annotations::specification_categories);
  visit("specifications", &Annotations::specifications);
  visit("expressions", &Annotations::expressions);
  visit("inclusions", &Annotations::inclusions);
  visit("product_classes", &Annotations::product_classes);
  visit("configurations", &Annotations::configurations);
}

}  // namespace shapemark
