#include "model/structure/occurrence_finder.hpp"

#include <algorithm>

namespace shapemark {

OccurrenceFinder::OccurrenceFinder(const ProductStructure& structure,
                                   const std::vector<Occurrence>& occurrences)
    : structure_{structure}, occurrences_{occurrences} {
  for (std::size_t i = 0; i < occurrences.size(); ++i) {
    by_item_[structure.items()[occurrences[i].item].id].push_back(i);
  }
}

std::vector<std::size_t> OccurrenceFinder::of(const GeneralFeature& feature) {
  const Positions& all = by_item_[feature.item];
  if (feature.occurrence.empty()) return all;

  const std::size_t length = feature.occurrence.instances.size();
  const auto [tails, is_new] = by_tail_.try_emplace({feature.item, length});
  if (is_new) {
    for (const std::size_t i : all) {
      std::vector<std::string> names = structure_.path_of(occurrences_[i]).instances;
      names.erase(names.begin(), names.end() - static_cast<std::ptrdiff_t>(std::min(length, names.size())));
      tails->second[names].push_back(i);
    }
  }
  Positions found = tails->second[feature.occurrence.instances];
  std::erase_if(found, [&](std::size_t i) { return !structure_.is_at(occurrences_[i], feature.occurrence); });
  return found;
}

}  // namespace shapemark
