#pragma once

#include <bit>
#include <string_view>

#include "model/part21/instance.hpp"
#include "model/part21/marks.hpp"
#include "model/part21/words.hpp"

/// The scan's short cut for instances as exporters write nearly all of them: with no comment, no backslash,
/// and a comma or bracket straight after each string. It works on bit masks, with few branches to mispredict,
/// and leaves every other instance to the Cursor.
namespace shapemark::part21 {

struct PlainInstance {
  Id id{};
  std::string_view body;      ///< From after the equals sign to just past the semicolon. Empty if not plain.
  std::size_t type_length{};  ///< Bytes of the body before its first bracket.
};

/// Each bit becomes the parity of those up to it: set from an opening apostrophe to just before the closing.
inline std::uint64_t running_parity(std::uint64_t bits) {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ bits << 32;
}

/// `text` starts with `#`.
inline PlainInstance read_plain_instance(std::string_view text, MarkFinder find_marks) {
  constexpr std::size_t longest = 1 << 16;  // Far below the limit on strings, which the Cursor checks.
  constexpr std::size_t last_bit = Marks::width - 1;
  if (text.size() < 2 * Marks::width) return {};
  // The processor's own prefetching stops at the end of each page.
  constexpr std::size_t look_ahead = 2048;
  if (text.size() > look_ahead + Marks::width) {
    __builtin_prefetch(text.data() + look_ahead);
    __builtin_prefetch(text.data() + look_ahead + Marks::width);
  }
  const auto word = load_word(text.data() + 1);
  const std::size_t digits = leading_digits(word);
  const auto equals = 1 + digits + (text[1 + digits] == ' ');
  if (digits == 0 || text[equals] != '=') return {};

  const auto body = text.substr(equals + 1, longest);
  auto marks = find_marks(body.data());
  const std::size_t type_length = std::countr_zero(marks.openings);
  std::uint64_t in_string = 0;
  for (std::size_t at = 0;; marks = find_marks(body.data() + at)) {
    const auto inside = running_parity(marks.apostrophes) ^ in_string;
    const auto semicolons = marks.semicolons & ~inside;
    const char next = body[at + Marks::width];
    const std::uint64_t next_may_follow = next == ',' || next == ')' || next == '\'';
    const auto may_close = (marks.value_ends | marks.apostrophes) >> 1 | next_may_follow << last_bit;
    const auto unusual = ((marks.oddities | (marks.apostrophes & ~may_close)) & ~inside) | marks.backslashes;
    if ((unusual & (semicolons ^ (semicolons - 1))) != 0) return {};
    if (semicolons != 0) {
      const auto size = at + std::countr_zero(semicolons) + 1;
      return type_length < size && type_length < Marks::width
                 ? PlainInstance{digits_value(word, digits), body.substr(0, size), type_length}
                 : PlainInstance{};
    }
    in_string = 0 - (inside >> last_bit);
    at += Marks::width;
    if (at + Marks::width >= body.size()) return {};
  }
}

}  // namespace shapemark::part21
