#pragma once

#include <unordered_map>
#include <vector>

#include "model/step/representations.hpp"

namespace shapemark::step {

/// What the entities between products and representations say, turned round so that it can be followed
/// from the product. Lists are in the order of the file.
class ShapeLinks {
 public:
  /// A SHAPE_DEFINITION_REPRESENTATION and the representation that it names.
  struct Naming {
    Id link{};
    Id representation{};
  };

  explicit ShapeLinks(const part21::File& file);

  /// The PRODUCT_DEFINITION_SHAPEs of a definition or usage.
  [[nodiscard]] const std::vector<Id>& shapes_of(Id definition) const { return listed(shapes_, definition); }
  [[nodiscard]] const std::vector<Naming>& representations_of(Id shape) const {
    return listed(named_, shape);
  }
  /// The representations of a shape's aspects.
  [[nodiscard]] const std::vector<Id>& aspect_representations_of(Id shape) const {
    return listed(of_aspects_, shape);
  }
  /// The relationships that place the component of a usage's shape.
  [[nodiscard]] const std::vector<Id>& placements_of(Id shape) const { return listed(placements_, shape); }
  /// The representations that are in the same space as this one, and place no component.
  [[nodiscard]] const std::vector<Id>& tied_to(Id representation) const {
    return listed(ties_, representation);
  }

 private:
  template <class Value>
  using Lists = std::unordered_map<Id, std::vector<Value>>;

  template <class Value>
  static const std::vector<Value>& listed(const Lists<Value>& lists, Id key) {
    static const std::vector<Value> none;
    const auto found = lists.find(key);
    return found == lists.end() ? none : found->second;
  }

  void read_namings(const part21::File& file);
  void read_relationships(const part21::File& file);

  Lists<Id> shapes_;
  Lists<Naming> named_;
  Lists<Id> of_aspects_;
  Lists<Id> placements_;
  Lists<Id> ties_;
};

}  // namespace shapemark::step
