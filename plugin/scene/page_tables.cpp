#include "plugin/scene/page_tables.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

#include "model/records/lookup.hpp"
#include "model/shop/callout.hpp"
#include "model/shop/holes.hpp"
#include "model/shop/proposals.hpp"
#include "model/units/compare.hpp"
#include "plugin/operations/shop/tables.hpp"

namespace shapemark::scene {
namespace {

using nlohmann::ordered_json;

/// Positions in the part's faces.
std::vector<std::size_t> faces_among(const std::vector<Target>& targets, const Part& part) {
  std::vector<std::size_t> faces;
  for (const Target& target : targets) {
    if (target.kind != Target::Kind::face) continue;
    const auto found = std::ranges::find_if(part.faces, [&](const Face& face) {
      return target.step_id == 0 ? face.target.index == target.index : face.target.step_id == target.step_id;
    });
    if (found != part.faces.end()) faces.push_back(static_cast<std::size_t>(found - part.faces.begin()));
  }
  return faces;
}

ordered_json tolerance_entries(std::span<const ToleranceRow> tolerances, const Scene& scene,
                               const ProductStructure& structure) {
  auto entries = ordered_json::array();
  for (const ToleranceRow& row : tolerances) {
    if (structure.find(row.item) == nullptr) continue;
    const std::size_t item = structure.index_of(row.item);
    entries.push_back({{"item", item},
                       {"type", row.type},
                       {"datum", row.kind == ToleranceRow::Kind::datum},
                       {"callout", {{"mm", shop::callout(row, "mm")}, {"in", shop::callout(row, "in")}}},
                       {"faces", faces_among(row.targets, scene.parts[item])},
                       {"features", row.features}});
  }
  return entries;
}

ordered_json hole_entries(AnnotatedModel& model, std::span<const ToleranceRow> tolerances, const char* unit) {
  auto entries = ordered_json::array();
  for (const HoleGroup& group : shop::hole_groups(model.annotations().features, tolerances, {unit})) {
    auto ids = ordered_json::array();
    for (const auto& hole : group.holes) ids.push_back(hole.feature);
    entries.push_back({{"item", model.structure().index_of(group.item)},
                       {"callout", group.callout},
                       {"frames", group.tolerances},
                       {"features", std::move(ids)}});
  }
  return entries;
}

ordered_json bom_entries(AnnotatedModel& model, const Notices& notices) {
  auto entries = ordered_json::array();
  for (const BomRow& row : list_bom(model, {}, false, {notices})) {
    // An assembly may have solids of its own, which must be made too.
    if (row.assembly && !model.structure().find(row.id)->has_geometry) continue;
    const auto* record = find_by_id(model.annotations().items, row.id);
    const bool proposed = record != nullptr && std::ranges::count(record->classes, shop::proposed_role,
                                                                  &ClassificationAssociation::role) > 0;
    entries.push_back(
        {{"item", model.structure().index_of(row.id)}, {"quantity", row.quantity}, {"proposed", proposed}});
  }
  return entries;
}

bool is_in_inches(std::span<const ToleranceRow> tolerances, const ProductStructure& structure) {
  return std::ranges::any_of(tolerances,
                             [](const auto& row) { return row.value && unit_of(*row.value) == "in"; }) ||
         std::ranges::all_of(structure.items(),
                             [](const Item& item) { return !item.has_geometry || item.unit == "in"; });
}

}  // namespace

ordered_json page_tables(const Scene& scene, AnnotatedModel& model, const Notices& notices) {
  const auto tolerances = list_tolerances(model, {}, {notices});
  return {{"unit", is_in_inches(tolerances, model.structure()) ? "in" : "mm"},
          {"holes",
           {{"mm", hole_entries(model, tolerances, "mm")}, {"in", hole_entries(model, tolerances, "in")}}},
          {"bom", bom_entries(model, notices)},
          {"tolerances", tolerance_entries(tolerances, scene, model.structure())}};
}

}  // namespace shapemark::scene
