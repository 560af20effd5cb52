#include "model/structure/product_structure.hpp"

#include <algorithm>
#include <mutex>
#include <unordered_set>

#include <fmt/core.h>

#include <shapemark/errors.hpp>

#include "model/limits/limits.hpp"
#include "model/text/nearest.hpp"
#include "model/text/strings.hpp"

namespace shapemark {
namespace {

/// The first holder of a name keeps it, and a name that someone has is never given to another.
void make_unique_names(const std::vector<std::string*>& names) {
  std::unordered_set<std::string> taken;
  std::vector<std::string*> repeated;
  for (auto* name : names) {
    if (!taken.insert(*name).second) repeated.push_back(name);
  }
  std::unordered_map<std::string, std::size_t> repeats;
  for (auto* name : repeated) {
    auto& count = repeats[*name];
    std::string numbered;
    do {
      numbered = fmt::format("{}~{}", *name, ++count + 1);
    } while (!taken.insert(numbered).second);
    *name = std::move(numbered);
  }
}

/// The items, each after all that use it. Those in or below a cycle are missing.
std::vector<std::size_t> parents_first(const ProductStructure& structure) {
  std::vector<std::size_t> uses(structure.items().size());
  for (const auto& instance : structure.instances()) ++uses[instance.child];
  auto order = structure.roots();
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const auto i : structure.components(order[next])) {
      const auto child = structure.instances()[i].child;
      if (--uses[child] == 0) order.push_back(child);
    }
  }
  return order;
}

[[noreturn]] void refuse_cycle(const ProductStructure& structure, const std::vector<std::size_t>& ordered) {
  std::vector<bool> stuck(structure.items().size(), true);
  for (const auto item : ordered) stuck[item] = false;
  const auto& instances = structure.instances();
  std::vector<std::size_t> stuck_use(stuck.size());
  std::size_t use = 0;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    if (stuck[instances[i].parent]) use = stuck_use[instances[i].child] = i;
  }
  // Going up as many steps as there are items ends inside the cycle.
  for (std::size_t step = 0; step < stuck.size(); ++step) use = stuck_use[instances[use].parent];
  std::vector<std::string> between;
  for (auto i = use; instances[i].parent != instances[use].child; i = stuck_use[instances[i].parent]) {
    between.push_back(structure.items()[instances[i].parent].id);
  }
  std::ranges::reverse(between);
  throw CyclicAssembly{
      fmt::format("the assembly is cyclic: {} contains itself{}", structure.items()[instances[use].child].id,
                  between.empty() ? "" : ", through " + join_some(between)),
      use};
}

void check_nesting(const ProductStructure& structure) {
  const auto order = parents_first(structure);
  if (order.size() < structure.items().size()) refuse_cycle(structure, order);
  std::vector<std::size_t> depth(order.size());
  for (const auto item : order) {
    if (depth[item] > limits::hierarchy_depth) {
      throw InputError{fmt::format("the assembly is nested deeper than the limit of {} levels, at {}",
                                   limits::hierarchy_depth, structure.items()[item].id)};
    }
    for (const auto i : structure.components(item)) {
      auto& below = depth[structure.instances()[i].child];
      below = std::max(below, depth[item] + 1);
    }
  }
}

/// Counted in doubles, as a few dozen levels can outgrow any integer.
std::size_t count_occurrences(const ProductStructure& structure) {
  std::vector<double> count(structure.items().size());
  std::vector<double> steps(count.size());
  for (const auto root : structure.roots()) count[root] = 1;
  double total = 0;
  double total_steps = 0;
  for (const auto item : parents_first(structure)) {
    total += count[item];
    total_steps += steps[item];
    for (const auto i : structure.components(item)) {
      const auto child = structure.instances()[i].child;
      count[child] += count[item];
      steps[child] += steps[item] + count[item];
    }
  }
  if (total > limits::occurrences) {
    throw InputError{
        fmt::format("the assembly expands to more than the limit of {} occurrences", limits::occurrences)};
  }
  if (total_steps > limits::occurrence_path_steps) {
    throw InputError{
        fmt::format("the paths of the assembly's occurrences have more than the limit of {} steps",
                    limits::occurrence_path_steps)};
  }
  return static_cast<std::size_t>(total);
}

}  // namespace

