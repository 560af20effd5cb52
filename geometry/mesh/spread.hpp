#pragma once

#include <cstddef>
#include <functional>

namespace shapemark {

/// Calls `work(0)` to `work(count - 1)`, on whatever threads it likes. An empty one stands for a plain loop.
using Spread = std::function<void(std::size_t count, const std::function<void(std::size_t)>& work)>;

}  // namespace shapemark
