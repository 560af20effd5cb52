#pragma once

#include <string>

#include <shapemark/classification.hpp>

namespace shapemark {

/// Whether one of the attribute's allowed values admits `value`. An attribute without any allows all.
[[nodiscard]] bool allows(const ClassificationAttribute& attribute, const Value& value);

/// A value in a message about choices: "M5" where the name holds the number, otherwise "medium (5.5 mm)".
[[nodiscard]] std::string describe_choice(const Value& value);

/// "M1.6, M2, M2.5": the allowed values, for messages.
[[nodiscard]] std::string allowed_labels(const ClassificationAttribute& attribute);

}  // namespace shapemark
