#pragma once

#include <bit>
#include <optional>
#include <string_view>

#include "model/part21/blocks.hpp"
#include "model/part21/instance.hpp"

/// A short cut for searches among references. It looks at every `#`, without asking whether that is in a
/// string or a comment, so it finds too much but misses nothing.
namespace shapemark::part21 {

/// The number at `text`, if it has 1 to 15 digits and no line break may continue it. Reads 16 bytes.
inline std::optional<Id> plain_number(const char* text) {
  const auto word = load_word(text);
  std::size_t digits = leading_digits(word);
  if (digits == 0) return std::nullopt;
  Id number = digits_value(word, digits);
  if (digits == word_size) {
    for (; digits < 2 * word_size - 1 && text[digits] >= '0' && text[digits] <= '9'; ++digits)
      number = number * 10 + static_cast<Id>(text[digits] - '0');
  }
  const char next = text[digits];
  if (next == '\r' || next == '\n' || (next >= '0' && next <= '9')) return std::nullopt;
  return number;
}

template <PlaceFinder places, class Wanted>
std::size_t search_signs(std::string_view text, std::size_t from, std::size_t until, const Wanted& wanted) {
  constexpr std::size_t look_ahead = 2048;
  for (; from < until && from + 2 * block_size <= text.size(); from += block_size) {
    if (from + look_ahead < text.size()) __builtin_prefetch(text.data() + from + look_ahead);
    for (auto signs = places(text.data() + from, '#', '#'); signs != 0; signs &= signs - 1) {
      const std::size_t at = from + std::countr_zero(signs);
      if (const auto number = plain_number(text.data() + at + 1); !number || wanted(*number)) return at;
    }
  }
  return from;
}

#ifdef __x86_64__
template <class Wanted>
__attribute__((target("avx2"), flatten)) std::size_t search_signs_with_avx2(std::string_view text,
                                                                            std::size_t from,
                                                                            std::size_t until,
                                                                            const Wanted& wanted) {
  return search_signs<places_with_avx2>(text, from, until, wanted);
}
#endif

/// The first offset from `from` on at which a `wanted` number may be named, or else one at or past `until`.
template <class Wanted>
std::size_t next_possible_mention(std::string_view text, std::size_t from, std::size_t until,
                                  const Wanted& wanted) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return search_signs_with_avx2(text, from, until, wanted);
#endif
  return search_signs<places_portably>(text, from, until, wanted);
}

}  // namespace shapemark::part21
