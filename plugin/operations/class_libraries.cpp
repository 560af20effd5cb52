#include "plugin/operations/class_libraries.hpp"

#include <fmt/core.h>

#include "model/io/file_kind.hpp"
#include "model/io/mapped_file.hpp"
#include "model/json/changes.hpp"
#include "model/library/class_library.hpp"
#include "model/records/lookup.hpp"
#include "model/shop/proposals.hpp"
#include "model/text/nearest.hpp"
#include "model/text/strings.hpp"
#include "model/workbook/tables.hpp"
#include "plugin/operations/open.hpp"
#include "plugin/store/installation.hpp"

namespace shapemark {
namespace {

namespace fs = std::filesystem;

bool is_table(const fs::path& path) {
  return file_kind(path) == FileKind::json || file_kind(path) == FileKind::csv;
}

/// The libraries lie in the prefix's lib, or one folder deeper, as in lib/x86_64-linux-gnu.
std::vector<fs::path> shipped_libraries() {
  const fs::path folder = shared_object_folder();
  std::vector<fs::path> files;
  for (const fs::path& prefix : {folder.parent_path(), folder.parent_path().parent_path()}) {
    std::error_code absent;
    for (const auto& entry : fs::directory_iterator{prefix / "share/shapemark/libraries", absent}) {
      if (is_table(entry.path())) files.push_back(entry.path());
    }
    if (!files.empty()) break;
  }
  std::ranges::sort(files);
  return files;
}

std::string shipped_library(const std::string& name) {
  std::vector<std::string> names;
  for (const fs::path& file : shipped_libraries()) {
    if (equal_ignoring_case(file.stem().string(), name) || file.filename() == name) return file.string();
    names.push_back(file.stem().string());
  }
  throw InputError{
      fmt::format("{}: there is no such file, and no shipped library of that name\n  shipped: {}", name,
                  join_some(names))};
}

bool is_file(const std::string& name) {
  std::error_code unreadable;
  return fs::exists(name, unreadable) && !fs::is_directory(name, unreadable);
}

}  // namespace

ClassLibrary read_class_library(const std::string& name, const OpenOptions& options) {
  const bool is_bare_name = !is_file(name) && !fs::path{name}.has_parent_path() &&
                            (is_table(name) || file_kind(name) == FileKind::other);
  const std::string path = is_bare_name ? shipped_library(name) : name;
  if (file_kind(path) == FileKind::xlsx)
    return {name, workbook::read_library(read_bytes(path), path, options.notices)};
  if (!is_table(path)) return {name, open_model(path, options)->annotations()};
  const std::string text = read_text(path, options.encoding, options.notices);
  if (file_kind(path) == FileKind::json) return {name, read_json_library(text, path, options.notices)};
  return {name, read_csv_library(text, path, options.notices)};
}

std::string ClassSupply::provide(Annotations& records, const std::string& id) {
  const std::string wanted = find_by_id(records.classes, id) != nullptr ? id : std::string{trim(id)};
  const auto* own = ClassIndex{records}.find_in_any_case(wanted);
  std::string own_id = own == nullptr ? "" : own->id;
  if (own != nullptr && given_.empty()) return own_id;
  for (const ClassLibrary& library : libraries()) {
    const auto* offered = ClassIndex{library.records}.find_in_any_case(wanted);
    if (offered == nullptr || (own_id == wanted && offered->id != wanted)) continue;
    if (given_.empty())
      notices_(fmt::format("class {} comes from the shipped library {}", offered->id, library.name));
    copy_classes(library.records, {&offered->id, 1}, records, notices_);
    return offered->id;
  }
  if (own_id.empty()) refuse(wanted, records);
  return own_id;
}

std::vector<std::string> ClassSupply::provide(Annotations& records, std::span<const std::string> ids) {
  std::vector<std::string> spelt;
  spelt.reserve(ids.size());
  for (const std::string& id : ids) spelt.push_back(provide(records, id));
  return spelt;
}

std::span<const ClassLibrary> ClassSupply::libraries() {
  if (!given_.empty()) return given_;
  if (!shipped_.empty()) return shipped_;
  for (const fs::path& file : shipped_libraries())
    shipped_.push_back({file.stem().string(), read_class_library(file, {.notices = notices_}).records});
  return shipped_;
}

void ClassSupply::refuse(const std::string& id, const Annotations& records) {
  std::vector<std::string> ids;
  std::vector<std::string> names;
  for (const GeneralClassification& known : records.classes) ids.push_back(known.id);
  for (const ClassLibrary& library : libraries()) {
    names.push_back(library.name);
    for (const GeneralClassification& known : library.records.classes) ids.push_back(known.id);
  }
  throw InputError{fmt::format("there is no class {} in the model or in {}{}", excerpt(id),
                               given_.empty() ? "a shipped library" : join(names, " or "),
                               did_you_mean(id, ids))};
}

ClassificationAssociation& join_class(std::vector<ClassificationAssociation>& classes,
                                      const std::string& id) {
  auto entry = std::ranges::find(classes, id, &ClassificationAssociation::classification);
  if (entry == classes.end()) entry = classes.insert(entry, {id});
  if (entry->role == shop::proposed_role) entry->role.clear();
  return *entry;
}

}  // namespace shapemark
