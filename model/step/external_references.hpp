#pragma once

#include <filesystem>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/part21/file.hpp"

namespace shapemark::step {

/// Another STEP file, as a file names it.
struct FileReference {
  std::string name;      ///< With forward slashes.
  std::string location;  ///< Its folder; usually empty.
  part21::Id document{};
};

/// The STEP file that each product definition refers to, for those that refer to one.
[[nodiscard]] std::unordered_map<part21::Id, FileReference> external_references(const part21::File& file);

/// Finds referenced files, and only inside certain folders. Symbolic links lead out of none.
class FileFinder {
 public:
  FileFinder(const std::filesystem::path& root_file, const std::vector<std::filesystem::path>& allowed);

  struct Result {
    std::filesystem::path path;                ///< Canonical; empty if there is none to read.
    std::string problem;                       ///< Why there is none.
    std::vector<std::filesystem::path> tried;  ///< The allowed places that were looked at.
  };

  /// Relative to the file that refers to it, or else to the root. A name whose letter case differs is
  /// found too, and so is a file from another computer's folder that now lies beside these.
  [[nodiscard]] Result find(const FileReference& reference,
                            const std::filesystem::path& referring_file) const;
  [[nodiscard]] const std::filesystem::path& root_folder() const { return folders_.front(); }

 private:
  [[nodiscard]] bool is_allowed(const std::filesystem::path& canonical) const;

  std::vector<std::filesystem::path> folders_;
};

/// The absolute path without links or dots, as far as it exists.
[[nodiscard]] std::filesystem::path resolved_path(const std::filesystem::path& path);

}  // namespace shapemark::step
