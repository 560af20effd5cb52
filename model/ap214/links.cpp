#include "model/ap214/links.hpp"

#include <algorithm>

namespace shapemark::ap214 {

std::span<const Id> Links::users(std::string_view type, Id id) {
  auto found = tables_.find(type);
  if (found == tables_.end()) found = tables_.emplace(type, index(type)).first;
  const Table& table = found->second;
  const auto [first, last] = std::equal_range(table.used.begin(), table.used.end(), id);
  return std::span{table.users}.subspan(first - table.used.begin(), last - first);
}

Id Links::user(std::string_view type, Id id) {
  const auto all = users(type, id);
  return all.empty() ? 0 : all.front();
}

Links::Table Links::index(std::string_view type) {
  std::vector<std::pair<Id, Id>> pairs;
  for (const Id user : file_->ids_of(type)) {
    try {
      for (const Id used : file_->references_of(user)) pairs.emplace_back(used, user);
    } catch (const InputError& error) {
      if (flaw_.empty()) flaw_ = error.what();
    }
  }
  std::ranges::stable_sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  Table table;
  table.used.reserve(pairs.size());
  table.users.reserve(pairs.size());
  for (const auto& [used, user] : pairs) {
    table.used.push_back(used);
    table.users.push_back(user);
  }
  return table;
}

}  // namespace shapemark::ap214
