#include "geometry/match/places.hpp"

namespace shapemark::match {
namespace {

std::vector<Bnd_Box> boxes_at(const std::vector<Places::Entry>& entries) {
  std::vector<Bnd_Box> boxes;
  boxes.reserve(entries.size());
  for (const auto& [number, point] : entries) boxes.emplace_back(point, point);
  return boxes;
}

}  // namespace

Places::Places(std::vector<Entry> entries) : entries_{std::move(entries)}, index_{boxes_at(entries_)} {}

std::vector<const Places::Entry*> Places::nearest_entries(const gp_Pnt& point, std::size_t count) const {
  std::vector<const Entry*> found;
  index_.search(
      point, [](const gp_XYZ&, const gp_XYZ&) { return true; },
      [&](std::size_t position) {
        found.push_back(&entries_[position]);
        return found.size() < count;
      });
  return found;
}

std::vector<int> Places::nearest(const gp_Pnt& point, std::size_t count) const {
  std::vector<int> numbers;
  for (const Entry* entry : nearest_entries(point, count)) numbers.push_back(entry->first);
  return numbers;
}

std::vector<int> Places::contenders(const gp_Pnt& point) const {
  constexpr double clear_lead = 1.5;
  const std::vector<const Entry*> found = nearest_entries(point, 2);
  std::vector<int> numbers;
  for (const Entry* entry : found) {
    if (entry->second.Distance(point) <= clear_lead * found.front()->second.Distance(point))
      numbers.push_back(entry->first);
  }
  return numbers;
}

}  // namespace shapemark::match
