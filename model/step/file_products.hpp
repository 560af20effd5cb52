#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "model/step/products.hpp"
#include "model/step/shape_links.hpp"

namespace shapemark::step {

/// An item as one file has it.
struct Definition {
  Item item;
  ItemEntities entities;
  std::string version;      ///< The id of its formation.
  std::vector<Id> aliases;  ///< Further entities that stand for it, such as a second, empty definition.
  bool is_part{true};       ///< By its context and category, that is; not a document or an occurrence.
  bool has_components{};
  bool is_component{};
};

/// A component as one file has it. Its parent and child are positions among the file's definitions.
struct Use {
  Instance instance;
  InstanceEntities entities;
  std::string usage_id;
};

/// The products of one file, before references to other files are followed.
struct FileProducts {
  std::vector<Definition> definitions;
  std::vector<Use> uses;
};

/// The product definitions of a file, documents too, and the usages between them; no shapes yet.
[[nodiscard]] FileProducts read_definitions(const part21::File& file);

/// Gives the definitions their representations, bodies and units, and the uses their places.
void add_shapes(const std::shared_ptr<const part21::File>& file, const ShapeLinks& links,
                FileProducts& products);

/// Removes the definitions that are no items: documents, occurrences, and empty further views of a product.
void keep_items(FileProducts& products);

}  // namespace shapemark::step
