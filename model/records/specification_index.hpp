#pragma once

#include <map>
#include <string_view>
#include <unordered_map>
#include <utility>

#include <shapemark/annotations.hpp>

namespace shapemark {

/// The specifications, expressions, categories and inclusions of `annotations` by id. It lasts while they
/// are unchanged. Each function gives null for an id that names nothing.
class SpecificationIndex {
 public:
  explicit SpecificationIndex(const Annotations& annotations);

  [[nodiscard]] const Specification* specification(const Condition& condition) const;
  [[nodiscard]] const SpecificationExpression* expression(const Condition& condition) const;
  [[nodiscard]] const SpecificationCategory* category(std::string_view id) const;
  [[nodiscard]] const SpecificationInclusion* inclusion(std::string_view id) const;

 private:
  std::map<std::pair<std::string_view, std::string_view>, const Specification*> specifications_;
  std::unordered_map<std::string_view, const SpecificationExpression*> expressions_;
  std::unordered_map<std::string_view, const SpecificationCategory*> categories_;
  std::unordered_map<std::string_view, const SpecificationInclusion*> inclusions_;
};

/// The specification or expression that people mean by "FIX/GLUED", "GLUED" or "E1", in any letter case
/// where that is clear. Throws InputError if there is none, or more than one.
[[nodiscard]] Condition find_condition(const Annotations& annotations, std::string_view name);

}  // namespace shapemark
