#include "plugin/shapes/steps.hpp"

#include <algorithm>

#include "plugin/shapes/shape_source.hpp"

namespace shapemark {

void Steps::advance(std::size_t steps) {
  const std::scoped_lock lock{mutex_};
  done_ += steps;
  if (report_ && !report_(done_, total_)) throw Cancelled{work_ + " was stopped, and nothing has changed"};
}

void Steps::prepare(ShapeSource& shapes, std::span<const std::string> ids, unsigned threads) {
  std::size_t built = 0;
  const auto tell = [&](std::size_t done, std::size_t total) {
    const std::size_t share = std::max(built, done * ids.size() / std::max({total, done, std::size_t{1}}));
    advance(share - std::exchange(built, share));
    return true;
  };
  shapes.prepare(ids, tell, threads);
  advance(ids.size() - built);
}

}  // namespace shapemark
