#include "plugin/revision/occurrence_pairs.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace shapemark::revision {
namespace {

/// Equal for transforms that differ only by noise. The cells are offset, so round values lie well inside.
std::array<long long, 12> place_of(const Transform& transform) {
  constexpr double cell = 0.01;
  constexpr double offset = 0.137;
  std::array<long long, 12> place{};
  std::size_t next = 0;
  for (const Vector& column : {transform.x, transform.y, transform.z, transform.shift}) {
    for (const double value : column) place.at(next++) = std::llround(value / cell + offset);
  }
  return place;
}

}  // namespace

std::optional<OccurrencePath> OccurrencePairs::find(const OccurrencePath& path) {
  std::vector<std::size_t> instances;
  try {
    instances = before_.follow(path);
  } catch (const InputError&) {
    return std::nullopt;
  }
  if (instances.empty()) return std::nullopt;
  if (auto found = step_by_step(instances)) return found;
  return by_world_place(instances);
}

std::optional<OccurrencePath> OccurrencePairs::step_by_step(const std::vector<std::size_t>& instances) {
  OccurrencePath path;
  for (const std::size_t instance : instances) {
    const std::size_t parent = before_.instances()[instance].parent;
    const std::optional<std::size_t>& new_parent = items_[parent];
    if (!new_parent) return std::nullopt;
    if (!instances_.contains(instance)) pair_components(parent, *new_parent);
    const std::optional<std::size_t>& partner = instances_[instance];
    if (!partner) return std::nullopt;
    if (path.empty()) path.assembly = after_.items()[*new_parent].id;
    path.instances.push_back(after_.instances()[*partner].name);
  }
  return path;
}

/// For an assembly whose levels were rearranged.
std::optional<OccurrencePath> OccurrencePairs::by_world_place(const std::vector<std::size_t>& instances) {
  const std::optional<std::size_t>& item = items_[before_.instances()[instances.back()].child];
  if (!item || std::ranges::count(before_.roots(), before_.instances()[instances.front()].parent) == 0)
    return std::nullopt;
  if (!new_occurrences_) {
    new_occurrences_.emplace();
    for (Occurrence& each : after_.occurrences()) {
      const ItemAt key{each.item, place_of(each.transform)};
      new_occurrences_->emplace(key, std::move(each));
    }
  }
  Transform world;
  for (const std::size_t instance : instances)
    world = world * before_.instances()[instance].place.transform();
  const auto [first, last] = new_occurrences_->equal_range({*item, place_of(world)});
  if (first == last || std::next(first) != last) return std::nullopt;
  return after_.path_of(first->second);
}

void OccurrencePairs::pair_components(std::size_t old_parent, std::size_t new_parent) {
  std::map<std::size_t, std::pair<std::vector<std::size_t>, std::vector<std::size_t>>> by_new_child;
  for (const std::size_t instance : before_.components(old_parent)) {
    instances_[instance].reset();
    if (const auto& child = items_[before_.instances()[instance].child])
      by_new_child[*child].first.push_back(instance);
  }
  for (const std::size_t instance : after_.components(new_parent)) {
    by_new_child[after_.instances()[instance].child].second.push_back(instance);
  }
  for (const auto& [child, instances] : by_new_child) pair_instances(instances.first, instances.second);
}

/// By place and name, then by place, then by name, then by being the only one.
void OccurrencePairs::pair_instances(const std::vector<std::size_t>& old_instances,
                                     const std::vector<std::size_t>& new_instances) {
  std::set<std::size_t> taken;
  for (const auto& [by_place, by_name] :
       {std::pair{true, true}, {true, false}, {false, true}, {false, false}}) {
    // When one of several was removed and another added, nothing says that it moved.
    if (!by_place && !by_name && old_instances.size() > 1) break;
    const auto key = [place = by_place, name = by_name](const Instance& instance) {
      return std::pair{place ? place_of(instance.place.transform()) : Place{}, name ? instance.name : ""};
    };
    std::map<std::pair<Place, std::string>, std::pair<std::vector<std::size_t>, std::vector<std::size_t>>>
        holders;
    for (const std::size_t instance : old_instances) {
      if (!instances_[instance]) holders[key(before_.instances()[instance])].first.push_back(instance);
    }
    for (const std::size_t instance : new_instances) {
      if (!taken.contains(instance)) holders[key(after_.instances()[instance])].second.push_back(instance);
    }
    for (const auto& [held, sides] : holders) {
      if (sides.first.size() != 1 || sides.second.size() != 1) continue;
      instances_[sides.first.front()] = sides.second.front();
      taken.insert(sides.second.front());
    }
  }
}

}  // namespace shapemark::revision
