#pragma once

#include <string>
#include <vector>

#include <shapemark/feature.hpp>
#include <shapemark/values.hpp>

namespace shapemark {

/// Specification_category. A product has at most one member of an exclusive one.
struct SpecificationCategory {
  std::string id;
  Text description;
  bool exclusive{};
  std::vector<std::string> supercategories;
  bool operator==(const SpecificationCategory&) const = default;
};

/// Specification: a characteristic that tells variants of a product apart. Its id is unique in its
/// category.
struct Specification {
  std::string id;
  std::string category;
  Text name;
  Text description;
  std::string version;
  bool package{};
  bool operator==(const Specification&) const = default;
};

/// A reference to a specification (with its category) or to an expression (with none).
struct Condition {
  std::string id;
  std::string category;
  [[nodiscard]] bool is_expression() const { return category.empty(); }
  bool operator==(const Condition&) const = default;
};

/// Specification_expression. `operation` is "and", "or", "oneof" or "not", which takes one operand.
struct SpecificationExpression {
  std::string id;
  Text description;
  std::string operation;
  std::vector<Condition> operands;
  bool operator==(const SpecificationExpression&) const = default;
};

/// Specification_inclusion: where `if_condition` holds, `included` comes with it.
struct SpecificationInclusion {
  std::string id;
  Text description;
  Condition if_condition;
  Condition included;
  bool operator==(const SpecificationInclusion&) const = default;
};

/// Class_category_association.
struct ClassCategoryAssociation {
  std::string category;
  bool mandatory{};
  bool operator==(const ClassCategoryAssociation&) const = default;
};

/// Class_specification_association or Class_condition_association, as `condition` is a specification
/// or an expression. `association_type` is "option", "replaceable standard", "validity" and so on.
struct ClassAssociation {
  Condition condition;
  std::string association_type;
  Text description;
  bool operator==(const ClassAssociation&) const = default;
};

/// Product_class: a family of products that share specifications.
struct ProductClass {
  std::string id;
  Text name;
  Text description;
  std::string version;
  std::string level_type;
  std::vector<ClassCategoryAssociation> categories;
  std::vector<ClassAssociation> associations;
  std::vector<std::string> inclusions;
  bool operator==(const ProductClass&) const = default;
};

/// Configuration: in `product_class`, the occurrence is used where `condition` holds. The class has an
/// association for that condition.
struct Configuration {
  OccurrencePath occurrence;
  std::string product_class;
  Condition condition;
  std::string inheritance{"local"};  ///< "local", "inherited" or "exception".
  bool operator==(const Configuration&) const = default;
};

}  // namespace shapemark
