#include "model/records/changes.hpp"

#include "model/records/lookup.hpp"
#include "model/structure/vectors.hpp"

namespace shapemark {

void place(FeatureChange& change, const std::optional<Vector>& origin, const std::optional<Vector>& axis,
           const std::optional<Vector>& ref_direction) {
  if (origin && axis && ref_direction) {
    change.feature.placement = make_placement(*origin, *axis, ref_direction);
  } else {
    change.origin = origin;
    change.axis = axis;
    change.ref_direction = ref_direction;
  }
}

void mark_edits_as_typed(GeneralFeature& feature, const GeneralFeature& stored) {
  for (GeneralParameter& parameter : feature.parameters) {
    const GeneralParameter* before = find_parameter(stored, parameter.name);
    if (before != nullptr && before->value != parameter.value) parameter.measured = false;
  }
  const auto is_edited = [&](Vector AxisPlacement::*part) {
    return !feature.placement ||
           (stored.placement && (*feature.placement).*part != (*stored.placement).*part);
  };
  if (feature.placement == stored.placement) return;
  if (is_edited(&AxisPlacement::origin)) feature.origin_measured = false;
  if (is_edited(&AxisPlacement::axis)) feature.axis_measured = false;
  if (is_edited(&AxisPlacement::ref_direction)) feature.ref_direction_measured = false;
}

}  // namespace shapemark
