#pragma once

#include <cstddef>
#include <functional>

namespace shapemark {

/// How many cores this process may use.
[[nodiscard]] unsigned core_count();

/// Calls `work(0)` to `work(count - 1)` on up to `threads` threads (0 for all cores), the caller's among
/// them. After an exception no more calls start, and the one from the lowest index is thrown.
void run_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work, unsigned threads = 0);

}  // namespace shapemark
