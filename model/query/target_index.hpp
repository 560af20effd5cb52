#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string_view>
#include <tuple>
#include <vector>

#include <shapemark/feature.hpp>

namespace shapemark::query {

/// Numbers filed under shapes of items, and found again as `same_shape` would.
class TargetIndex {
 public:
  /// The item's id must outlast the index.
  void add(std::string_view item, std::span<const Target> targets, std::size_t number);
  [[nodiscard]] std::set<std::size_t> find(std::string_view item, std::span<const Target> targets) const;
  [[nodiscard]] bool contains_any(std::string_view item, std::span<const Target> targets) const;

 private:
  /// The item, then an entity number, or else a kind and an index.
  using Key = std::tuple<std::string_view, std::uint64_t, Target::Kind, int>;
  static std::vector<Key> keys_of(std::string_view item, const Target& target);
  /// Calls `visitor` with each number until it returns true, and tells whether it did.
  bool visit(std::string_view item, std::span<const Target> targets, const auto& visitor) const;

  std::multimap<Key, std::pair<Target, std::size_t>> entries_;
};

}  // namespace shapemark::query
