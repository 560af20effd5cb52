#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/units/parse.hpp"

namespace shapemark::units {

/// A number as people write it: "6", "-6,35", "1e-3", "1,234.5", "1/4", "1 1/4", "1¼".
struct Numeral {
  double value{};
  std::string_view written;
  bool fraction{};
  /// Why it has no certain value, as with "1,234" or "6.3.5"; otherwise empty.
  std::string fault;
  bool malformed{};  ///< It is no number in any convention, so without a unit it is just text.
};

/// Takes the number at the start of `text`, if there is one.
[[nodiscard]] std::optional<Numeral> take_numeral(std::string_view& text, ValueContext::DecimalMark mark);

/// The result of a little arithmetic on typed numbers, rounded to 15 digits: 0.25 * 25.4 is 6.35.
[[nodiscard]] double without_noise(double value);

}  // namespace shapemark::units
