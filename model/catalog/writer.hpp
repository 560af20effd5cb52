#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>

#include "model/catalog/entry.hpp"

namespace shapemark::catalog {

/// Makes or refreshes a catalog. Each call is one transaction, so readers, and whoever comes after a
/// process that was killed, see each file whole: as it was or as it is.
class Writer {
 public:
  /// `settings` stands for all else that decides what a file reads as. If it or the folder has changed,
  /// no file counts as current. Throws InputError, with nothing changed, for a file that is no catalog.
  Writer(const std::filesystem::path& path, const std::filesystem::path& folder, const std::string& settings);

  /// By path.
  [[nodiscard]] std::map<std::string, FileState> files();
  void store(std::span<const Entry> entries);
  void remove(std::span<const std::string> paths);

 private:
  void transact(const std::function<void()>& change);
  void erase(const std::string& path);
  void insert(Table table, std::int64_t file, const Data& row);

  Database database_;
};

}  // namespace shapemark::catalog
