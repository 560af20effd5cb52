#include "model/part21/marks.hpp"

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace shapemark::part21 {
namespace {

#ifdef __x86_64__
__attribute__((target("avx2"))) inline std::uint64_t places_with_avx2(const char* block, char byte) {
  const auto* halves = reinterpret_cast<const __m256i*>(block);
  const auto wanted = _mm256_set1_epi8(byte);
  const auto low =
      static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_loadu_si256(halves), wanted)));
  const auto high = static_cast<std::uint32_t>(
      _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_loadu_si256(halves + 1), wanted)));
  return std::uint64_t{high} << 32 | low;
}

__attribute__((target("avx2"))) Marks find_marks_with_avx2(const char* block) {
  return {places_with_avx2(block, '\''),
          places_with_avx2(block, ';'),
          places_with_avx2(block, '('),
          places_with_avx2(block, ',') | places_with_avx2(block, ')'),
          places_with_avx2(block, '/') | places_with_avx2(block, '='),
          places_with_avx2(block, '\\')};
}
#endif

}  // namespace

Marks find_marks_portably(const char* block) {
  return {places_of(block, '\''),
          places_of(block, ';'),
          places_of(block, '('),
          places_of(block, ',') | places_of(block, ')'),
          places_of(block, '/') | places_of(block, '='),
          places_of(block, '\\')};
}

MarkFinder fastest_mark_finder() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return find_marks_with_avx2;
#endif
  return find_marks_portably;
}

}  // namespace shapemark::part21
