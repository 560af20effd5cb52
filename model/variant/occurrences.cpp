#include <algorithm>
#include <map>
#include <set>

#include "model/variant/choice.hpp"
#include "model/variant/variant.hpp"

namespace shapemark {

std::vector<Occurrence> occurrences_in(const Variant& variant, const Annotations& annotations,
                                       const ProductStructure& structure) {
  const SpecificationIndex index{annotations};
  variants::Choice choice{index};
  for (const Variant::Member& member : variant.specifications) {
    if (const Specification* specification = index.specification(member.specification))
      choice.add(*specification);
  }
  std::multimap<std::string_view, const Configuration*> by_last_instance;
  for (const Configuration& configuration : annotations.configurations) {
    if (configuration.product_class != variant.product_class || configuration.occurrence.empty()) continue;
    by_last_instance.emplace(configuration.occurrence.instances.back(), &configuration);
  }

  const auto is_used = [&](const Occurrence& occurrence) {
    bool is_configured = false;
    const auto [first, last] =
        by_last_instance.equal_range(structure.instances()[occurrence.instances.back()].name);
    for (auto entry = first; entry != last; ++entry) {
      if (!structure.is_at(occurrence, entry->second->occurrence)) continue;
      if (choice.holds(entry->second->condition)) return true;
      is_configured = true;
    }
    return !is_configured;
  };
  std::vector<Occurrence> included;
  std::set<std::vector<std::size_t>> left_out;
  for (Occurrence& occurrence : structure.occurrences()) {
    const auto& path = occurrence.instances;
    if (path.empty() || (!left_out.contains({path.begin(), path.end() - 1}) && is_used(occurrence))) {
      included.push_back(std::move(occurrence));
    } else {
      left_out.insert(std::move(occurrence.instances));
    }
  }
  return included;
}

}  // namespace shapemark
