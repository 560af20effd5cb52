#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shapemark::test {

/// A path under the project's root, and one under the build folder.
std::filesystem::path source_path(std::string_view relative);
std::filesystem::path build_path(std::string_view relative);

/// A path in the reference material beside the project (or in $SHAPEMARK_SHARED), which may be absent.
std::filesystem::path shared_path(std::string_view relative);
/// Every STEP file of the reference corpus, sorted.
std::vector<std::filesystem::path> corpus_models();
/// Those that are two revisions, or two exports, of one part, by their stems.
inline const std::vector<std::pair<std::string, std::string>> corpus_revisions{
    {"rev_backpack_a", "rev_backpack_b"},
    {"rev_dowel_a", "rev_dowel_b"},
    {"rev_feet_a", "rev_feet_b"},
    {"rev_plate_a", "rev_plate_b"},
    {"nist_ctc01_ap203", "nist_ctc01_ap242"},
    {"nist_ctc03_ap203", "nist_ctc03_ap242"},
    {"nist_ftc06_ap203", "nist_ftc06_ap242"}};

/// Says why a test cannot run, and marks the run as skipped.
void skip(std::string_view why);
/// Whether `needed` is absent, in which case they skip.
bool skip_without(const std::filesystem::path& needed, std::string_view what);
bool skip_without_shared();
bool anything_skipped();

#define NEEDS_SHARED() \
  if (::shapemark::test::skip_without_shared()) return
#define NEEDS_DRAW()                                                                                        \
  if (::shapemark::test::skip_without(::shapemark::test::build_path("lib/ShapemarkPlugin"), "DRAW plugin")) \
  return

std::string read_file(const std::filesystem::path& path);
void write_file(const std::filesystem::path& path, std::string_view content);

/// A new folder that is removed with this object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::string operator/(std::string_view name) const { return (path_ / name).string(); }

 private:
  std::filesystem::path path_;
};

}  // namespace shapemark::test
