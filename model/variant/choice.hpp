#pragma once

#include <cstddef>
#include <unordered_map>
#include <unordered_set>

#include "model/records/specification_index.hpp"

namespace shapemark::variants {

/// A set of specifications, and what follows from it for conditions.
class Choice {
 public:
  explicit Choice(const SpecificationIndex& index) : index_{&index} {}

  /// False if it was there already.
  bool add(const Specification& specification);
  [[nodiscard]] bool has(const Specification& specification) const {
    return members_.contains(&specification);
  }

  /// A condition that names nothing is false. Throws InputError for an expression that is cyclic or too deep.
  [[nodiscard]] bool holds(const Condition& condition) const { return holds(condition, 0); }

 private:
  bool holds(const Condition& condition, std::size_t depth) const;

  const SpecificationIndex* index_;
  std::unordered_set<const Specification*> members_;
  /// Expressions may share operands, and without this would take exponential time.
  mutable std::unordered_map<const SpecificationExpression*, bool> known_;
};

}  // namespace shapemark::variants