ProductStructure::ProductStructure(std::vector<Item> items, std::vector<Instance> instances)
    : items_{std::move(items)}, instances_{std::move(instances)}, components_(items_.size()) {
  std::vector<std::string*> ids;
  for (auto& item : items_) {
    if (trim(item.id).empty()) item.id = trim(item.name).empty() ? "item" : item.name;
    ids.push_back(&item.id);
  }
  make_unique_names(ids);

  std::vector<bool> used(items_.size());
  for (std::size_t i = 0; i < instances_.size(); ++i) {
    auto& instance = instances_[i];
    if (trim(instance.name).empty()) instance.name = items_.at(instance.child).id;
    components_.at(instance.parent).push_back(i);
    used.at(instance.child) = true;
  }
  std::vector<std::string*> top_names;
  for (std::size_t item = 0; item < items_.size(); ++item) {
    by_id_.emplace(items_[item].id, item);
    std::vector<std::string*> names;
    for (const auto i : components_[item]) (used[item] ? names : top_names).push_back(&instances_[i].name);
    make_unique_names(names);
    if (!used[item]) roots_.push_back(item);
  }
  make_unique_names(top_names);
  for (std::size_t i = 0; i < instances_.size(); ++i) by_name_[instances_[i].name].push_back(i);
  check_nesting(*this);
}

struct ProductStructure::LazyAttributes {
  std::function<Attributes()> read;
  std::mutex mutex;
  std::optional<Attributes> all;
};

void ProductStructure::read_attributes_with(std::function<Attributes()> read) {
  attributes_ = std::make_shared<LazyAttributes>();
  attributes_->read = std::move(read);
}

const std::vector<GeneralParameter>& ProductStructure::attributes(std::size_t item) const {
  static const std::vector<GeneralParameter> none;
  if (!attributes_) return none;
  const std::scoped_lock lock{attributes_->mutex};
  auto& all = attributes_->all;
  if (!all) all = attributes_->read();
  return all->at(item);
}

const Item* ProductStructure::find(std::string_view id) const {
  const auto found = by_id_.find(std::string{id});
  return found == by_id_.end() ? nullptr : &items_[found->second];
}

std::size_t ProductStructure::index_of(std::string_view id_or_name) const {
  if (const auto* item = find(id_or_name)) return static_cast<std::size_t>(item - items_.data());
  std::vector<std::string> ids;
  std::vector<std::string> named;
  for (const auto& item : items_) {
    ids.push_back(item.id);
    if (item.name == id_or_name) named.push_back(item.id);
  }
  if (named.size() == 1) return by_id_.at(named.front());
  if (!named.empty()) {
    throw InputError{fmt::format("several items are named {}; give one of their ids: {}", excerpt(id_or_name),
                                 join_some(named))};
  }
  throw InputError{fmt::format("there is no item {}{}\n  items: {}", excerpt(id_or_name),
                               did_you_mean(id_or_name, ids), ids.empty() ? "none" : join_some(ids))};
}

std::vector<Occurrence> ProductStructure::occurrences() const {
  for (const auto& instance : instances_) {
    if (!instance.place.fault().empty()) throw InputError{instance.place.fault()};
  }
  std::vector<Occurrence> all;
  all.reserve(count_occurrences(*this));
  std::vector<Occurrence> pending;
  for (auto root = roots_.rbegin(); root != roots_.rend(); ++root) pending.push_back({.item = *root});
  while (!pending.empty()) {
    const auto& parent = all.emplace_back(std::move(pending.back()));
    pending.pop_back();
    const auto& below = components_[parent.item];
    for (auto i = below.rbegin(); i != below.rend(); ++i) {
      auto& child = pending.emplace_back(
          Occurrence{instances_[*i].child, {}, parent.transform * instances_[*i].place.transform()});
      child.instances.reserve(parent.instances.size() + 1);
      child.instances = parent.instances;
      child.instances.push_back(*i);
    }
  }
  return all;
}

}  // namespace shapemark
