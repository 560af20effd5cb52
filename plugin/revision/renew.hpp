#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include <shapemark/outcome.hpp>

#include "plugin/shapes/shape_source.hpp"

namespace shapemark::revision {

inline constexpr std::string_view pattern_type = "hole pattern";
/// The name under which a new type stands among an outcome's changes.
inline constexpr std::string_view type_change = "type";

/// Gives the feature with this id, or null.
using FindFeature = std::function<const GeneralFeature*(std::string_view id)>;

/// The feature and its elements at any depth, each once.
[[nodiscard]] std::vector<const GeneralFeature*> parts_of(const GeneralFeature& feature,
                                                          const FindFeature& find);
/// Their targets, as far as they are on the feature's item.
[[nodiscard]] std::vector<Target> covered_targets(const GeneralFeature& feature, const FindFeature& find);

/// Whether the feature was measured between two parts, so that its own shapes do not tell its values.
[[nodiscard]] bool is_contact(const GeneralFeature& feature);

/// Whether the feature has a value or a part of its placement that follows its own shapes.
[[nodiscard]] bool follows_geometry(const GeneralFeature& feature);

/// Whether the feature is a pattern that its shapes cannot measure: a hole of it is in doubt, or its holes
/// are not those of a pattern that recognition finds, as when one is gone or the row has grown.
[[nodiscard]] bool is_incomplete_pattern(const GeneralFeature& feature, const FindFeature& find,
                                         const ItemShape& shape);

/// Whether the feature's shapes are expected to measure what they did.
enum class Expect { same, changed };

/// Measures again what is marked as measured. Only a recognised feature that has changed gains values.
/// A value that still fits keeps its digits, so noise between two exports changes no record. Returns the
/// parameters that changed. Throws Error, with the feature unchanged, if it cannot be measured.
std::vector<ParameterChange> renew(GeneralFeature& feature, std::span<const Target> targets,
                                   const ItemShape& shape, Expect expect);

/// Whether a recognised feature is what the rules of a release made of its faces, and today's would not.
[[nodiscard]] bool is_from_earlier_rules(const GeneralFeature& feature, std::span<const Target> targets,
                                         const ItemShape& shape);

/// Whether the parameter is a size with limits, such as 16 H7.
[[nodiscard]] bool is_toleranced(const GeneralParameter& parameter);

/// A typed size, and the other one that the shapes have.
struct Departure {
  GeneralParameter typed;
  Value measured;
};
/// The sizes with limits that the shapes are outside of, and the typed diameter or radius that they lack.
[[nodiscard]] std::vector<Departure> departures(const GeneralFeature& feature,
                                                std::span<const Target> targets, const ItemShape& shape);

/// Whether two measurements are the same but for noise.
[[nodiscard]] bool same_measure(const Value& a, const Value& b);
[[nodiscard]] bool same_placement(const AxisPlacement& a, const AxisPlacement& b);

/// Adds to what the outcome says in words.
void add_remark(FeatureOutcome& outcome, std::string_view remark);

}  // namespace shapemark::revision
