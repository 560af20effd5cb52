#include "plugin/revision/carried_item.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "plugin/revision/follow.hpp"
#include "plugin/revision/motion_text.hpp"
#include "plugin/revision/untagged.hpp"

namespace shapemark::revision {
namespace {

void follow_shapes(CarriedItem& item, std::span<const GeneralFeature> own, const MatchOptions& options) {
  const std::vector<Correspondence> correspondences =
      match_for(item.features, *item.before, *item.after, options);
  item.remark = alignment_remark(correspondences, options.motion);
  TaggedShape old_tags{*item.before};
  for (const GeneralFeature& feature : item.features) old_tags.add(feature);
  item.outcomes = follow_features(item.features, *item.before, *item.after, correspondences);
  TaggedShape new_tags{*item.after};
  for (const GeneralFeature& feature : item.features) new_tags.add(feature);
  for (const GeneralFeature& feature : own) {
    if (feature.item == item.partner->id) new_tags.add(feature);
  }
  item.untagged = untagged_features(old_tags, new_tags, correspondences);
  for (GeneralFeature& feature : item.untagged) feature.item = item.partner->id;
}

}  // namespace

bool CarriedItem::needs_edges() const {
  return std::ranges::any_of(features, lies_on_edges_or_vertices);
}

void CarriedItem::find_shapes(AnnotatedModel& old_model, AnnotatedModel& new_model,
                              const MatchOptions& options) {
  if (partner == nullptr) {
    failure = fmt::format("its item {} was not found", id);
    return;
  }
  const auto shape_of = [&](AnnotatedModel& model, const std::string& item) {
    if (options.checkpoint) options.checkpoint();
    return needs_edges() ? &model.shapes().item(item) : &model.shapes().by_faces(item);
  };
  try {
    before = shape_of(old_model, id);
    after = shape_of(new_model, partner->id);
  } catch (const GeometryError& error) {
    failure = error.what();
  }
}

void CarriedItem::follow(std::span<const GeneralFeature> own, const MatchOptions& options) {
  try {
    if (after != nullptr) return follow_shapes(*this, own, options);
  } catch (const GeometryError& error) {
    failure = error.what();
  }
  outcomes.assign(features.size(), {});
  for (std::size_t i = 0; i < features.size(); ++i) {
    outcomes[i].id = features[i].id;
    // Features that lie on no shapes, as those of an assembly do, need no geometry to come along.
    const bool needs_shapes =
        !features[i].targets.empty() || features[i].attachment != GeneralFeature::Attachment::attached;
    if (needs_shapes || partner == nullptr)
      detach(features[i], outcomes[i], FeatureOutcome::Status::lost, failure);
  }
}

}  // namespace shapemark::revision
