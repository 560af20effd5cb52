#include "plugin/revision/follow.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include <fmt/core.h>

#include <shapemark/errors.hpp>

#include "geometry/surface/coordinates.hpp"
#include "geometry/surface/rounding.hpp"
#include "model/text/strings.hpp"
#include "model/units/compare.hpp"
#include "model/units/parse.hpp"
#include "plugin/revision/landing.hpp"
#include "plugin/revision/renew.hpp"
#include "plugin/revision/type_fit.hpp"
#include "plugin/shapes/guard.hpp"

namespace shapemark {
namespace {

using revision::add_remark;
using Status = FeatureOutcome::Status;

/// Whether every face is the same and none is new, so that nothing can have become something else.
bool is_unchanged(const Correspondence& correspondence, const ItemShape& after) {
  std::vector<bool> reached(after.all(Target::Kind::face).Extent());
  for (const Fate& fate : correspondence.of(Target::Kind::face)) {
    if (fate.kind != Fate::Kind::same) return false;
    for (const int image : fate.images) reached[image] = true;
  }
  return std::ranges::count(reached, false) == 0;
}

AxisPlacement moved_placement(const AxisPlacement& placement, const gp_Trsf& motion) {
  const auto direction = [&](const Vector& vector) {
    return tidy_direction(gp_Dir{to_xyz(vector)}.Transformed(motion));
  };
  return make_placement(tidy_point(gp_Pnt{to_xyz(placement.origin)}.Transformed(motion)),
                        direction(placement.axis), direction(placement.ref_direction));
}

/// More than faces that count as the same can explain, as when a hole's mouth goes to its other end.
bool clearly_apart(const std::optional<AxisPlacement>& a, const std::optional<AxisPlacement>& b) {
  constexpr double least_shift = 0.05;
  constexpr double least_turn = 0.02;
  return a && b && (norm(a->origin - b->origin) > least_shift || norm(a->axis - b->axis) > least_turn);
}

void retarget(GeneralFeature& feature, FeatureOutcome& outcome, revision::Landing landing) {
  if (landing.ambiguous) {
    detach(feature, outcome, Status::ambiguous, "it may belong to any of the candidates");
    outcome.candidates = feature.candidates = std::move(landing.targets);
    return;
  }
  if (landing.targets.empty()) {
    detach(feature, outcome, Status::lost, "its geometry is gone");
    return;
  }
  outcome.split = landing.split;
  outcome.merged = landing.merged;
  if (landing.changed || landing.lost > 0) outcome.status = Status::changed;
  if (landing.lost > 0)
    add_remark(outcome, fmt::format("{} of its {} shapes gone", landing.lost, feature.targets.size()));
  if (landing.split) add_remark(outcome, "split");
  if (landing.merged) add_remark(outcome, "merged");
  feature.targets = std::move(landing.targets);
}

/// The features of one item, on their way to a new shape.
class Follower {
 public:
  Follower(std::span<GeneralFeature> features, const ItemShape& after)
      : features_{features}, after_{after}, outcomes_(features.size()) {
    for (std::size_t i = 0; i < features.size(); ++i) {
      positions_.emplace(features[i].id, i);
      outcomes_[i].id = features[i].id;
    }
  }

  std::vector<FeatureOutcome> follow(const ItemShape& before,
                                     std::span<const Correspondence> correspondences) && {
    std::vector<std::vector<Target>> old_targets;
    for (const GeneralFeature& feature : features_)
      old_targets.push_back(revision::covered_targets(feature, finder()));
    for (std::size_t i = 0; i < features_.size(); ++i) {
      GeneralFeature& feature = features_[i];
      if (!feature.targets.empty()) {
        retarget(feature, outcomes_[i], revision::land(feature.targets, before, after_, correspondences));
      } else if (!feature.candidates.empty()) {
        // One candidate that is left is no more the right one than it was.
        revision::Landing landing = revision::land(feature.candidates, before, after_, correspondences);
        landing.ambiguous = !landing.targets.empty();
        retarget(feature, outcomes_[i], std::move(landing));
      } else if (feature.attachment != GeneralFeature::Attachment::attached) {
        const bool lost = feature.attachment == GeneralFeature::Attachment::lost;
        detach(feature, outcomes_[i], lost ? Status::lost : Status::ambiguous, "it had no targets before");
      }
    }
    if (!is_unchanged(correspondences.front(), after_))
      revision::follow_types(features_, outcomes_, old_targets, before, after_);
    for (const std::size_t i : elements_first()) {
      judge_by_elements(i);
      update(features_[i], outcomes_[i], correspondences.front().motion);
    }
    return std::move(outcomes_);
  }

