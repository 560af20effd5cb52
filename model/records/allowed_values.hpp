#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include <shapemark/classification.hpp>

namespace shapemark {

/// What a feature's parameter may be called to count as the attribute's value; the first that it has counts.
/// `property` is the attribute's, or null.
[[nodiscard]] std::array<std::string_view, 3> parameter_names(const ClassificationAttribute& attribute,
                                                              const Property* property);

/// Whether one of the attribute's allowed values admits `value`. An attribute without any allows all.
[[nodiscard]] bool allows(const ClassificationAttribute& attribute, const Value& value);

/// A value in a message about choices: "M5" where the name holds the number, otherwise "medium (5.5 mm)".
[[nodiscard]] std::string describe_choice(const Value& value);

/// "M1.6, M2, M2.5": the allowed values, for messages.
[[nodiscard]] std::string allowed_labels(const ClassificationAttribute& attribute);

/// The members of a list of values as people type it: "M5; M6", "90 deg, 100 deg", "2,3,4". One comma between
/// digits is a decimal mark.
[[nodiscard]] std::vector<std::string_view> split_choices(std::string_view text);

/// For "2,3", a notice that names both readings; otherwise empty.
[[nodiscard]] std::string doubt_of_comma(std::string_view text);

}  // namespace shapemark
