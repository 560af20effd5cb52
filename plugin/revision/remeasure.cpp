#include "plugin/revision/remeasure.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include <shapemark/measure.hpp>

#include "model/records/lookup.hpp"
#include "model/records/order.hpp"
#include "model/units/parse.hpp"
#include "plugin/revision/follow.hpp"
#include "plugin/revision/renew.hpp"
#include "plugin/revision/type_fit.hpp"
#include "plugin/shapes/guard.hpp"
#include "plugin/store/outcome_text.hpp"

namespace shapemark {
namespace {

revision::FindFeature finder_in(AnnotatedModel& model) {
  return [&model](std::string_view id) -> const GeneralFeature* {
    const std::vector<GeneralFeature>& features = model.annotations().features;
    const auto found = std::ranges::lower_bound(features, id, natural_less, &GeneralFeature::id);
    return found != features.end() && found->id == id ? &*found : nullptr;
  };
}

/// Where what the feature records as measured is not what its shapes measure.
std::vector<Finding> stale_values(const GeneralFeature& feature, std::span<const Target> targets,
                                  const ItemShape& shape) {
  std::vector<Finding> findings;
  const auto report = [&](std::string rule, std::string message) {
    findings.push_back({std::move(rule), Finding::Severity::error, feature.id, std::move(message)});
  };
  GeneralFeature now = feature;
  try {
    for (const ParameterChange& change : revision::renew(now, targets, shape, revision::Expect::same)) {
      report("measured-value",
             fmt::format("its {} is recorded as {}, but its shapes {}", change.name,
                         to_label(change.before.value_or(Value{})),
                         change.after ? "measure " + to_label(*change.after) : "have none"));
    }
  } catch (const Error& error) {
    report("measurable", error.what());
  }
  if (!feature.placement || !now.placement || feature.placement == now.placement) return findings;
  report("measured-placement",
         fmt::format("it is recorded at {} along {}, but its shapes put it at {} along {}",
                     describe(feature.placement->origin), describe(feature.placement->axis),
                     describe(now.placement->origin), describe(now.placement->axis)));
  return findings;
}

/// Returns whether the measured values stand, or are only those of earlier rules.
bool check_values(const GeneralFeature& feature, std::span<const Target> targets, const ItemShape& shape,
                  std::vector<Finding>& findings, const Notices& notices) {
  const std::vector<Finding> stale = stale_values(feature, targets, shape);
  if (stale.empty()) return true;
  if (!revision::is_from_earlier_rules(feature, targets, shape)) {
    findings.insert(findings.end(), stale.begin(), stale.end());
    return false;
  }
  notices(fmt::format("{}: recognition no longer takes its faces for such a {}; recognize again to renew it",
                      feature.id, feature.type));
  return true;
}

/// Recognition mends its own types, so only a user's is a finding.
void check_type(const GeneralFeature& feature, std::span<const Target> targets, const ItemShape& shape,
                std::vector<Finding>& findings, const Notices& notices) {
  const std::optional<std::string> found = revision::contradicting_type(feature, targets, shape);
  if (!found) return;
  std::string message = fmt::format("its type is {}, but its faces are those of a {}", feature.type, *found);
  if (feature.recognized) {
    notices(fmt::format("{}: {}; recognize again to renew it", feature.id, message));
  } else {
    findings.push_back({"feature-type", Finding::Severity::warning, feature.id, std::move(message)});
  }
}

/// A plain size may differ on purpose, as the nominal diameter of a thread does. Limits say that it may not.
void check_typed_sizes(const GeneralFeature& feature, std::span<const Target> targets, const ItemShape& shape,
                       std::vector<Finding>& findings, const Notices& notices) {
  for (const auto& [typed, measured] : revision::departures(feature, targets, shape)) {
    if (revision::is_toleranced(typed)) {
      findings.push_back({"size-limits", Finding::Severity::error, feature.id,
                          fmt::format("its {} is {}, but its shapes measure {}", typed.name,
                                      to_label(typed.value), to_label(measured))});
    } else {
      notices(fmt::format("{}: its {} was given as {}, and its shapes measure {}", feature.id, typed.name,
                          to_label(typed.value), to_label(measured)));
    }
  }
}

}  // namespace

void measure_in_model(AnnotatedModel& model, GeneralFeature& feature) {
  const std::vector<Target> targets = revision::covered_targets(feature, finder_in(model));
  if (targets.empty() || revision::is_contact(feature)) return;
  const ItemShape& shape = model.shapes().around(feature.item, targets);
  if (revision::is_incomplete_pattern(feature, finder_in(model), shape)) return;
  guarded("measuring", [&] { measure_feature(feature, shape.shapes_of(targets), shape.indexed()); });
}

std::vector<Finding> geometry_findings(AnnotatedModel& model, const Notices& notices) {
  std::map<std::string, std::vector<const GeneralFeature*>> by_item;
  for (const GeneralFeature& feature : model.annotations().features) {
    if (revision::follows_geometry(feature) ||
        std::ranges::any_of(feature.parameters, revision::is_toleranced))
      by_item[feature.item].push_back(&feature);
  }
  std::vector<std::string> wholly_needed;
  for (const auto& [item, features] : by_item) {
    // A few features on an item of many solids need only their own.
    if (model.structure().find(item) != nullptr &&
        features.size() >= model.count(item, Target::Kind::solid) &&
        std::ranges::none_of(features,
                             [](const GeneralFeature* one) { return lies_on_edges_or_vertices(*one); }) &&
        std::ranges::any_of(features, [](const GeneralFeature* one) { return !one->targets.empty(); }))
      wholly_needed.push_back(item);
  }
  if (!wholly_needed.empty()) model.shapes().prepare(wholly_needed);
  const revision::FindFeature find = finder_in(model);
  std::vector<Finding> findings;
  for (const auto& [item, features] : by_item) {
    std::vector<std::vector<Target>> covered;
    std::vector<Target> all;
    for (const GeneralFeature* feature : features) {
      covered.push_back(revision::covered_targets(*feature, find));
      all.insert(all.end(), covered.back().begin(), covered.back().end());
    }
    if (all.empty()) continue;
    try {
      const ItemShape& shape = model.shapes().around(item, all);
      for (std::size_t i = 0; i < features.size(); ++i) {
        if (covered[i].empty() || revision::is_incomplete_pattern(*features[i], find, shape)) continue;
        check_type(*features[i], covered[i], shape, findings, notices);
        if (!revision::follows_geometry(*features[i]) ||
            check_values(*features[i], covered[i], shape, findings, notices))
          check_typed_sizes(*features[i], covered[i], shape, findings, notices);
      }
    } catch (const GeometryError& error) {
      notices(fmt::format("the features of {} were not compared with its geometry: {}", item, error.what()));
    }
  }
  return findings;
}

}  // namespace shapemark
