#include "plugin/operations/replaced_file.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/io/file_kind.hpp"
#include "model/records/lookup.hpp"
#include "model/text/strings.hpp"
#include "plugin/operations/open.hpp"

namespace shapemark {
namespace {

/// Counting faces takes a walk through the geometry, so only a few items are compared so.
constexpr std::size_t most_counted_items = 8;

std::vector<std::string> annotations_lacking(const Annotations& old, const Annotations& now) {
  std::vector<std::string> lacking;
  const auto features = index_by_id(now.features);
  for (const auto& feature : old.features) {
    const auto found = features.find(feature.id);
    const auto keeps = [&](const GeneralParameter& one) {
      return one.measured || find_parameter(*found->second, one.name) != nullptr;
    };
    if (found == features.end() || found->second->type != feature.type ||
        found->second->item != feature.item || !std::ranges::all_of(feature.parameters, keeps)) {
      lacking.push_back(feature.id);
    }
  }
  const auto items = index_by_id(now.items);
  for (const auto& item : old.items) {
    const auto found = items.find(item.id);
    const auto keeps = [&](const auto& one) { return std::ranges::count(found->second->classes, one) > 0; };
    if (!item.classes.empty() && (found == items.end() || !std::ranges::all_of(item.classes, keeps)))
      lacking.push_back("the classes of " + item.id);
  }
  return lacking;
}

}  // namespace

ReplacedFile::ReplacedFile(const std::filesystem::path& path, const std::filesystem::path& source)
    : name_{path.string()} {
  std::error_code absent;
  const auto kind = file_kind(path);
  if ((kind != FileKind::step && kind != FileKind::xbf) || !std::filesystem::is_regular_file(path, absent) ||
      std::filesystem::equivalent(path, source, absent)) {
    return;
  }
  try {
    const auto model = open_model(path, {});
    Content content{.annotations = model->annotations()};
    for (const auto& item : model->structure().items()) {
      content.items.push_back(item.id);
      if (content.face_counts.size() < most_counted_items)
        content.face_counts.push_back(model->count(item.id, Target::Kind::face));
    }
    content_ = std::move(content);
  } catch (const Error&) {
    return;  // What cannot be read as a model has no tags to lose.
  }
}

bool ReplacedFile::has_design_of(AnnotatedModel& model) const {
  const auto& [items, face_counts, annotations] = *content_;
  if (items.size() != model.structure().items().size()) return false;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (model.structure().find(items[i]) == nullptr) return false;
    if (i < face_counts.size() && face_counts[i] != model.count(items[i], Target::Kind::face)) return false;
  }
  return true;
}

std::optional<std::string> ReplacedFile::loss(AnnotatedModel& model) const {
  if (!content_) return std::nullopt;
  try {
    if (!has_design_of(model)) return name_ + " holds another model";
  } catch (const InputError&) {
    return name_ + " holds another model";  // Its faces could be counted, and those of `model` cannot.
  }
  const auto lacking = annotations_lacking(content_->annotations, model.annotations());
  if (lacking.empty()) return std::nullopt;
  return fmt::format("{} has annotations that the output lacks ({})", name_, join_some(lacking));
}

}  // namespace shapemark
