#include "model/part21/cursor.hpp"

#include <algorithm>
#include <limits>

#include <fmt/core.h>

#include "model/limits/limits.hpp"
#include "model/text/strings.hpp"
#include "model/text/unicode_form.hpp"

namespace shapemark::part21 {
namespace {

constexpr std::size_t shown_of_text = 24;

char capital(char c) {
  return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}

bool ends_atom(char c) {
  return c == ',' || c == ')' || c == '(' || c == '/' || c == ';' || c == '\'' || c == '\\' ||
         (static_cast<unsigned char>(c) <= ' ' && !is_line_end(c));
}

/// Whether what was taken for the inside of a string runs from one instance into the next.
bool spans_instances(std::string_view inside) {
  const auto text = without_line_ends(inside);
  for (auto at = text.find(';'); at != std::string::npos; at = text.find(';', at + 1)) {
    const auto hash = text.find_first_not_of(" \t", at + 1);
    if (hash == std::string::npos || text[hash] != '#') continue;
    const auto equals = text.find_first_not_of("0123456789 \t", hash + 1);
    if (equals != std::string::npos && text[equals] == '=') return true;
  }
  return false;
}

/// Whether an apostrophe after `inside` is the argument of \S\, which the standard does not double.
bool ends_in_page_escape(std::string_view inside) {
  if (!inside.ends_with("\\S\\")) return false;
  inside.remove_suffix(2);
  const auto backslashes = inside.size() - (inside.find_last_not_of('\\') + 1);
  return backslashes % 2 == 1;
}

}  // namespace

std::string without_line_ends(std::string_view text) {
  std::string joined{text};
  std::erase_if(joined, is_line_end);
  return joined;
}

const char* Cursor::past_line_ends(const char* from) const {
  while (from < end_ && is_line_end(*from)) ++from;
  return from;
}

bool Cursor::skip_comment() {
  const char* star = past_line_ends(at_ + 1);
  if (star == end_ || *star != '*') return false;
  for (;;) {
    star = search_(star + 1, end_, {'*', '*', '*', '*'});
    if (star == end_) throw SyntaxError{at_, "this comment is never closed; the file may be truncated"};
    if (const char* slash = past_line_ends(star + 1); slash < end_ && *slash == '/') {
      at_ = slash + 1;
      return true;
    }
  }
}

void Cursor::skip_rare_blanks() {
  while (at_ < end_) {
    if (*at_ == ' ' || (*at_ >= '\t' && *at_ <= '\r')) {
      ++at_;
    } else if (rest().starts_with("\\N\\") || rest().starts_with("\\F\\") || rest().starts_with(utf8_mark)) {
      at_ += utf8_mark.size();  // The two print directives are as long as the mark.
    } else if (*at_ != '/' || !skip_comment()) {
      return;
    }
  }
}

void Cursor::fail_expecting(std::string_view what) const {
  if (at_end())
    throw SyntaxError{at_, fmt::format("expected {}, but the text ends; it may be truncated", what)};
  const auto shown = rest().substr(0, shown_of_text * 4);
  throw SyntaxError{at_, fmt::format("expected {}, but found \"{}\"", what,
                                     excerpt(shown.substr(0, shown.find_first_of("\r\n")), shown_of_text))};
}

void Cursor::expect(char c) {
  if (!take(c)) fail_expecting(fmt::format("\"{}\"", c));
}

bool Cursor::take_word(std::string_view word) {
  skip_rare_blanks();
  const char* at = at_;
  for (const char c : word) {
    at = past_line_ends(at);
    if (at == end_ || capital(*at) != c) return false;
    ++at;
  }
  at_ = at;
  return true;
}

std::string Cursor::take_keyword() {
  skip_blanks();
  std::string keyword;
  if (!is_letter(peek()) && peek() != '!') return keyword;
  const auto goes_on = [](char c) { return is_letter(c) || is_digit(c); };
  do {
    const char* const stop = std::find_if_not(at_ + 1, end_, goes_on);
    keyword.append(at_, stop);
    at_ = past_line_ends(stop);
  } while (goes_on(peek()));
  for (char& c : keyword) c = capital(c);
  return keyword;
}

std::optional<Id> Cursor::take_number() {
  const char* at = past_line_ends(at_);
  if (at == end_ || !is_digit(*at)) return std::nullopt;
  constexpr Id most = std::numeric_limits<Id>::max();
  Id number = 0;
  do {
    for (; at < end_ && is_digit(*at); ++at) {
      const Id digit = static_cast<Id>(*at - '0');
      if (number >= most / 10 && (number > most / 10 || digit > most % 10)) return std::nullopt;
      number = number * 10 + digit;
    }
    at_ = at;
    at = past_line_ends(at);
  } while (at != at_ && at < end_ && is_digit(*at));
  return number;
}

bool Cursor::value_ends_at(const char* from) const {
  if (from < end_ && (*from == ',' || *from == ')')) return true;
  Cursor after = *this;
  after.at_ = from;
  after.skip_blanks();
  return after.at_end() || after.peek() == ',' || after.peek() == ')';
}

// Real exports leave apostrophes undoubled ('Bob's part'), so a string ends only where a value can.
void Cursor::skip_string() {
  const char* const begin = at_;
  const char* checked = begin;
  for (const char* at = begin + 1;;) {
    const char* quote = at < end_ && *at == '\'' ? at : search_(at, end_, {'\'', '\'', '\'', '\''});
    if (quote == end_) throw SyntaxError{begin, "this string is never closed; the file may be truncated"};
    if (static_cast<std::size_t>(quote - begin - 1) > limits::string_length) {
      throw SyntaxError{begin, fmt::format("this string is longer than the limit of {} MiB",
                                           limits::string_length / limits::mebibyte)};
    }
    at = past_line_ends(quote + 1);
    if (at < end_ && *at == '\'') {
      ++at;
      if (!ends_in_page_escape({begin, quote}) || !value_ends_at(at)) continue;
      at_ = at;
      return;
    }
    if (value_ends_at(at)) {
      at_ = quote + 1;
      return;
    }
    if (spans_instances({checked, quote})) throw SyntaxError{begin, "this string is not closed"};
    checked = quote;
  }
}

void Cursor::skip_statement() {
  for (;;) {
    at_ = search_(at_, end_, {';', '\'', '/', '='});
    if (at_end()) throw SyntaxError{at_, "the file ends in the middle of an instance; it is truncated"};
    if (*at_ == ';') {
      ++at_;
      return;
    }
    if (*at_ == '=') throw SyntaxError{at_, "a semicolon is missing before this instance"};
    if (*at_ == '\'') {
      skip_string();
    } else if (!skip_comment()) {
      ++at_;
    }
  }
}

bool Cursor::seek_in_statement(char wanted) {
  for (;;) {
    at_ = search_(at_, end_, {wanted, ';', '\'', '/'});
    if (at_end() || *at_ == ';') return false;
    if (*at_ == wanted) return true;
    if (*at_ == '\'') {
      skip_string();
    } else if (!skip_comment()) {
      ++at_;
    }
  }
}

std::string_view Cursor::take_value(std::size_t depth) {
  skip_blanks();
  const char* const begin = at_;
  if (peek() == '\'') {
    skip_string();
  } else if (peek() == '(') {
    take_list(nullptr, depth);
  } else {
    while (at_ < end_ && !ends_atom(*at_)) ++at_;
    const char* atom_end = at_;
    while (atom_end > begin && is_line_end(atom_end[-1])) --atom_end;
    skip_blanks();
    const bool typed = peek() == '(' && (is_letter(*begin) || *begin == '!');
    if (!typed) return {begin, atom_end};
    take_list(nullptr, depth);
  }
  return {begin, at_};
}

void Cursor::take_list(std::vector<std::string_view>* members, std::size_t depth) {
  if (depth > limits::nesting) {
    throw SyntaxError{at_,
                      fmt::format("lists are nested deeper than the limit of {} levels", limits::nesting)};
  }
  expect('(');
  if (take(')')) return;
  do {
    const auto value = take_value(depth + 1);
    if (members) members->push_back(value);
  } while (take(','));
  if (!take(')')) fail_expecting("\",\" or \")\"");
}

}  // namespace shapemark::part21
