#include "plugin/revision/renew.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include <shapemark/measure.hpp>

#include "geometry/measure/earlier_rules.hpp"
#include "model/records/lookup.hpp"
#include "model/structure/vectors.hpp"
#include "model/units/compare.hpp"
#include "plugin/revision/landing.hpp"
#include "plugin/shapes/guard.hpp"

namespace shapemark::revision {
namespace {

constexpr double direction_tolerance = 1e-4;

/// A feature's values as its shapes have them.
struct Renewal {
  std::vector<GeneralParameter> parameters;
  std::optional<AxisPlacement> placement;
  std::vector<ParameterChange> changes;
};

/// A symmetric outline has the same sizes along several directions, and the last digits of its geometry
/// choose among them. The middle of a general outline's box moves a little with that choice.
bool is_turned_about_axis(const GeneralFeature& feature, const AxisPlacement& now) {
  const AxisPlacement& before = *feature.placement;
  const GeneralParameter* width = find_parameter(feature, "width");
  const auto* size =
      width != nullptr && width->measured ? std::get_if<Quantity>(&width->value.data) : nullptr;
  const Vector shift = now.origin - before.origin;
  return norm(now.axis - before.axis) <= direction_tolerance &&
         norm(now.ref_direction - before.ref_direction) > direction_tolerance &&
         std::abs(dot(shift, now.axis)) <= 2 * length_tolerance &&
         norm(shift) <= 2 * length_tolerance + (size != nullptr ? size->value / 4 : 0);
}

Renewal renewal_of(const GeneralFeature& feature, GeneralFeature fresh, std::span<const TopoDS_Shape> shapes,
                   const ItemShape& whole, Expect expect) {
  const bool adds = expect == Expect::changed && feature.recognized;
  guarded("measuring", [&] { measure_feature(fresh, shapes, whole.indexed()); });
  Renewal renewal{.placement = feature.placement};
  for (const GeneralParameter& old : feature.parameters) {
    const GeneralParameter* now = old.measured ? find_parameter(fresh, old.name) : &old;
    if (now == nullptr) {
      renewal.changes.push_back({old.name, old.value, std::nullopt});
    } else if (old.measured && !same_measure(old.value, now->value)) {
      renewal.changes.push_back({old.name, old.value, now->value});
      renewal.parameters.push_back(*now);
    } else {
      renewal.parameters.push_back(old);
    }
  }
  for (const GeneralParameter& now : fresh.parameters) {
    if (!adds || find_parameter(feature, now.name) != nullptr) continue;
    renewal.changes.push_back({now.name, std::nullopt, now.value});
    renewal.parameters.push_back(now);
  }
  if (feature.placement && fresh.placement) {
    if (!feature.origin_measured) fresh.placement->origin = feature.placement->origin;
    const bool may_be_tie = expect == Expect::same && renewal.changes.empty();
    if (may_be_tie && is_turned_about_axis(feature, *fresh.placement)) return renewal;
    if (!same_placement(*feature.placement, *fresh.placement)) renewal.placement = fresh.placement;
  }
  return renewal;
}

bool is_typed_size(const GeneralParameter& parameter) {
  return is_toleranced(parameter) ||
         (!parameter.measured && (parameter.name == "diameter" || parameter.name == "radius") &&
          std::holds_alternative<Quantity>(parameter.value.data));
}

}  // namespace

std::vector<const GeneralFeature*> parts_of(const GeneralFeature& feature, const FindFeature& find) {
  std::vector parts{&feature};
  std::unordered_set<std::string_view> seen{feature.id};
  for (std::size_t next = 0; next < parts.size(); ++next) {
    for (const std::string& id : parts[next]->elements) {
      const GeneralFeature* element = seen.insert(id).second ? find(id) : nullptr;
      if (element != nullptr) parts.push_back(element);
    }
  }
  return parts;
}

std::vector<Target> covered_targets(const GeneralFeature& feature, const FindFeature& find) {
  std::vector<Target> targets;
  for (const GeneralFeature* part : parts_of(feature, find)) {
    if (part->item == feature.item) targets.insert(targets.end(), part->targets.begin(), part->targets.end());
  }
  return targets;
}

bool is_contact(const GeneralFeature& feature) {
  return feature.category == "assembly feature" && (feature.recognized || !feature.occurrence.empty()) &&
         (feature.type == "planar contact" || feature.type == "cylindrical fit") &&
         std::ranges::any_of(feature.parameters, &GeneralParameter::measured);
}

bool follows_geometry(const GeneralFeature& feature) {
  if (is_contact(feature)) return false;
  return (feature.placement && (feature.origin_measured || feature.axis_measured)) ||
         std::ranges::any_of(feature.parameters, &GeneralParameter::measured);
}

bool is_incomplete_pattern(const GeneralFeature& feature, const FindFeature& find, const ItemShape& shape) {
  const GeneralParameter* count = find_parameter(feature, "count");
  if (count == nullptr || !count->measured || feature.elements.empty()) return false;
  const auto attached = std::ranges::count_if(feature.elements, [&](const std::string& id) {
    const GeneralFeature* element = find(id);
    return element != nullptr && !covered_targets(*element, find).empty();
  });
  // Values that were measured on other elements than these are not worth keeping.
  const auto* number = std::get_if<Quantity>(&count->value.data);
  if (number == nullptr || std::llround(number->value) < attached ||
      std::llround(number->value) > std::ssize(feature.elements))
    return false;
  const auto is_in_doubt = [](const GeneralFeature* part) {
    return part->attachment == GeneralFeature::Attachment::ambiguous;
  };
  if (std::ranges::any_of(parts_of(feature, find), is_in_doubt)) return true;
  std::optional<FoundFeature> found;
  guarded("recognising a pattern", [&] {
    found = recognized_on(shape.shapes_of(covered_targets(feature, find)), shape.indexed(), pattern_type);
  });
  return !found || found->type != pattern_type;
}

bool is_from_earlier_rules(const GeneralFeature& feature, std::span<const Target> targets,
                           const ItemShape& shape) {
  bool earlier = false;
  guarded("recognising a feature", [&] {
    earlier = measure::is_from_earlier_rules(feature, shapes_if_any(shape, targets), shape.indexed());
  });
  return earlier;
}

bool is_toleranced(const GeneralParameter& parameter) {
  const auto* range = std::get_if<ValueRange>(&parameter.value.data);
  return range != nullptr && range->nominal;
}

std::vector<Departure> departures(const GeneralFeature& feature, std::span<const Target> targets,
                                  const ItemShape& shape) {
  if (std::ranges::none_of(feature.parameters, is_typed_size)) return {};
  GeneralFeature bare{.type = feature.type};
  guarded("measuring", [&] { measure_feature(bare, shape.shapes_of(targets), shape.indexed()); });
  std::vector<Departure> found;
  for (const GeneralParameter& typed : feature.parameters) {
    const GeneralParameter* measured = is_typed_size(typed) ? find_parameter(bare, typed.name) : nullptr;
    if (measured == nullptr) continue;
    if (is_toleranced(typed) ? !admits(typed.value, measured->value)
                             : !same_measure(typed.value, measured->value))
      found.push_back({typed, measured->value});
  }
  return found;
}

bool same_measure(const Value& a, const Value& b) {
  const auto* first = std::get_if<Quantity>(&a.data);
  const auto* second = std::get_if<Quantity>(&b.data);
  if (first != nullptr && second != nullptr && (second->unit == "mm^2" || second->unit == "mm^3") &&
      convertible(first->unit, second->unit)) {
    // As much as a square or a cube changes when each of its sides moves by the tolerance of lengths.
    const double size = std::abs(second->value);
    const double boundary = second->unit == "mm^2" ? 4 * std::sqrt(size) : 6 * std::pow(size, 2.0 / 3);
    return std::abs(convert(*first, second->unit) - second->value) <= boundary * length_tolerance;
  }
  return same_value(a, b);
}

bool same_placement(const AxisPlacement& a, const AxisPlacement& b) {
  return norm(a.origin - b.origin) <= 2 * length_tolerance && norm(a.axis - b.axis) <= direction_tolerance &&
         norm(a.ref_direction - b.ref_direction) <= direction_tolerance;
}

std::vector<ParameterChange> renew(GeneralFeature& feature, std::span<const Target> targets,
                                   const ItemShape& shape, Expect expect) {
  const std::vector<TopoDS_Shape> shapes = shape.shapes_of(targets);
  Renewal best = renewal_of(feature, feature, shapes, shape, expect);
  if (!feature.origin_measured && best.placement != feature.placement) {
    // With its origin taken as measured, the feature's own axis decides which way a through hole points.
    GeneralFeature by_axis = feature;
    by_axis.origin_measured = true;
    best = renewal_of(feature, std::move(by_axis), shapes, shape, expect);
  }
  feature.parameters = std::move(best.parameters);
  feature.placement = best.placement;
  return std::move(best.changes);
}

void add_remark(FeatureOutcome& outcome, std::string_view remark) {
  if (!outcome.remark.empty()) outcome.remark += "; ";
  outcome.remark += remark;
}

}  // namespace shapemark::revision
