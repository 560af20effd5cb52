#include "model/units/numeral.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "model/text/numbers.hpp"
#include "model/text/strings.hpp"

namespace shapemark::units {
namespace {

using DecimalMark = ValueContext::DecimalMark;

constexpr std::size_t group_size = 3;

std::size_t leading_digits(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// "1/4" or "¼", at the start of `text`.
std::optional<double> take_fraction(std::string_view& text) {
  constexpr auto signs = std::to_array<std::pair<std::string_view, double>>(
      {{"½", 0.5}, {"¼", 0.25}, {"¾", 0.75}, {"⅛", 0.125}, {"⅜", 0.375}, {"⅝", 0.625}, {"⅞", 0.875}});
  for (const auto& [sign, value] : signs) {
    if (take(text, sign)) return value;
  }
  std::string_view rest = text;
  const auto above = parse_number(rest.substr(0, leading_digits(rest)));
  rest.remove_prefix(leading_digits(rest));
  if (!above || !(take(rest, "/") || take(rest, "⁄"))) return std::nullopt;
  const auto below = parse_number(rest.substr(0, leading_digits(rest)));
  if (!below || *below == 0) return std::nullopt;
  text = rest.substr(leading_digits(rest));
  return *above / *below;
}

/// The same, or with a whole number before it: "1 1/4", "1-1/4", "1¼".
std::optional<double> take_mixed_fraction(std::string_view& text) {
  if (const auto fraction = take_fraction(text)) return fraction;
  const auto whole = parse_number(text.substr(0, leading_digits(text)));
  if (!whole) return std::nullopt;
  std::string_view rest = text.substr(leading_digits(text));
  if (!take(rest, " ")) take(rest, "-");
  const auto fraction = take_fraction(rest);
  if (!fraction || *fraction >= 1) return std::nullopt;
  text = rest;
  return *whole + *fraction;
}

/// Takes digits and the marks between them. Spaces and apostrophes that group thousands become "_".
std::string take_digits_and_marks(std::string_view& text) {
  std::string digits;
  for (;;) {
    const std::size_t count = leading_digits(text);
    digits += text.substr(0, count);
    text.remove_prefix(count);
    std::string_view rest = text;
    if (take(rest, ".") || take(rest, ",")) {
      if (leading_digits(rest) == 0) return digits;
      digits += text.front();
    } else if (count > 0 && count <= group_size && (take(rest, " ") || take(rest, "'") || take(rest, "’")) &&
               leading_digits(rest) == group_size && digits.find_first_of(".,") == std::string::npos) {
      digits += '_';
    } else {
      return digits;
    }
    text = rest;
  }
}

/// Whether `whole` is digits in groups of three, with one kind of mark between them.
bool is_grouped(std::string_view whole) {
  const std::size_t first = leading_digits(whole);
  if (first == whole.size()) return true;
  if (first == 0 || first > group_size || whole.front() == '0') return false;
  const auto groups = split(whole.substr(first + 1), whole[first]);
  return std::ranges::all_of(groups, [](const std::string& group) {
    return group.size() == group_size && leading_digits(group) == group_size;
  });
}

/// The digits with a point as their only mark, or nothing after setting the fault.
std::optional<std::string> with_decimal_point(const std::string& digits, DecimalMark mark, Numeral& numeral) {
  std::size_t decimal = digits.find_last_of(".,");
  if (decimal != std::string::npos && is_grouped(digits)) {
    const bool comma = digits[decimal] == ',';
    if (digits.find(digits[decimal]) != decimal || (comma && mark == DecimalMark::point)) {
      decimal = std::string::npos;
    } else if (mark == DecimalMark::mixed || comma != (mark == DecimalMark::comma)) {
      const std::string before = digits.substr(0, decimal);
      const std::string after = digits.substr(decimal + 1);
      // A fourth decimal shows that the mark groups no thousands.
      const std::string clear =
          mark == DecimalMark::mixed ? digits + "0" : before + (comma ? '.' : ',') + after;
      numeral.fault = fmt::format("{} is ambiguous: write {} or {}{}", digits, clear, before, after);
      return std::nullopt;
    }
  }
  std::string whole = digits.substr(0, decimal);
  if (!is_grouped(whole) || (decimal != std::string::npos && digits.find(digits[decimal]) != decimal)) {
    numeral.fault = fmt::format("{} is not a number", excerpt(digits));
    numeral.malformed = true;
    return std::nullopt;
  }
  std::erase_if(whole, [](char c) { return c < '0' || c > '9'; });
  return decimal == std::string::npos ? whole : whole + "." + digits.substr(decimal + 1);
}

std::string_view take_exponent(std::string_view& text) {
  std::string_view rest = text;
  if (!take(rest, "e") && !take(rest, "E")) return {};
  if (!take(rest, "-")) take(rest, "+");
  if (leading_digits(rest) == 0) return {};
  const auto exponent = text.substr(0, text.size() - rest.size() + leading_digits(rest));
  text.remove_prefix(exponent.size());
  return exponent;
}

bool take_decimal(std::string_view& text, DecimalMark mark, Numeral& numeral) {
  const std::string digits = take_digits_and_marks(text);
  if (digits.empty()) return false;
  if (!text.starts_with("..") && leading_digits(digits) == digits.size()) take(text, ".");
  const std::string_view exponent = take_exponent(text);
  // Nobody groups thousands before an exponent.
  if (!exponent.empty())
    mark = digits.find(',') == std::string::npos ? DecimalMark::point : DecimalMark::comma;
  if (auto plain = with_decimal_point(digits, mark, numeral)) {
    const auto value = parse_number(plain->append(exponent));
    if (!value) numeral.fault = fmt::format("{} is out of range", excerpt(*plain));
    numeral.value = value.value_or(0);
  }
  return true;
}

}  // namespace

std::optional<Numeral> take_numeral(std::string_view& text, DecimalMark mark) {
  std::string_view rest = text;
  const bool negative = take(rest, "-") || take(rest, "−") || take(rest, "–");
  if (!negative) take(rest, "+");
  Numeral numeral;
  if (const auto fraction = take_mixed_fraction(rest)) {
    numeral.value = *fraction;
    numeral.fraction = true;
  } else if (!take_decimal(rest, mark, numeral)) {
    return std::nullopt;
  }
  if (negative) numeral.value = -numeral.value;
  numeral.written = text.substr(0, text.size() - rest.size());
  text = rest;
  return numeral;
}

double without_noise(double value) {
  return parse_number(fmt::format("{:.15g}", value)).value_or(value);
}

}  // namespace shapemark::units
