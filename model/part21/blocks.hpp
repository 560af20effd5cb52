#pragma once

#include <cstddef>
#include <cstdint>

#ifdef __x86_64__
#include <immintrin.h>
#endif

#include "model/part21/words.hpp"

/// 64 bytes of text at a time. Each function sets bit i if byte i of the block is `one` or `other`.
namespace shapemark::part21 {

inline constexpr std::size_t block_size = 64;

using PlaceFinder = std::uint64_t (*)(const char* block, char one, char other);

inline std::uint64_t places_portably(const char* block, char one, char other) {
  constexpr std::uint64_t gathers_high_bits = 0x0002040810204081;
  std::uint64_t places = 0;
  for (std::size_t at = 0; at < block_size; at += word_size) {
    const auto word = load_word(block + at);
    places |= ((bytes_equal(word, one) | bytes_equal(word, other)) * gathers_high_bits >> 56) << at;
  }
  return places;
}

#ifdef __x86_64__
__attribute__((target("avx2"))) inline std::uint64_t places_with_avx2(const char* block, char one,
                                                                      char other) {
  std::uint64_t places = 0;
#pragma GCC unroll 2
  for (std::size_t at = 0; at < block_size; at += sizeof(__m256i)) {
    const auto bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(block + at));
    const auto hits = _mm256_or_si256(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(one)),
                                      _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(other)));
    places |= std::uint64_t{static_cast<std::uint32_t>(_mm256_movemask_epi8(hits))} << at;
  }
  return places;
}
#endif

}  // namespace shapemark::part21
