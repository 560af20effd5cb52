#pragma once

#include <map>
#include <optional>

#include "plugin/revision/item_pairs.hpp"

namespace shapemark::revision {

/// Finds the occurrences of an old assembly in its new revision. Exports number instances anew, so a place
/// counts for more than a name.
class OccurrencePairs {
 public:
  OccurrencePairs(const ProductStructure& before, const ProductStructure& after, const ItemPairs& items)
      : before_{before}, after_{after}, items_{items} {}

  /// Nothing if the occurrence is gone, or cannot be told from others.
  [[nodiscard]] std::optional<OccurrencePath> find(const OccurrencePath& path);

 private:
  using Place = std::array<long long, 12>;
  using ItemAt = std::pair<std::size_t, Place>;

  [[nodiscard]] std::optional<OccurrencePath> step_by_step(const std::vector<std::size_t>& instances);
  [[nodiscard]] std::optional<OccurrencePath> by_world_place(const std::vector<std::size_t>& instances);
  void pair_components(std::size_t old_parent, std::size_t new_parent);
  void pair_instances(const std::vector<std::size_t>& old_instances,
                      const std::vector<std::size_t>& new_instances);

  const ProductStructure& before_;
  const ProductStructure& after_;
  const ItemPairs& items_;
  std::map<std::size_t, std::optional<std::size_t>> instances_;
  std::optional<std::multimap<ItemAt, Occurrence>> new_occurrences_;
};

}  // namespace shapemark::revision
