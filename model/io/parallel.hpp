#pragma once

#include <cstddef>
#include <functional>
#include <future>

namespace shapemark {

/// How many cores this process may use.
[[nodiscard]] unsigned core_count();

/// Calls `work(0)` to `work(count - 1)` on up to `threads` threads (0 for all cores), the caller's among
/// them. After an exception no more calls start, and the one from the lowest index is thrown.
void run_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work, unsigned threads = 0);

/// Starts `work` on another thread if that is `worthwhile` and one is to be had; otherwise it is done when
/// its result is asked for. Dropping the result waits for the thread.
template <class Work>
[[nodiscard]] auto start_aside(bool worthwhile, const Work& work) {
  return std::async(
      worthwhile && core_count() > 1 ? std::launch::async | std::launch::deferred : std::launch::deferred,
      work);
}

}  // namespace shapemark
