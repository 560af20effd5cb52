#include "plugin/commands/classification/feature_sites.hpp"

#include <fmt/core.h>

#include "model/records/order.hpp"
#include "model/records/targets.hpp"
#include "model/units/coordinates.hpp"
#include "plugin/commands/feature_options.hpp"
#include "plugin/commands/tagging.hpp"

namespace shapemark {
namespace {

void settle_occurrence(FeatureChange& change, const ProductStructure& structure) {
  GeneralFeature& feature = change.feature;
  if (!change.occurrence.empty()) feature.occurrence = structure.parse_path(change.occurrence);
  if (feature.occurrence.empty() || !feature.item.empty()) return;
  feature.item =
      structure.items()[structure.instances()[structure.follow(feature.occurrence).back()].child].id;
}

std::vector<ItemTarget> targets_of(const FeatureChange& change, AnnotatedModel& model, Session& session) {
  const std::string& item = change.feature.item;
  std::vector<ItemTarget> targets;
  if (!change.where.empty()) {
    for (const auto& group : matching_targets(session, model, change.where, item)) {
      targets.insert(targets.end(), group.begin(), group.end());
    }
    return targets;
  }
  for (const Target& given : change.feature.targets) {
    for (ItemTarget& found :
         model.resolve(given, given.step_id != 0 ? item : chosen_item(model, item, true))) {
      if (change.kinds_stated && found.target.kind != given.kind) {
        throw InputError{fmt::format("{} is no {}, but is of the kind {}", to_string(given),
                                     to_string(given.kind), to_string(found.target.kind))};
      }
      targets.push_back(std::move(found));
    }
  }
  return targets;
}

}  // namespace

bool settle_site(FeatureChange& change, const GeneralFeature* stored, AnnotatedModel& model,
                 Session& session) {
  GeneralFeature& feature = change.feature;
  const bool same_item = stored != nullptr && stored->item == feature.item;
  if (!feature.item.empty() && !same_item) feature.item = chosen_item(model, feature.item, false);
  settle_occurrence(change, model.structure());
  if (same_item && change.where.empty() && feature.targets == stored->targets) return false;
  attach(feature, targets_of(change, model, session));
  put_in_order(feature);
  return stored == nullptr || feature.targets != stored->targets;
}

void settle_placement(FeatureChange& change, bool measure, AnnotatedModel& model, Session& session) {
  std::map<std::string, std::vector<std::string>, std::less<>> options;
  const auto add = [&](const char* option, const std::optional<Vector>& part) {
    if (part) options[option] = {format_coordinates(*part)};
  };
  add("--origin", change.origin);
  add("--axis", change.axis);
  add("--ref-direction", change.ref_direction);
  place_and_measure(Arguments{std::move(options)}, session, model, change.feature, measure);
}

}  // namespace shapemark
