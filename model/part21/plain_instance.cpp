#include "model/part21/plain_instance.hpp"

#include <bit>

#include "model/part21/blocks.hpp"

namespace shapemark::part21 {
namespace {

/// Where the punctuation is in a block.
struct Marks {
  std::uint64_t apostrophes{};
  std::uint64_t semicolons{};
  std::uint64_t openings{};    ///< `(`
  std::uint64_t value_ends{};  ///< `,` and `)`
  std::uint64_t oddities{};    ///< `/` and `=`, which have no place among an instance's parameters.
  std::uint64_t backslashes{};
};

template <PlaceFinder places>
Marks find_marks(const char* block) {
  return {places(block, '\'', '\''), places(block, ';', ';'), places(block, '(', '('),
          places(block, ',', ')'),   places(block, '/', '='), places(block, '\\', '\\')};
}

/// Each bit becomes the parity of those up to it: set from an opening apostrophe to just before the closing.
std::uint64_t running_parity(std::uint64_t bits) {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ bits << 32;
}

template <PlaceFinder places>
PlainInstance read_plain(std::string_view text) {
  constexpr std::size_t longest = 1 << 16;  // Far below the limit on strings, which the Cursor checks.
  constexpr std::size_t last_bit = block_size - 1;
  if (text.size() < 2 * block_size) return {};
  // The processor's own prefetching stops at the end of each page.
  constexpr std::size_t look_ahead = 2048;
  if (text.size() > look_ahead + block_size) {
    __builtin_prefetch(text.data() + look_ahead);
    __builtin_prefetch(text.data() + look_ahead + block_size);
  }
  const auto word = load_word(text.data() + 1);
  const std::size_t digits = leading_digits(word);
  const auto equals = 1 + digits + (text[1 + digits] == ' ');
  if (digits == 0 || text[equals] != '=') return {};

  const auto body = text.substr(equals + 1, longest);
  auto marks = find_marks<places>(body.data());
  const std::size_t type_length = std::countr_zero(marks.openings);
  std::uint64_t in_string = 0;
  for (std::size_t at = 0;; marks = find_marks<places>(body.data() + at)) {
    const auto inside = running_parity(marks.apostrophes) ^ in_string;
    const auto semicolons = marks.semicolons & ~inside;
    const char next = body[at + block_size];
    const std::uint64_t next_may_follow = next == ',' || next == ')' || next == '\'';
    const auto may_close = (marks.value_ends | marks.apostrophes) >> 1 | next_may_follow << last_bit;
    const auto unusual = ((marks.oddities | (marks.apostrophes & ~may_close)) & ~inside) | marks.backslashes;
    if ((unusual & (semicolons ^ (semicolons - 1))) != 0) return {};
    if (semicolons != 0) {
      const auto size = at + std::countr_zero(semicolons) + 1;
      return type_length < size && type_length < block_size
                 ? PlainInstance{digits_value(word, digits), body.substr(0, size), type_length}
                 : PlainInstance{};
    }
    in_string = 0 - (inside >> last_bit);
    at += block_size;
    if (at + block_size >= body.size()) return {};
  }
}

#ifdef __x86_64__
__attribute__((target("avx2"), flatten)) PlainInstance read_plain_with_avx2(std::string_view text) {
  return read_plain<places_with_avx2>(text);
}
#endif

}  // namespace

PlainInstance read_plain_portably(std::string_view text) {
  return read_plain<places_portably>(text);
}

PlainReader fastest_plain_reader() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return read_plain_with_avx2;
#endif
  return read_plain_portably;
}

}  // namespace shapemark::part21
