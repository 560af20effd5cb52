#include <array>

#include "model/records/item_kinds.hpp"
#include "model/rules/checks.hpp"
#include "model/rules/hierarchy.hpp"
#include "model/text/strings.hpp"

namespace shapemark::rules {
namespace {

/// The schema keeps these for products that are no items, and lets no product have two kinds.
constexpr auto other_product_kinds =
    std::to_array<std::string_view>({"document", "functionality", "conceptual product",
                                     "alternative solution", "requirement", "physically realized product"});

void check_specific_classifications(const ItemAnnotation& item, bool has_components, const Verdict& verdict) {
  for (const SpecificItemClassification& classification : item.classified_as) {
    verdict.require("name for a specific classification", classification.name);
    verdict.check(classification.name + " description", classification.description);
  }
  std::vector<std::string> kinds;
  for (const std::string& name : classified_as(&item, has_components)) {
    if (is_item_kind(name) || std::ranges::count(other_product_kinds, name) > 0) kinds.push_back(name);
    if (name == "detail" && has_components) {
      verdict.error("assembly-not-detail", "it has components, so it is an assembly and no detail");
    }
  }
  if (kinds.size() > 1) {
    verdict.error("one-item-kind", "an item is exactly one of part, tool and raw material, but this is {}",
                  join(kinds, " and "));
  }
}

}  // namespace

void check_items(const Annotations& annotations, const ProductStructure& structure,
                 std::vector<Finding>& findings) {
  MembershipRules membership{annotations};
  std::unordered_set<std::string_view> ids;
  for (const ItemAnnotation& item : annotations.items) {
    const Verdict verdict{findings, item};
    const bool exists = structure.find(item.id) != nullptr;
    verdict.identify(item.id, ids);
    if (!item.id.empty()) verdict.refer("item", item.id, exists);
    verdict.check("name", item.name);
    verdict.check("description", item.description);
    check_specific_classifications(item, exists && !structure.components(structure.index_of(item.id)).empty(),
                                   verdict);
    membership.check(item.classes, item.values, nullptr, verdict);
  }

  Hierarchy hierarchy;
  for (const SpecificItemClassificationHierarchy& link : annotations.item_classification_hierarchy) {
    const Verdict verdict{findings, link};
    verdict.require("super classification", link.super);
    verdict.require("sub classification", link.sub);
    hierarchy.link(link.sub, link.super, verdict);
  }
  hierarchy.check("item-classification-cycle");
}

}  // namespace shapemark::rules
