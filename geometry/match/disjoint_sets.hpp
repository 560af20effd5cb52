#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace shapemark::match {

/// The numbers from 0, in sets that can be joined. A set goes by its lowest member.
class DisjointSets {
 public:
  explicit DisjointSets(int count) : parent_(count) { std::iota(parent_.begin(), parent_.end(), 0); }

  [[nodiscard]] int find(int member) {
    while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
    return member;
  }
  void join(int a, int b) {
    const int first = find(a);
    const int second = find(b);
    parent_[std::max(first, second)] = std::min(first, second);
  }
  /// The sets, and the members of each, in ascending order.
  [[nodiscard]] std::vector<std::vector<int>> groups() {
    std::vector<std::vector<int>> result;
    std::vector<std::size_t> position(parent_.size());
    for (int member = 0; member < static_cast<int>(parent_.size()); ++member) {
      if (find(member) == member) {
        position[member] = result.size();
        result.emplace_back();
      }
      result[position[find(member)]].push_back(member);
    }
    return result;
  }

 private:
  std::vector<int> parent_;
};

}  // namespace shapemark::match
