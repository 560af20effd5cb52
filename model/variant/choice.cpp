#include "model/variant/choice.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <shapemark/errors.hpp>

#include "model/limits/limits.hpp"

namespace shapemark::variants {

bool Choice::add(const Specification& specification) {
  if (!members_.insert(&specification).second) return false;
  known_ = {};
  return true;
}

bool Choice::holds(const Condition& condition, std::size_t depth) const {
  const SpecificationExpression* expression = index_->expression(condition);
  if (expression == nullptr) return members_.contains(index_->specification(condition));
  if (const auto known = known_.find(expression); known != known_.end()) return known->second;
  if (depth > limits::hierarchy_depth) {
    throw InputError{fmt::format("expression {} is part of itself, or is nested more than {} levels deep",
                                 expression->id, limits::hierarchy_depth)};
  }
  const auto& operands = expression->operands;
  const auto count =
      std::ranges::count_if(operands, [&](const Condition& one) { return holds(one, depth + 1); });
  const std::string& operation = expression->operation;
  bool result = count > 0;
  if (operation == "and") result = count == std::ssize(operands);
  if (operation == "oneof") result = count == 1;
  if (operation == "not") result = count == 0;
  return known_[expression] = result;
}

}  // namespace shapemark::variants
