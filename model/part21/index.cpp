#include "model/part21/index.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include <shapemark/errors.hpp>

#include "model/part21/huge_pages.hpp"

namespace shapemark::part21 {
namespace {

/// A table by number may have this many slots for each instance.
constexpr Id slots_per_entry = 4;

}  // namespace

Index::Index(Layout layout) : layout_{std::move(layout)}, starts_(layout_.types.size() + 1) {
  const auto& entries = layout_.entries;
  if (entries.size() >= std::numeric_limits<Position>::max())
    throw InputError{"the file has too many instances"};
  bool ascending = true;
  min_id_ = entries.empty() ? 0 : entries.front().id;
  for (const auto& entry : entries) {
    ascending &= entry.id > max_id_ || &entry == entries.data();
    min_id_ = std::min(min_id_, entry.id);
    max_id_ = std::max(max_id_, entry.id);
    ++starts_[entry.type + 1];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  if (!ascending)
    (max_id_ - min_id_) / slots_per_entry < entries.size() ? index_densely() : index_by_sorting();

  for (std::uint32_t set = 0; set < layout_.types.size(); ++set) {
    for (const auto& name : layout_.types[set].names) {
      auto& sets = sets_by_type_[name];
      if (sets.empty() || sets.back() != set) sets.push_back(set);
    }
  }
}

void Index::index_densely() {
  reserve_in_huge_pages(by_number_, max_id_ - min_id_ + 1);
  by_number_.resize(max_id_ - min_id_ + 1);
  for (Position i = 0; i < layout_.entries.size(); ++i) {
    auto& slot = by_number_[layout_.entries[i].id - min_id_];
    if (slot == 0) {
      slot = i + 1;
    } else {
      repeats_.push_back(i);
    }
  }
}

void Index::index_by_sorting() {
  const auto& entries = layout_.entries;
  sorted_.resize(entries.size());
  std::iota(sorted_.begin(), sorted_.end(), 0);
  std::ranges::stable_sort(sorted_, {}, [&](Position i) { return entries[i].id; });
  for (std::size_t i = 1; i < sorted_.size(); ++i) {
    if (entries[sorted_[i]].id == entries[sorted_[i - 1]].id) repeats_.push_back(sorted_[i]);
  }
  std::ranges::sort(repeats_);
}

const Entry* Index::find(Id id) const {
  const auto& entries = layout_.entries;
  if (entries.empty() || id < min_id_ || id > max_id_) return nullptr;
  if (!by_number_.empty()) {
    const auto slot = by_number_[id - min_id_];
    return slot == 0 ? nullptr : &entries[slot - 1];
  }
  const Entry* found = nullptr;
  if (sorted_.empty()) {
    // Each number is at least one above the last, which leaves only the gaps to search.
    const auto last = entries.size() - 1;
    const auto* lowest = entries.data() + (last - std::min<Id>(last, max_id_ - id));
    const auto* highest = entries.data() + std::min<Id>(last, id - min_id_);
    found = std::ranges::lower_bound(lowest, highest, id, {}, &Entry::id);
  } else {
    found = &entries[*std::ranges::lower_bound(sorted_, id, {}, [&](Position i) { return entries[i].id; })];
  }
  return found->id == id ? found : nullptr;
}

const Entry* Index::around(std::size_t offset) const {
  const auto& entries = layout_.entries;
  const auto after =
      std::ranges::partition_point(entries, [&](const Entry& entry) { return entry.offset <= offset; });
  return after == entries.begin() ? nullptr : &*std::prev(after);
}

std::span<const Index::Position> Index::entries_of(std::uint32_t type_set) const {
  std::call_once(grouping_, [&] {
    reserve_in_huge_pages(grouped_, layout_.entries.size());
    grouped_.resize(layout_.entries.size());
    auto next = starts_;
    for (Position i = 0; i < layout_.entries.size(); ++i) grouped_[next[layout_.entries[i].type]++] = i;
  });
  return {grouped_.data() + starts_[type_set], count_of(type_set)};
}

}  // namespace shapemark::part21
