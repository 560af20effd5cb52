#include "model/part21/byte_search.hpp"

#include <bit>
#include <cstdint>
#include <cstring>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace shapemark::part21 {
namespace {

constexpr std::uint64_t low_bits = 0x0101010101010101;
constexpr std::uint64_t high_bits = 0x8080808080808080;

/// Not zero if `word` has the byte. Its lowest bit marks the least significant such byte.
std::uint64_t marks_of(std::uint64_t word, char byte) {
  const auto difference = word ^ (low_bits * static_cast<unsigned char>(byte));
  return (difference - low_bits) & ~difference & high_bits;
}

#ifdef __x86_64__
__attribute__((target("avx2"))) const char* search_with_avx2(const char* begin, const char* end,
                                                             ByteSet set) {
  const auto a = _mm256_set1_epi8(set[0]);
  const auto b = _mm256_set1_epi8(set[1]);
  const auto c = _mm256_set1_epi8(set[2]);
  const auto d = _mm256_set1_epi8(set[3]);
  constexpr std::ptrdiff_t width = sizeof(__m256i);
  for (; end - begin >= width; begin += width) {
    const auto block = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(begin));
    const auto hits =
        _mm256_or_si256(_mm256_or_si256(_mm256_cmpeq_epi8(block, a), _mm256_cmpeq_epi8(block, b)),
                        _mm256_or_si256(_mm256_cmpeq_epi8(block, c), _mm256_cmpeq_epi8(block, d)));
    if (const auto mask = static_cast<unsigned>(_mm256_movemask_epi8(hits)))
      return begin + std::countr_zero(mask);
  }
  return search_portably(begin, end, set);
}
#endif

}  // namespace

const char* search_portably(const char* begin, const char* end, ByteSet set) {
  constexpr std::ptrdiff_t width = sizeof(std::uint64_t);
  for (; end - begin >= width; begin += width) {
    std::uint64_t word{};
    std::memcpy(&word, begin, width);
    const auto marks =
        marks_of(word, set[0]) | marks_of(word, set[1]) | marks_of(word, set[2]) | marks_of(word, set[3]);
    if (marks == 0) continue;
    if constexpr (std::endian::native == std::endian::little) return begin + std::countr_zero(marks) / width;
    break;
  }
  while (begin < end && *begin != set[0] && *begin != set[1] && *begin != set[2] && *begin != set[3]) ++begin;
  return begin;
}

ByteSearch fastest_search() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return search_with_avx2;
#endif
  return search_portably;
}

}  // namespace shapemark::part21
