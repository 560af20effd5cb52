#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "model/records/changes.hpp"
#include "model/records/lookup.hpp"

namespace shapemark {

/// Reads "d=M5". A name alone, or with nothing after "=", has no value.
[[nodiscard]] ValueAssignment parse_assignment(std::string_view text);

/// Sets or removes a value of a member of `classes`. The name is that of one of their attributes or of a
/// property, in any letter case. The name of a choice ("M5") gives that choice, and a bare number is in the
/// attribute's unit. Whether the value is allowed is left to the rules. Throws InputError, listing the
/// attributes, for an unknown name.
void assign_value(const ValueAssignment& assignment, std::span<const ClassificationAssociation> classes,
                  std::vector<PropertyValue>& values, const Annotations& annotations,
                  const ClassIndex& index);

}  // namespace shapemark
