#include "model/query/glob.hpp"

#include "model/text/strings.hpp"
#include "model/text/utf8.hpp"

namespace shapemark::query {
namespace {

// Past the end of Unicode, so that no character of a text is mistaken for them.
constexpr char32_t any_run = 0x110000;
constexpr char32_t any_one = 0x110001;

}  // namespace

Glob::Glob(std::string_view pattern) {
  const std::string folded = fold_case(pattern);
  for (std::string_view rest = folded; !rest.empty();) {
    const char32_t character = take_code_point(rest);
    if (character == U'\\' && (rest.starts_with('*') || rest.starts_with('?'))) {
      pattern_ += take_code_point(rest);
    } else {
      pattern_ += character == U'*' ? any_run : character == U'?' ? any_one : character;
    }
  }
}

bool Glob::matches(std::string_view text) const {
  const std::string folded = fold_case(text);
  std::string_view rest = folded;
  std::size_t next = 0;
  // Only the latest star is ever made to take more, which keeps the work polynomial.
  std::size_t after_star = 0;
  std::string_view rest_at_star;
  while (!rest.empty()) {
    if (next < pattern_.size() && pattern_[next] == any_run) {
      after_star = ++next;
      if (next == pattern_.size()) return true;
      rest_at_star = rest;
      continue;
    }
    const char32_t character = take_code_point(rest);
    if (next < pattern_.size() && (pattern_[next] == any_one || pattern_[next] == character)) {
      ++next;
    } else if (after_star != 0) {
      take_code_point(rest_at_star);
      rest = rest_at_star;
      next = after_star;
    } else {
      return false;
    }
  }
  return pattern_.find_first_not_of(any_run, next) == std::u32string::npos;
}

}  // namespace shapemark::query
