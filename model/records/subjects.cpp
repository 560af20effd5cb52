#include "model/records/subjects.hpp"

#include <fmt/core.h>

#include "model/structure/product_structure.hpp"

namespace shapemark {

std::string to_string(const Condition& condition) {
  return condition.is_expression() ? condition.id : fmt::format("{}/{}", condition.category, condition.id);
}

std::string subject_of(const GeneralFeature& feature) {
  return feature.id;
}

std::string subject_of(const FeatureRelationship& relationship) {
  return fmt::format("relationship {} {} {}", relationship.relating, relationship.relation_type,
                     relationship.related);
}

std::string subject_of(const ItemAnnotation& item) {
  return "item " + item.id;
}

std::string subject_of(const SpecificItemClassificationHierarchy& link) {
  return fmt::format("item classification {} under {}", link.sub, link.super);
}

std::string subject_of(const ClassificationSystem& system) {
  return "system " + system.id;
}

std::string subject_of(const GeneralClassification& classification) {
  return "class " + classification.id;
}

std::string subject_of(const Property& property) {
  return "property " + property.id;
}

std::string subject_of(const PropertyRelationship& relationship) {
  return fmt::format("property relationship {} {} {}", relationship.relating, relationship.relation_type,
                     relationship.related);
}

std::string subject_of(const SpecificationCategory& category) {
  return "category " + category.id;
}

std::string subject_of(const Specification& specification) {
  return fmt::format("specification {}/{}", specification.category, specification.id);
}

std::string subject_of(const SpecificationExpression& expression) {
  return "expression " + expression.id;
}

std::string subject_of(const SpecificationInclusion& inclusion) {
  return "inclusion " + inclusion.id;
}

std::string subject_of(const ProductClass& product_class) {
  return "product class " + product_class.id;
}

std::string subject_of(const Configuration& configuration) {
  return fmt::format("configuration of {}/{} in {} for {}", configuration.occurrence.assembly,
                     to_string(configuration.occurrence), configuration.product_class,
                     to_string(configuration.condition));
}

}  // namespace shapemark
