#pragma once

#include <cstddef>
#include <cstdint>

#include "model/part21/words.hpp"

namespace shapemark::part21 {

/// Where the punctuation is in a block of text: bit i stands for byte i.
struct Marks {
  static constexpr std::size_t width = 64;

  std::uint64_t apostrophes{};
  std::uint64_t semicolons{};
  std::uint64_t openings{};    ///< `(`
  std::uint64_t value_ends{};  ///< `,` and `)`
  std::uint64_t oddities{};    ///< `/` and `=`, which have no place among an instance's parameters.
  std::uint64_t backslashes{};
};

/// One bit for each of the `Marks::width` bytes of the block that is `byte`.
inline std::uint64_t places_of(const char* block, char byte) {
  constexpr std::uint64_t gathers_high_bits = 0x0002040810204081;
  std::uint64_t places = 0;
  for (std::size_t at = 0; at < Marks::width; at += word_size) {
    places |= (bytes_equal(load_word(block + at), byte) * gathers_high_bits >> 56) << at;
  }
  return places;
}

/// Reads `Marks::width` bytes.
using MarkFinder = Marks (*)(const char* block);

[[nodiscard]] Marks find_marks_portably(const char* block);

/// AVX2 where the processor has it, otherwise the portable one.
[[nodiscard]] MarkFinder fastest_mark_finder();

}  // namespace shapemark::part21