 private:
  [[nodiscard]] revision::FindFeature finder() const {
    return [this](std::string_view id) -> const GeneralFeature* {
      const auto found = positions_.find(id);
      return found == positions_.end() ? nullptr : &features_[found->second];
    };
  }

  [[nodiscard]] std::vector<std::size_t> elements_first() const {
    std::vector<std::size_t> parts;
    for (const GeneralFeature& feature : features_)
      parts.push_back(revision::parts_of(feature, finder()).size());
    std::vector<std::size_t> order(features_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return parts[i]; });
    return order;
  }

  /// A compound stays attached, so that it is whole again once its elements are.
  void judge_by_elements(std::size_t compound) {
    FeatureOutcome& outcome = outcomes_[compound];
    if (features_[compound].elements.empty() || outcome.is_detached()) return;
    std::vector<std::string> detached;
    bool any_shapes = false;
    bool any_in_doubt = false;
    for (const GeneralFeature* part : revision::parts_of(features_[compound], finder())) {
      const FeatureOutcome& of_part = outcomes_[positions_.at(part->id)];
      if (of_part.is_detached() && part->elements.empty()) detached.push_back(part->id);
      if (of_part.status != Status::kept) outcome.status = Status::changed;
      any_in_doubt = any_in_doubt || of_part.status == Status::ambiguous;
      any_shapes = any_shapes || !part->targets.empty();
    }
    if (detached.empty()) return;
    std::ranges::sort(detached, natural_less);
    add_remark(outcome, "without " + join_some(detached));
    if (!any_shapes) outcome.status = any_in_doubt ? Status::ambiguous : Status::lost;
  }

  void update(GeneralFeature& feature, FeatureOutcome& outcome, const gp_Trsf& motion) const {
    const std::optional<AxisPlacement> original = feature.placement;
    const bool moved = motion.Form() != gp_Identity;
    if (feature.placement && moved) feature.placement = moved_placement(*feature.placement, motion);
    const std::optional<AxisPlacement> expected = feature.placement;
    if (!outcome.is_detached()) {
      measure_again(feature, outcome, motion);
      if (is_scaled(motion) || !outcome.changes.empty() ||
          (!moved && clearly_apart(feature.placement, expected)))
        outcome.status = Status::changed;
      if (outcome.status == Status::changed && revision::is_contact(feature))
        add_remark(outcome, "recognize again to measure the contact");
    }
    if (original && feature.placement && !revision::same_placement(*original, *feature.placement)) {
      outcome.placement_before = original;
      outcome.placement_after = feature.placement;
    } else {
      feature.placement = original;
    }
    if (outcome.status == Status::changed && outcome.remark.empty() && outcome.changes.empty() &&
        !outcome.placement_after) {
      add_remark(outcome, feature.elements.empty() ? "its geometry was trimmed, moved or resized"
                                                   : "its elements changed");
    }
  }

  /// How far the elements have moved within the part, if they have all moved as one.
  [[nodiscard]] std::optional<Vector> common_shift(const GeneralFeature& pattern,
                                                   const gp_Trsf& motion) const {
    std::optional<Vector> common;
    for (const std::string& id : pattern.elements) {
      const auto position = positions_.find(id);
      if (position == positions_.end() || outcomes_[position->second].is_detached()) continue;
      const std::optional<AxisPlacement>& now = features_[position->second].placement;
      if (!now) return std::nullopt;
      const AxisPlacement old = outcomes_[position->second].placement_before.value_or(*now);
      const Vector shift = now->origin - moved_placement(old, motion).origin;
      constexpr double noise = 0.01;
      if (common && norm(shift - *common) > noise) return std::nullopt;
      if (!common) common = shift;
    }
    return common;
  }

