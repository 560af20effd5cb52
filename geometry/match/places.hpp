#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "geometry/graph/box_index.hpp"

namespace shapemark::match {

/// Numbered points, indexed by where they are.
class Places {
 public:
  using Entry = std::pair<int, gp_Pnt>;

  explicit Places(std::vector<Entry> entries = {});

  /// The numbers of the `count` points nearest to `point`, nearest first.
  [[nodiscard]] std::vector<int> nearest(const gp_Pnt& point, std::size_t count) const;
  /// The number of the nearest point, and that of the next too unless it is clearly further.
  [[nodiscard]] std::vector<int> contenders(const gp_Pnt& point) const;

 private:
  [[nodiscard]] std::vector<const Entry*> nearest_entries(const gp_Pnt& point, std::size_t count) const;

  std::vector<Entry> entries_;
  BoxIndex index_;
};

}  // namespace shapemark::match
