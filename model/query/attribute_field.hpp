#pragma once

#include <set>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/query/table.hpp"
#include "model/records/lookup.hpp"

namespace shapemark::query {

/// Reads one class attribute or property of classified records. What a class contributes is worked out
/// once, however many members it has.
class AttributeField {
 public:
  /// `name` is the id or name of an attribute or of a property.
  AttributeField(const Annotations& annotations, const ClassIndex& classes, std::string name);

  /// Appends the record's own values, or else the only value that one of its classes allows.
  void read(std::span<const ClassificationAssociation> classes, std::span<const PropertyValue> values,
            Cells& cells);

 private:
  struct Contribution {
    std::vector<std::string> properties;
    std::vector<Value> only_values;
  };
  const Contribution& contribution(const std::string& class_id);

  const ClassIndex& classes_;
  std::string name_;
  std::string key_;
  std::set<std::string, std::less<>> properties_;
  std::unordered_map<std::string, Contribution> by_class_;
};

/// The allowed values called `choice` ("M5") of the attributes that `field` ("d", "item.d") can mean.
/// An empty `choice` gives all that have a name.
[[nodiscard]] std::vector<const Value*> choices_named(const Annotations& annotations, std::string_view field,
                                                      std::string_view choice);

}  // namespace shapemark::query
