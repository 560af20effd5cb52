#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "model/records/lookup.hpp"
#include "model/rules/verdict.hpp"

namespace shapemark::rules {

/// A part of a compound property, as one member of a class has it.
struct PartValue {
  std::string_view attribute;
  const Value* value{};  ///< Null if the member has none.
  /// The attribute, if a parameter may give its value: the member has no value of its own for the property.
  const ClassificationAttribute* open_to_parameter{};
};

/// The item of the list `allowed` for each part; empty unless that is clear.
[[nodiscard]] std::vector<const Value*> items_by_part(const Value& allowed, std::span<const PartValue> parts);

/// Whether the attribute's allowed values say which values of these parts go together. Each is then a list
/// with an item for each part, and all items but one are named as their attributes: [M5; 6..50 mm {name=l}].
[[nodiscard]] bool lists_combinations(const ClassificationAttribute& whole, std::span<const PartValue> parts);

/// Demands that one of those lists admits all the values that the member has, if it has one for each part.
void check_combination(const ClassIndex::Attribute& whole, std::span<const PartValue> parts,
                       const Verdict& verdict);

}  // namespace shapemark::rules
