#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include <shapemark/annotations.hpp>

#include "model/catalog/schema.hpp"
#include "model/structure/product_structure.hpp"

namespace shapemark::catalog {

/// What tells whether a file has to be read again.
struct FileState {
  std::string version;                              ///< As `file_version` gave it before the file was read.
  std::map<std::string, std::string> dependencies;  ///< The same for the files that it refers to, by path.
  std::string error;                                ///< Why it could not be read; or empty.
};

/// All that a catalog holds of one file. Making it is the costly part, and needs no database.
struct Entry {
  std::string path;  ///< Relative to the catalog's folder.
  FileState state;
  std::string schema;
  std::vector<std::pair<Table, Data>> rows;  ///< Without their first column, the file.
};

/// Adds the rows that describe a model.
void describe_model(const Annotations& annotations, const ProductStructure& structure, Entry& entry);

/// The twelve numbers of a transform as a JSON array, exactly, and back.
[[nodiscard]] std::string transform_text(const Transform& transform);
[[nodiscard]] Transform parse_transform(std::string_view text);

}  // namespace shapemark::catalog
