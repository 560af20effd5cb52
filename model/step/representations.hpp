#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "model/step/context_units.hpp"

namespace shapemark::step {

using part21::Id;

struct Representation {
  Id id{};
  Id context{};
  std::vector<Id> items;
  std::vector<Id> sorted_items;
};

/// The two representations that a relationship relates.
struct RepresentationPair {
  Id first{};
  Id second{};
  bool operator==(const RepresentationPair&) const = default;
};

/// Reads representations, each once, and the transforms between them.
class Representations {
 public:
  explicit Representations(const part21::File& file) : file_{&file} {}

  [[nodiscard]] const Representation& at(Id representation);
  [[nodiscard]] const ContextUnits& units_of_context(Id context);

  [[nodiscard]] RepresentationPair related_by(Id relationship) const;
  /// The representation that a mapped item shows.
  [[nodiscard]] Id mapped_by(Id mapped_item) const;

  /// The representations that a relationship relates, with a child's first even if the file has it second.
  [[nodiscard]] RepresentationPair child_and_parent(Id relationship, std::span<const Id> of_child,
                                                    std::span<const Id> of_parent);

  /// From the space of a relationship's first representation to that of its second, in mm.
  [[nodiscard]] Transform transform_of_relationship(Id relationship);
  /// From the space of the mapped representation to that of `user`, which lists the item.
  [[nodiscard]] Transform transform_of_mapped_item(Id mapped_item, Id user);

 private:
  [[nodiscard]] bool lists(Id representation, Id item);
  [[nodiscard]] Transform frame(const part21::Instance& item, Id representation);

  const part21::File* file_;
  std::unordered_map<Id, Representation> representations_;
  std::unordered_map<Id, ContextUnits> units_;
  bool has_doubted_{};
};

}  // namespace shapemark::step
