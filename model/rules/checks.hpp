#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/records/lookup.hpp"
#include "model/rules/combinations.hpp"
#include "model/rules/rules.hpp"
#include "model/rules/verdict.hpp"

namespace shapemark::rules {

/// What an attribute of a class demands of a member's parameters: one of the options must admit all parts.
struct ParameterConstraint {
  ClassIndex::Attribute held;
  std::vector<PartValue> parts;                    ///< One, unless the attribute lists combinations.
  std::vector<std::vector<const Value*>> options;  ///< Each has an allowed value for each part.
};

/// Checks what items and features say of their classes and property values.
class MembershipRules {
 public:
  explicit MembershipRules(const Annotations& annotations);

  /// `feature` is the member if that is a feature, whose parameters count as its values too.
  void check(std::span<const ClassificationAssociation> classes, std::span<const PropertyValue> values,
             const GeneralFeature* feature, const Verdict& verdict);

  /// What `check` will demand if the feature's parameters change. It points into the records and the feature.
  [[nodiscard]] std::vector<ParameterConstraint> constraints(const GeneralFeature& feature);

 private:
  const std::vector<ClassIndex::Attribute>& attributes_of(const std::string& class_id);
  void check_attribute(const ClassIndex::Attribute& held, std::span<const PropertyValue> values,
                       const GeneralFeature* feature, const Verdict& verdict) const;
  /// What a member has for those of its class's `attributes` whose properties are parts of `property`.
  [[nodiscard]] std::vector<PartValue> parts_of(const std::string& property,
                                                std::span<const ClassIndex::Attribute> attributes,
                                                std::span<const PropertyValue> values,
                                                const GeneralFeature* feature) const;
  [[nodiscard]] bool has_all_parts(const std::string& property, std::span<const PropertyValue> values) const;

  ClassIndex index_;
  std::unordered_map<std::string_view, std::vector<std::string_view>> parts_;
  std::unordered_map<std::string, std::vector<ClassIndex::Attribute>> attributes_;
};

/// Checks that `value` is in one of the units that its property allows.
void check_allowed_units(const Property& property, const Value& value, const Verdict& verdict);

/// The item that `path` leads to, or null after a finding.
const Item* check_path(const OccurrencePath& path, const ProductStructure& structure, const Verdict& verdict);

/// Checks that a feature's thread can be cut in its hole, and that its ISO 286 classes suit it.
void check_sizes(const GeneralFeature& feature, const FeatureFinder& find_feature, const Verdict& verdict);

/// `find_feature` knows the features that are not among `features`.
void check_features(std::span<const GeneralFeature> features, const FeatureFinder& find_feature,
                    const Annotations& records, const ProductStructure& structure,
                    std::vector<Finding>& findings);
void check_relationships(const Annotations& annotations, std::vector<Finding>& findings);
void check_items(const Annotations& annotations, const ProductStructure& structure,
                 std::vector<Finding>& findings);
void check_classes(const Annotations& annotations, std::vector<Finding>& findings);
void check_specifications(const Annotations& annotations, const ProductStructure& structure,
                          std::vector<Finding>& findings);

}  // namespace shapemark::rules
