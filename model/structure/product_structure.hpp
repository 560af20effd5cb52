#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <shapemark/errors.hpp>

#include "model/structure/instance_place.hpp"

namespace shapemark {

/// A part, tool or assembly. A document that a file lists as a product is no item.
struct Item {
  std::string id;  ///< Unique in the model: a repeated or empty product id is made so.
  std::string name;
  std::string description;
  std::string unit{"mm"};  ///< The length unit of its coordinate space in the file.
  bool has_geometry{};     ///< It has shapes of its own, not counting those of components.
  std::string file;        ///< The other file that defines it, relative to the root's folder; or empty.
};

/// One use of an item as a component of another.
struct Instance {
  std::string name;  ///< Unique among its siblings. Components of different roots count as siblings.
  std::size_t parent{};
  std::size_t child{};
  InstancePlace place;
};

/// An assembly that contains itself.
struct CyclicAssembly : InputError {
  CyclicAssembly(const std::string& message, std::size_t in_cycle)
      : InputError{message}, instance{in_cycle} {}
  std::size_t instance;  ///< One of those that form the cycle.
};

/// One place where an item stands in the expanded assembly. A root has an empty path.
struct Occurrence {
  std::size_t item{};
  std::vector<std::size_t> instances;  ///< From the root down.
  Transform transform;                 ///< From the item's space to the root's, in mm.
};

/// The items of a model and how they are put together.
class ProductStructure {
 public:
  ProductStructure() = default;
  /// Makes repeated or empty ids and instance names unique, in the order given ("bolt", "bolt~2").
  /// Throws InputError if the assembly is cyclic or nested past the limit.
  ProductStructure(std::vector<Item> items, std::vector<Instance> instances);

  [[nodiscard]] const std::vector<Item>& items() const { return items_; }
  [[nodiscard]] const std::vector<Instance>& instances() const { return instances_; }
  [[nodiscard]] const std::vector<std::size_t>& roots() const { return roots_; }
  /// The instances whose parent is `item`.
  [[nodiscard]] const std::vector<std::size_t>& components(std::size_t item) const {
    return components_[item];
  }

  using Attributes = std::vector<std::vector<GeneralParameter>>;  ///< By item.
  /// What the CAD system itself says of an item: its user-defined attributes, "material" and "density".
  /// They are no records, and are read when they are first asked for, from any thread.
  [[nodiscard]] const std::vector<GeneralParameter>& attributes(std::size_t item) const;
  void read_attributes_with(std::function<Attributes()> read);

  /// The item with exactly this id, or null.
  [[nodiscard]] const Item* find(std::string_view id) const;
  /// The position of the item with this id, or failing that the only one with this name.
  /// Throws InputError, with the nearest ids, if there is none.
  [[nodiscard]] std::size_t index_of(std::string_view id_or_name) const;

  /// Every occurrence of every item, parents first. Throws InputError past the limit, before expanding,
  /// and if an instance has a fault.
  [[nodiscard]] std::vector<Occurrence> occurrences() const;
  [[nodiscard]] OccurrencePath path_of(const Occurrence& occurrence) const;
  /// Whether `occurrence` is one that `path` names. A path from a sub-assembly names one in each
  /// occurrence of that sub-assembly; an empty path names all.
  [[nodiscard]] bool is_at(const Occurrence& occurrence, const OccurrencePath& path) const;
  /// The instances along `path`. Throws InputError if it leads nowhere.
  [[nodiscard]] std::vector<std::size_t> follow(const OccurrencePath& path) const;
  /// Reads a path as `to_string` writes it. The tail of a path is enough where only one occurrence ends
  /// so. Throws InputError, listing the candidates.
  [[nodiscard]] OccurrencePath parse_path(std::string_view text) const;

 private:
  [[nodiscard]] std::optional<std::size_t> component(std::size_t item, const std::string& name) const;

  struct LazyAttributes;

  std::shared_ptr<LazyAttributes> attributes_;
  std::vector<Item> items_;
  std::vector<Instance> instances_;
  std::vector<std::size_t> roots_;
  std::vector<std::vector<std::size_t>> components_;
  std::unordered_map<std::string, std::size_t> by_id_;
  std::unordered_map<std::string, std::vector<std::size_t>> by_name_;
};

/// The instance names joined by "/". A slash or backslash in a name gets a backslash before it.
[[nodiscard]] std::string to_string(const OccurrencePath& path);

}  // namespace shapemark
