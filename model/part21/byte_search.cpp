#include "model/part21/byte_search.hpp"

#include <bit>

#ifdef __x86_64__
#include <immintrin.h>
#endif

#include "model/part21/words.hpp"

namespace shapemark::part21 {
namespace {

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
  for (; static_cast<std::size_t>(end - begin) >= word_size; begin += word_size) {
    const auto word = load_word(begin);
    const auto hits = bytes_equal(word, set[0]) | bytes_equal(word, set[1]) | bytes_equal(word, set[2]) |
                      bytes_equal(word, set[3]);
    if (hits != 0) return begin + std::countr_zero(hits) / word_size;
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
