#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "model/part21/byte_search.hpp"
#include "model/part21/instance.hpp"

namespace shapemark::part21 {

/// A fault at a place in the text. Whoever knows the file turns it into an InputError.
struct SyntaxError : std::runtime_error {
  SyntaxError(const char* place, const std::string& cause) : std::runtime_error{cause}, at{place} {}
  const char* at;
};

inline bool is_line_end(char c) {
  return c == '\n' || c == '\r';
}
inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
inline bool is_letter(char c) {
  return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_';
}

[[nodiscard]] std::string without_line_ends(std::string_view text);

/// The tokens of Part 21. Line ends mean nothing there, so each token may be broken by them at any point.
/// Whatever meets a fault throws SyntaxError.
class Cursor {
 public:
  explicit Cursor(std::string_view text, ByteSearch search = fastest_search())
      : at_{text.data()}, end_{text.data() + text.size()}, search_{search} {}

  [[nodiscard]] const char* position() const { return at_; }
  void move_to(const char* position) { at_ = position; }
  [[nodiscard]] std::string_view rest() const { return {at_, end_}; }
  [[nodiscard]] bool at_end() const { return at_ == end_; }
  /// The next byte, or 0 at the end.
  [[nodiscard]] char peek() const { return at_ < end_ ? *at_ : '\0'; }

  /// Passes white space and comments.
  void skip_blanks() {
    while (at_ < end_ && (*at_ == ' ' || is_line_end(*at_))) ++at_;
    if (at_ < end_ && (*at_ < ' ' || *at_ == '/' || *at_ == '\\')) skip_rare_blanks();
  }
  /// Passes blanks, and then `c` if it is next.
  bool take(char c) {
    skip_blanks();
    if (at_ == end_ || *at_ != c) return false;
    ++at_;
    return true;
  }
  void expect(char c);
  /// Passes blanks, and then `word` (in upper case) if it is next, in any letter case.
  bool take_word(std::string_view word);
  /// Passes blanks and a keyword, and gives that in upper case; "" if there is none.
  std::string take_keyword();
  /// Passes the digits after a `#`. Nothing if there are none, or too many for an Id.
  std::optional<Id> take_number();

  /// From its opening apostrophe.
  void skip_string();
  /// To just past the next semicolon that is outside strings and comments.
  void skip_statement();
  /// Passes blanks and one value of any kind, and gives its text.
  std::string_view take_value(std::size_t depth = 0);
  /// Passes a list, adding the text of each member to `members` unless that is null.
  void take_list(std::vector<std::string_view>* members, std::size_t depth = 0);
  /// Moves to the next `wanted` byte outside comments and, unless it is an apostrophe, outside strings.
  /// False once the statement or the text has ended.
  bool seek_in_statement(char wanted);

  /// Throws "expected WHAT, but found ...".
  [[noreturn]] void fail_expecting(std::string_view what) const;

 private:
  void skip_rare_blanks();
  bool skip_comment();
  [[nodiscard]] const char* past_line_ends(const char* from) const;
  [[nodiscard]] bool value_ends_at(const char* from) const;

  const char* at_;
  const char* end_;
  ByteSearch search_;
};

}  // namespace shapemark::part21
