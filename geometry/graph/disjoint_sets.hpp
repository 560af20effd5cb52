#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

namespace shapemark {

/// The numbers below a count, in sets that can be joined.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  /// The least member of the set.
  [[nodiscard]] std::size_t find(std::size_t member) {
    while (parents_[member] != member) {
      parents_[member] = parents_[parents_[member]];
      member = parents_[member];
    }
    return member;
  }

  void join(std::size_t a, std::size_t b) {
    a = find(a);
    b = find(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

  /// Each set in rising order, and the sets in the order of their least members.
  [[nodiscard]] std::vector<std::vector<std::size_t>> sets() {
    std::vector<std::vector<std::size_t>> all(parents_.size());
    for (std::size_t member = 0; member < parents_.size(); ++member) all[find(member)].push_back(member);
    std::erase_if(all, [](const auto& set) { return set.empty(); });
    return all;
  }

 private:
  std::vector<std::size_t> parents_;
};

}  // namespace shapemark
