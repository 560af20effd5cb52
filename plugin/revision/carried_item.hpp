#pragma once

#include <span>
#include <string>
#include <vector>

#include <shapemark/outcome.hpp>

#include "geometry/match/correspondence.hpp"
#include "plugin/shapes/shape_source.hpp"
#include "plugin/store/annotated_model.hpp"

namespace shapemark::revision {

/// The features of one item on their way to its partner in the new revision.
struct CarriedItem {
  std::string id;
  const Item* partner{};  ///< Null if it was not found.
  std::vector<GeneralFeature> features;
  std::vector<std::size_t> positions;  ///< Of the features among all.

  /// Both are set, or else `failure` says why not.
  const ItemShape* before{};
  const ItemShape* after{};
  std::string failure;

  std::vector<FeatureOutcome> outcomes;
  std::vector<GeneralFeature> untagged;
  std::string remark;  ///< On how the item has moved.

  [[nodiscard]] bool needs_edges() const;
  void find_shapes(AnnotatedModel& old_model, AnnotatedModel& new_model, const MatchOptions& options);
  /// Rewrites the features, and gives each an outcome. It touches neither model, so other threads may follow
  /// other items. `own` are the features that the new revision has already.
  void follow(std::span<const GeneralFeature> own, const MatchOptions& options);
};

}  // namespace shapemark::revision
