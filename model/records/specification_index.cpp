#include "model/records/specification_index.hpp"

#include <fmt/core.h>

#include "model/records/lookup.hpp"
#include "model/records/subjects.hpp"
#include "model/text/nearest.hpp"
#include "model/text/strings.hpp"

namespace shapemark {
namespace {

template <class Map>
typename Map::mapped_type found_or_null(const Map& map, const typename Map::key_type& key) {
  const auto found = map.find(key);
  return found == map.end() ? nullptr : found->second;
}

}  // namespace

SpecificationIndex::SpecificationIndex(const Annotations& annotations)
    : expressions_{index_by_id(annotations.expressions)},
      categories_{index_by_id(annotations.specification_categories)},
      inclusions_{index_by_id(annotations.inclusions)} {
  for (const Specification& one : annotations.specifications)
    specifications_.insert({{one.category, one.id}, &one});
}

const Specification* SpecificationIndex::specification(const Condition& condition) const {
  return found_or_null(specifications_, {condition.category, condition.id});
}

const SpecificationExpression* SpecificationIndex::expression(const Condition& condition) const {
  return condition.is_expression() ? found_or_null(expressions_, condition.id) : nullptr;
}

const SpecificationCategory* SpecificationIndex::category(std::string_view id) const {
  return found_or_null(categories_, id);
}

const SpecificationInclusion* SpecificationIndex::inclusion(std::string_view id) const {
  return found_or_null(inclusions_, id);
}

Condition find_condition(const Annotations& annotations, std::string_view name) {
  std::vector<Condition> all;
  all.reserve(annotations.specifications.size() + annotations.expressions.size());
  for (const Specification& one : annotations.specifications) all.push_back({one.id, one.category});
  for (const SpecificationExpression& one : annotations.expressions) all.push_back({one.id});
  for (const bool exact : {true, false}) {
    const auto is_name = [&](const std::string& text) {
      return exact ? text == name : equal_ignoring_case(text, name);
    };
    std::vector<std::string> matches;
    const Condition* match = nullptr;
    for (const Condition& condition : all) {
      if (!is_name(condition.id) && !is_name(to_string(condition))) continue;
      matches.push_back(to_string(condition));
      match = &condition;
    }
    if (matches.size() > 1) {
      throw InputError{fmt::format("{} is ambiguous: write one of {}", excerpt(name), join_some(matches))};
    }
    if (match != nullptr) return *match;
  }
  std::vector<std::string> ids(all.size());
  std::ranges::transform(all, ids.begin(), &Condition::id);
  throw InputError{fmt::format("there is no specification {}{}", excerpt(name), did_you_mean(name, ids))};
}

}  // namespace shapemark
