#include "model/text/strings.hpp"

#include <algorithm>

#include "model/text/utf8.hpp"

namespace shapemark {
namespace {

bool is_ascii_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

bool is_ascii_digit(char c) {
  return c >= '0' && c <= '9';
}

/// No-break, narrow no-break, thin and ideographic spaces, and the zero-width no-break space.
constexpr std::string_view wide_spaces[] = {"\u00A0", "\u202F", "\u2009", "\u3000", "\uFEFF"};

std::size_t space_at_start(std::string_view text) {
  if (text.empty()) return 0;
  if (static_cast<unsigned char>(text.front()) < 0x80) return is_ascii_space(text.front()) ? 1 : 0;
  for (const auto space : wide_spaces) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

std::size_t space_at_end(std::string_view text) {
  if (text.empty()) return 0;
  if (static_cast<unsigned char>(text.back()) < 0x80) return is_ascii_space(text.back()) ? 1 : 0;
  for (const auto space : wide_spaces) {
    if (text.ends_with(space)) return space.size();
  }
  return 0;
}

/// Every `step`-th code point from `first` to `last` is a capital, `distance` before its small letter.
struct CapitalRun {
  char32_t first;
  char32_t last;
  char32_t step;
  char32_t distance;
};

constexpr CapitalRun capital_runs[] = {
    {U'À', U'Ö', 1, 32}, {U'Ø', U'Þ', 1, 32}, {U'Ā', U'Į', 2, 1},  {U'Ĳ', U'Ķ', 2, 1},  {U'Ĺ', U'Ň', 2, 1},
    {U'Ŋ', U'Ŷ', 2, 1},  {U'Ź', U'Ž', 2, 1},  {U'Ș', U'Ț', 2, 1},  {U'Ά', U'Ά', 1, 38}, {U'Έ', U'Ί', 1, 37},
    {U'Ό', U'Ό', 1, 64}, {U'Ύ', U'Ώ', 1, 63}, {U'Α', U'Ϋ', 1, 32}, {U'ς', U'ς', 1, 1},  {U'Ѐ', U'Џ', 1, 80},
    {U'А', U'Я', 1, 32}, {U'Ґ', U'Ҿ', 2, 1}};

char32_t small_letter(char32_t c) {
  for (const auto& run : capital_runs) {
    if (c >= run.first && c <= run.last && (c - run.first) % run.step == 0) return c + run.distance;
  }
  return c;
}

char small_ascii(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

/// Removes the digits at the start of `text`, and returns them without leading zeros.
std::string_view take_digits(std::string_view& text) {
  std::size_t end = 0;
  while (end < text.size() && is_ascii_digit(text[end])) ++end;
  auto digits = text.substr(0, end);
  text.remove_prefix(end);
  while (digits.starts_with('0')) digits.remove_prefix(1);
  return digits;
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (const auto size = space_at_start(text)) text.remove_prefix(size);
  while (const auto size = space_at_end(text)) text.remove_suffix(size);
  return text;
}

std::string fold_case(std::string_view text) {
  std::string folded;
  folded.reserve(text.size());
  while (!text.empty()) {
    if (static_cast<unsigned char>(text.front()) < 0x80) {
      folded += small_ascii(text.front());
      text.remove_prefix(1);
    } else {
      append_utf8(folded, small_letter(take_code_point(text)));
    }
  }
  return folded;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  // A capital and its small letter take the same number of bytes.
  if (a.size() != b.size()) return false;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (static_cast<unsigned char>(a[i]) >= 0x80) return fold_case(a.substr(i)) == fold_case(b.substr(i));
    if (small_ascii(a[i]) != small_ascii(b[i])) return false;
  }
  return true;
}

std::string upper_case(std::string_view text) {
  std::string upper{text};
  for (char& c : upper) {
    if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
  }
  return upper;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string joined;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) joined += separator;
    joined += parts[i];
  }
  return joined;
}

std::string join_some(const std::vector<std::string>& names, std::size_t shown) {
  if (names.size() <= shown) return join(names, ", ");
  return join({names.begin(), names.begin() + shown}, ", ") + " and " + std::to_string(names.size() - shown) +
         " more";
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  if (text.empty()) return pieces;
  for (std::size_t begin = 0; begin <= text.size();) {
    const auto end = std::min(text.find(separator, begin), text.size());
    pieces.emplace_back(text.substr(begin, end - begin));
    begin = end + 1;
  }
  return pieces;
}

std::string excerpt(std::string_view text, std::size_t length) {
  std::string shown;
  for (std::size_t count = 0; count < length && !text.empty(); ++count) {
    const auto c = take_code_point(text);
    const bool control = c < U' ' || (c >= 0x7F && c < 0xA0);
    append_utf8(shown, control ? U' ' : c);
  }
  return text.empty() ? shown : shown + "...";
}

bool natural_less(std::string_view a, std::string_view b) {
  auto left = a;
  auto right = b;
  while (!left.empty() && !right.empty()) {
    if (is_ascii_digit(left.front()) && is_ascii_digit(right.front())) {
      const auto x = take_digits(left);
      const auto y = take_digits(right);
      if (x != y) return x.size() != y.size() ? x.size() < y.size() : x < y;
    } else if (left.front() != right.front()) {
      return static_cast<unsigned char>(left.front()) < static_cast<unsigned char>(right.front());
    } else {
      left.remove_prefix(1);
      right.remove_prefix(1);
    }
  }
  return left.empty() && right.empty() ? a < b : left.empty();
}

}  // namespace shapemark
