#include "model/records/item_kinds.hpp"

#include <algorithm>

namespace shapemark {

bool is_item_kind(std::string_view name) {
  return std::ranges::find(item_kinds, name) != item_kinds.end();
}

std::vector<std::string> classified_as(const ItemAnnotation* annotation, bool has_components) {
  std::vector<std::string> names;
  const auto add = [&](const std::string& name) {
    if (std::ranges::find(names, name) == names.end()) names.push_back(name);
  };
  if (has_components) add("assembly");
  if (annotation != nullptr) {
    for (const SpecificItemClassification& classification : annotation->classified_as)
      add(classification.name);
  }
  if (std::ranges::none_of(names, is_item_kind)) add("part");
  std::stable_partition(names.begin(), names.end(), is_item_kind);
  return names;
}

}  // namespace shapemark
