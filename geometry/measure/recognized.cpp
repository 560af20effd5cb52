#include <algorithm>
#include <array>

#include "geometry/measure/estimate.hpp"
#include "geometry/measure/extent.hpp"
#include "geometry/surface/coordinates.hpp"

namespace shapemark::measure {
namespace {

/// A type without one of these words is no family of recognition, which then need not run.
constexpr std::array<std::string_view, 10> family_words{"hole", "counter", "pocket", "passage", "slot",
                                                        "step", "groove",  "boss",   "chamfer", "fillet"};

/// A through hole or a passage has a mouth at either end, and the hints may ask for the other.
void enter_as_hinted(Estimate& estimate, const gp_Ax1& axis, const FaceSet& set, const Hints& hints) {
  const gp_Pnt exit = point_on(axis, extent_along(axis, set.shapes).high);
  if (hints.enters_at(axis.Location(), exit).value_or(true)) return;
  estimate.origin = exit;
  estimate.axis = axis.Direction().Reversed();
}

}  // namespace

std::optional<Estimate> as_recognized(const FaceSet& set, const Hints& hints, bool any_type) {
  const auto is_called = [&](std::string_view word) { return hints.calls_it(word); };
  if (!any_type && std::ranges::none_of(family_words, is_called)) return std::nullopt;
  const std::span<const FoundFeature> candidates = set.whole.recognized_on(set.faces);
  auto found = std::ranges::find(candidates, hints.type, &FoundFeature::type);
  if (found == candidates.end() && any_type) found = candidates.begin();
  if (found == candidates.end()) return std::nullopt;
  const gp_Ax1 axis{to_xyz(found->placement.origin), to_xyz(found->placement.axis)};
  Estimate estimate{axis.Location(), axis.Direction(), {}, found->parameters};
  const auto is_length = [](const GeneralParameter& parameter) { return parameter.name == "length"; };
  if (std::ranges::any_of(found->parameters, is_length))
    estimate.ref_direction = to_xyz(found->placement.ref_direction);
  if (found->type == "through hole" || found->type == "passage") enter_as_hinted(estimate, axis, set, hints);
  return estimate;
}

}  // namespace shapemark::measure