  /// Holes that lie to each other as they did still have their pitch, whatever has come or gone around them.
  void keep_pattern(GeneralFeature& pattern, FeatureOutcome& outcome, const gp_Trsf& motion) const {
    const std::optional<Vector> shift = common_shift(pattern, motion);
    if (shift && !is_scaled(motion)) {
      if (pattern.placement && pattern.origin_measured)
        pattern.placement->origin = tidy_point(gp_Pnt{to_xyz(pattern.placement->origin + *shift)});
      return;
    }
    add_remark(outcome, "its holes have moved apart; recognize again to measure the pattern");
    outcome.status = Status::changed;
    std::erase_if(pattern.parameters, [&](const GeneralParameter& parameter) {
      if (!parameter.measured || parameter.name == "count") return false;
      outcome.changes.push_back({parameter.name, parameter.value, std::nullopt});
      return true;
    });
  }

  static bool is_scaled(const gp_Trsf& motion) {
    return std::abs(std::abs(motion.ScaleFactor()) - 1) > relative_tolerance;
  }

  void measure_again(GeneralFeature& feature, FeatureOutcome& outcome, const gp_Trsf& motion) const {
    const bool follows = revision::follows_geometry(feature);
    if (!follows && outcome.status == Status::kept) return;
    const std::vector<Target> targets = revision::covered_targets(feature, finder());
    if (targets.empty()) return;
    try {
      if (outcome.status == Status::changed) {
        for (const auto& [typed, measured] : revision::departures(feature, targets, after_)) {
          add_remark(outcome, fmt::format("its {} was given as {}, and its shapes measure {}", typed.name,
                                          to_label(typed.value), to_label(measured)));
        }
      }
      if (!follows) return;
      if (revision::is_incomplete_pattern(feature, finder(), after_))
        return keep_pattern(feature, outcome, motion);
      const auto expect = outcome.status == Status::kept ? revision::Expect::same : revision::Expect::changed;
      std::ranges::move(revision::renew(feature, targets, after_, expect),
                        std::back_inserter(outcome.changes));
    } catch (const Error& error) {
      outcome.status = Status::changed;
      add_remark(outcome, fmt::format("its values are the old ones: {}", error.what()));
    }
  }

  std::span<GeneralFeature> features_;
  const ItemShape& after_;
  std::vector<FeatureOutcome> outcomes_;
  std::unordered_map<std::string_view, std::size_t> positions_;
};

}  // namespace

bool lies_on_edges_or_vertices(const GeneralFeature& feature) {
  return std::ranges::any_of(feature.targets, is_edge_or_vertex) ||
         std::ranges::any_of(feature.candidates, is_edge_or_vertex);
}

void detach(GeneralFeature& feature, FeatureOutcome& outcome, FeatureOutcome::Status status,
            std::string_view why) {
  feature.targets.clear();
  feature.candidates.clear();
  feature.attachment =
      status == Status::lost ? GeneralFeature::Attachment::lost : GeneralFeature::Attachment::ambiguous;
  outcome = {.id = feature.id, .status = status, .remark = std::string{why}};
}

std::vector<Correspondence> match_for(std::span<const GeneralFeature> features, const ItemShape& before,
                                      const ItemShape& after, MatchOptions options) {
  options.edges_and_vertices = std::ranges::any_of(features, lies_on_edges_or_vertices);
  std::vector<Correspondence> correspondences;
  guarded("matching the shapes",
          [&] { correspondences = match_shapes(before.indexed(), after.indexed(), options); });
  return correspondences;
}

std::vector<FeatureOutcome> follow_features(std::span<GeneralFeature> features, const ItemShape& before,
                                            const ItemShape& after,
                                            std::span<const Correspondence> correspondences) {
  return Follower{features, after}.follow(before, correspondences);
}

}  // namespace shapemark
