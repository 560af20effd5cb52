#include <algorithm>

#include <fmt/core.h>

#include <shapemark/errors.hpp>

#include "model/structure/product_structure.hpp"
#include "model/text/nearest.hpp"
#include "model/text/strings.hpp"

namespace shapemark {
namespace {

constexpr std::size_t candidates_shown = 10;

std::vector<std::string> split_path(std::string_view text) {
  if (text.starts_with('/')) text.remove_prefix(1);
  std::vector<std::string> names(1);
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool escape = text[i] == '\\' && i + 1 < text.size() && (text[i + 1] == '/' || text[i + 1] == '\\');
    if (escape) {
      names.back() += text[++i];
    } else if (text[i] == '/') {
      names.emplace_back();
    } else {
      names.back() += text[i];
    }
  }
  return names;
}

/// Adds to `found` the ways from a root to `item`, each followed by `tail`, until there are enough to list.
void add_ways_to(const ProductStructure& structure, const std::vector<std::vector<std::size_t>>& uses,
                 std::size_t item, std::vector<std::string>& tail, std::vector<OccurrencePath>& found) {
  if (uses[item].empty()) found.push_back({structure.items()[item].id, tail});
  for (const auto i : uses[item]) {
    if (found.size() > candidates_shown) return;
    tail.insert(tail.begin(), structure.instances()[i].name);
    add_ways_to(structure, uses, structure.instances()[i].parent, tail, found);
    tail.erase(tail.begin());
  }
}

std::string list_paths(const std::vector<OccurrencePath>& paths) {
  std::string listed;
  for (std::size_t i = 0; i < paths.size(); ++i)
    listed += "\n  " + (i < candidates_shown ? to_string(paths[i]) : "...");
  return listed;
}

[[noreturn]] void refuse_unknown_path(const ProductStructure& structure, std::string_view text,
                                      const std::string& last_name) {
  if (structure.instances().empty()) {
    throw InputError{fmt::format("there is no occurrence {}: the model is no assembly", excerpt(text))};
  }
  std::vector<std::string> names;
  for (const auto& instance : structure.instances()) names.push_back(instance.name);
  const bool known = std::ranges::find(names, last_name) != names.end();
  throw InputError{fmt::format("there is no occurrence {}{}\n  instances: {}", excerpt(text),
                               known ? "" : did_you_mean(last_name, names), join_some(names))};
}

}  // namespace

OccurrencePath ProductStructure::path_of(const Occurrence& occurrence) const {
  if (occurrence.instances.empty()) return {};
  OccurrencePath path{items_[instances_[occurrence.instances.front()].parent].id, {}};
  for (const auto i : occurrence.instances) path.instances.push_back(instances_[i].name);
  return path;
}

bool ProductStructure::is_at(const Occurrence& occurrence, const OccurrencePath& path) const {
  if (path.empty()) return true;
  if (path.instances.size() > occurrence.instances.size()) return false;
  const auto tail = occurrence.instances.end() - static_cast<std::ptrdiff_t>(path.instances.size());
  return std::equal(path.instances.begin(), path.instances.end(), tail,
                    [&](const std::string& name, std::size_t i) { return instances_[i].name == name; }) &&
         (path.assembly.empty() || items_[instances_[*tail].parent].id == path.assembly);
}

std::optional<std::size_t> ProductStructure::component(std::size_t item, const std::string& name) const {
  const auto named = by_name_.find(name);
  if (named == by_name_.end()) return std::nullopt;
  const auto& fewer = named->second.size() < components_[item].size() ? named->second : components_[item];
  for (const auto i : fewer) {
    if (instances_[i].parent == item && instances_[i].name == name) return i;
  }
  return std::nullopt;
}

std::vector<std::size_t> ProductStructure::follow(const OccurrencePath& path) const {
  if (path.empty()) return {};
  auto item = index_of(path.assembly.empty() ? parse_path(to_string(path)).assembly : path.assembly);
  std::vector<std::size_t> along;
  for (const auto& name : path.instances) {
    const auto next = component(item, name);
    if (!next) {
      std::vector<std::string> names;
      for (const auto i : components_[item]) names.push_back(instances_[i].name);
      throw InputError{fmt::format("there is no occurrence {}: {} has no component {}{}", to_string(path),
                                   items_[item].id, excerpt(name), did_you_mean(name, names))};
    }
    along.push_back(*next);
    item = instances_[*next].child;
  }
  return along;
}

OccurrencePath ProductStructure::parse_path(std::string_view text) const {
  auto names = split_path(text);
  const auto leads_on = [&](std::size_t item, std::size_t first) {
    return std::all_of(names.begin() + first, names.end(), [&](const std::string& name) {
      const auto next = component(item, name);
      if (next) item = instances_[*next].child;
      return next.has_value();
    });
  };
  for (const auto root : roots_) {
    if (leads_on(root, 0)) return {items_[root].id, names};
  }

  std::vector<std::vector<std::size_t>> uses(items_.size());
  for (std::size_t i = 0; i < instances_.size(); ++i) uses[instances_[i].child].push_back(i);
  std::vector<OccurrencePath> found;
  for (std::size_t item = 0; item < items_.size(); ++item) {
    if (leads_on(item, 0)) add_ways_to(*this, uses, item, names, found);
  }
  if (found.size() == 1) return found.front();
  if (!found.empty()) {
    throw InputError{
        fmt::format("several occurrences end in {}; give one of:{}", excerpt(text), list_paths(found))};
  }
  // People often start a path with the assembly itself.
  for (const auto root : roots_) {
    if (names.size() > 1 && names.front() == items_[root].id && leads_on(root, 1)) {
      return {items_[root].id, {names.begin() + 1, names.end()}};
    }
  }
  refuse_unknown_path(*this, text, names.back());
}

std::string to_string(const OccurrencePath& path) {
  std::string text;
  for (const auto& name : path.instances) {
    if (&name != path.instances.data()) text += '/';
    for (const char c : name) {
      if (c == '/' || c == '\\') text += '\\';
      text += c;
    }
  }
  return text;
}

}  // namespace shapemark
