#include "model/catalog/reader.hpp"

#include <algorithm>
#include <unordered_map>

#include "model/catalog/entry.hpp"
#include "model/catalog/prefilter.hpp"
#include "model/json/document.hpp"

namespace shapemark::catalog {

Reader::Reader(const std::filesystem::path& path) : database_{path, Database::Access::read} {
  // The transaction lasts as long as the connection, and holds the moment.
  database_.execute("BEGIN");
  empty_ = !has_schema(database_);
  current_ =
      !texts("SELECT value FROM catalog WHERE key = 'content' AND value = ?", {std::string{content_version}})
           .empty();
}

std::vector<std::string> Reader::texts(const std::string& sql, const Data& values) {
  std::vector<std::string> found;
  if (!empty_) database_.run(sql, values, [&](const Row& row) { found.push_back(row.text(0)); });
  return found;
}

std::filesystem::path Reader::folder() {
  const auto found = texts("SELECT value FROM catalog WHERE key = 'folder'");
  return found.empty() ? "" : found.front();
}

std::vector<std::string> Reader::errors() {
  return texts("SELECT error FROM files WHERE error IS NOT NULL ORDER BY path");
}

std::vector<std::string> Reader::paths() {
  return texts("SELECT path FROM files WHERE error IS NULL ORDER BY path");
}

std::optional<std::vector<std::string>> Reader::paths_for(const query::Node& condition, bool of_items) {
  const auto files = current_ ? candidate_files(database_, condition, of_items) : std::nullopt;
  if (!files) return std::nullopt;
  auto found = texts("SELECT path FROM files WHERE version = '' AND error IS NULL");
  for (const auto file : *files) {
    database_.run("SELECT path FROM files WHERE file = ?", {file},
                  [&](const Row& row) { found.push_back(row.text(0)); });
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

ProductStructure Reader::load_structure(std::int64_t file) {
  std::vector<Item> items;
  std::unordered_map<std::string, std::size_t> positions;
  database_.run(
      "SELECT id, name, description, unit, has_geometry, defined_in FROM items WHERE file = ? ORDER BY "
      "position",
      {file}, [&](const Row& row) {
        positions.emplace(row.text(0), items.size());
        items.push_back(
            {row.text(0), row.text(1), row.text(2), row.text(3), row.integer(4) != 0, row.text(5)});
      });
  const auto position_of = [&](const std::string& id) {
    const auto found = positions.find(id);
    if (found == positions.end()) throw InputError{database_.name() + ": a row of the catalog names no item"};
    return found->second;
  };
  std::vector<Instance> instances;
  database_.run(
      "SELECT name, parent, child, transform, error FROM instances WHERE file = ? ORDER BY position", {file},
      [&](const Row& row) {
        instances.push_back({row.text(0),
                             position_of(row.text(1)),
                             position_of(row.text(2)),
                             {parse_transform(row.text(3)), row.text(4)}});
      });
  std::vector<std::string> attributes(items.size());
  if (current_) {
    database_.run("SELECT item, json FROM item_attributes WHERE file = ?", {file},
                  [&](const Row& row) { attributes[position_of(row.text(0))] = row.text(1); });
  }
  ProductStructure structure{std::move(items), std::move(instances)};
  structure.read_attributes_with([attributes = std::move(attributes)] {
    ProductStructure::Attributes all(attributes.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (!attributes[i].empty()) all[i] = unpack_feature(attributes[i]).parameters;
    }
    return all;
  });
  return structure;
}

StoredModel Reader::load(const std::string& path) {
  StoredModel model;
  std::string records;
  std::unique_lock lock{mutex_};
  std::int64_t file = 0;
  database_.run("SELECT file, schema, json FROM files JOIN records USING (file) WHERE path = ?", {path},
                [&](const Row& row) {
                  file = row.integer(0);
                  model.schema = row.text(1);
                  records = row.text(2);
                });
  if (file == 0) throw InputError{database_.name() + ": the catalog has no records of " + path};
  model.structure = load_structure(file);
  const auto features = texts("SELECT json FROM features WHERE file = ? ORDER BY position", {file});
  lock.unlock();

  model.annotations = unpack_records(records);
  model.annotations.features.reserve(features.size());
  for (const auto& feature : features) model.annotations.features.push_back(unpack_feature(feature));
  return model;
}

}  // namespace shapemark::catalog
