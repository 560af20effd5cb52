#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <span>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "model/part21/scan.hpp"

namespace shapemark::part21 {

/// Finds the entries of a layout by entity number, by type and by offset.
class Index {
 public:
  /// The place of an entry in the layout.
  using Position = std::uint32_t;

  explicit Index(Layout layout);

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] Id max_id() const { return max_id_; }
  /// The first entry with this number, or null.
  [[nodiscard]] const Entry* find(Id id) const;
  /// The last entry that starts at or before `offset`, or null.
  [[nodiscard]] const Entry* around(std::size_t offset) const;
  /// The entries whose number an earlier entry has too.
  [[nodiscard]] const std::vector<Position>& repeats() const { return repeats_; }

  /// The numbers of the type sets that each type is in.
  [[nodiscard]] const std::map<std::string_view, std::vector<std::uint32_t>>& sets_by_type() const {
    return sets_by_type_;
  }
  /// The entries of one type set, in order.
  [[nodiscard]] std::span<const Position> entries_of(std::uint32_t type_set) const;
  [[nodiscard]] std::size_t count_of(std::uint32_t type_set) const {
    return starts_[type_set + 1] - starts_[type_set];
  }

 private:
  void index_densely();
  void index_by_sorting();

  Layout layout_;
  Id min_id_{};
  Id max_id_{};
  /// Numbers that ascend are searched in the layout itself. Otherwise one of these two is filled.
  std::vector<Position> by_number_;  ///< Position + 1, at id - min_id_.
  std::vector<Position> sorted_;     ///< By id, where numbers are too sparse for that.
  std::vector<Position> repeats_;
  std::map<std::string_view, std::vector<std::uint32_t>> sets_by_type_;
  std::vector<Position> starts_;
  mutable std::once_flag grouping_;
  mutable std::vector<Position> grouped_;
};

}  // namespace shapemark::part21
