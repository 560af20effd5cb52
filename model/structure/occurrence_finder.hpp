#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/structure/product_structure.hpp"

namespace shapemark {

/// Tells which of some occurrences a feature appears at, without trying them all.
class OccurrenceFinder {
 public:
  /// Both must outlive it.
  OccurrenceFinder(const ProductStructure& structure, const std::vector<Occurrence>& occurrences);

  /// Positions in the occurrences, ascending.
  [[nodiscard]] std::vector<std::size_t> of(const GeneralFeature& feature);

 private:
  using Positions = std::vector<std::size_t>;
  using ByTail = std::map<std::vector<std::string>, Positions>;

  const ProductStructure& structure_;
  const std::vector<Occurrence>& occurrences_;
  std::unordered_map<std::string, Positions> by_item_;
  std::map<std::pair<std::string, std::size_t>, ByTail> by_tail_;  ///< By item and length of the tail.
};

}  // namespace shapemark
