#include "model/query/target_index.hpp"

#include "model/records/targets.hpp"

namespace shapemark::query {

std::vector<TargetIndex::Key> TargetIndex::keys_of(std::string_view item, const Target& target) {
  std::vector<Key> keys;
  if (target.step_id != 0) keys.emplace_back(item, target.step_id, Target::Kind{}, 0);
  if (target.index != 0) keys.emplace_back(item, 0, target.kind, target.index);
  return keys;
}

void TargetIndex::add(std::string_view item, std::span<const Target> targets, std::size_t number) {
  for (const Target& target : targets) {
    for (const Key& key : keys_of(item, target)) entries_.emplace(key, std::pair{target, number});
  }
}

bool TargetIndex::visit(std::string_view item, std::span<const Target> targets, const auto& visitor) const {
  for (const Target& target : targets) {
    for (const Key& key : keys_of(item, target)) {
      for (auto entry = entries_.lower_bound(key); entry != entries_.end() && entry->first == key; ++entry) {
        if (same_shape(target, entry->second.first) && visitor(entry->second.second)) return true;
      }
    }
  }
  return false;
}

std::set<std::size_t> TargetIndex::find(std::string_view item, std::span<const Target> targets) const {
  std::set<std::size_t> numbers;
  visit(item, targets, [&](std::size_t number) {
    numbers.insert(number);
    return false;
  });
  return numbers;
}

bool TargetIndex::contains_any(std::string_view item, std::span<const Target> targets) const {
  return visit(item, targets, [](std::size_t) { return true; });
}

}  // namespace shapemark::query
