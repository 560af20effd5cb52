#pragma once

#include <array>

namespace shapemark::part21 {

using ByteSet = std::array<char, 4>;

/// Finds the first byte of [begin, end) that is in `set`, or gives `end`.
using ByteSearch = const char* (*)(const char* begin, const char* end, ByteSet set);

/// Eight bytes at a time, in plain C++.
const char* search_portably(const char* begin, const char* end, ByteSet set);

/// AVX2 where the processor has it, otherwise the portable one.
[[nodiscard]] ByteSearch fastest_search();

}  // namespace shapemark::part21
