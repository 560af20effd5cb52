#include "plugin/operations/export.hpp"

#include <set>

#include <fmt/core.h>

#include "model/io/atomic_write.hpp"
#include "model/io/file_kind.hpp"
#include "model/json/document.hpp"
#include "model/pmi/ties.hpp"
#include "model/records/lookup.hpp"
#include "model/shop/holes.hpp"
#include "model/table/csv_writer.hpp"
#include "model/text/strings.hpp"
#include "model/workbook/model_sheets.hpp"
#include "plugin/operations/shop/tables.hpp"
#include "plugin/store/kernel.hpp"

namespace shapemark {
namespace {

/// Recognition would add holes that a selection leaves out.
std::vector<HoleGroup> holes_to_export(AnnotatedModel& model, const ExportOptions& options,
                                       const Context& context) {
  const HoleOptions hole_options{.length_unit = options.length_unit};
  try {
    if (!options.only) return list_holes(model, {}, hole_options, context);
  } catch (const GeometryError& error) {
    context.notices(fmt::format("{}; the sheet holes has only those that are tagged", error.what()));
  }
  auto tolerances = model.tolerances();
  pmi::tie_to_features(tolerances, model.annotations().features);
  return shop::hole_groups(model.annotations().features, tolerances, hole_options, context.notices);
}

std::string workbook_of(AnnotatedModel& model, const ExportOptions& options, const Context& context) {
  const auto holes = holes_to_export(model, options, context);
  return workbook::write_xlsx(
      workbook::model_sheets(model.annotations(), model.structure(), holes, options.length_unit));
}

void write_model(AnnotatedModel& model, const std::filesystem::path& path, const ExportOptions& options,
                 const Context& context) {
  switch (file_kind(path)) {
    case FileKind::step:
    case FileKind::xbf:
      return model.save(path, options.mirror);
    case FileKind::json:
      return write_atomically(path, write_json(model.annotations()));
    case FileKind::csv:
      return write_atomically(path,
                              write_csv(model.annotations(), model.structure(),
                                        equal_ignoring_case(path.extension().string(), ".tsv") ? '\t' : ','));
    case FileKind::xlsx:
      return write_atomically(path, workbook_of(model, options, context));
    case FileKind::glb:
    case FileKind::html:
      return kernel_files().save_scene(model, path, context.notices);
    default:
      throw InputError{
          fmt::format("{}: the extension names no format; use .stp, .step, .stpz, .xbf, .json, .csv, .xlsx, "
                      ".glb or .html",
                      path.string())};
  }
}

void warn_of_detached(AnnotatedModel& model, const Context& context) {
  std::vector<std::string> ids;
  for (const auto& feature : model.annotations().features) {
    if (feature.attachment != GeneralFeature::Attachment::attached) ids.push_back(feature.id);
  }
  if (ids.empty()) return;
  context.notices(fmt::format("{}: {} {} lost or ambiguous, and exported without shapes; check tells more",
                              model.name(), join_some(ids), ids.size() == 1 ? "is" : "are"));
}

/// The elements of a compound come with it.
void keep_only(AnnotatedModel& model, const Selection& selection, const Context& context) {
  auto records = model.annotations();
  const auto by_id = index_by_id(model.annotations().features);
  std::set<std::string> kept;
  std::vector<std::string> pending;
  for (const auto position : features_to_change(model, selection, context))
    pending.push_back(records.features[position].id);
  while (!pending.empty()) {
    const auto found = by_id.find(pending.back());
    pending.pop_back();
    if (found == by_id.end() || !kept.insert(found->second->id).second) continue;
    pending.insert(pending.end(), found->second->elements.begin(), found->second->elements.end());
  }
  std::erase_if(records.features, [&](const auto& feature) { return !kept.contains(feature.id); });
  std::erase_if(records.relationships,
                [&](const auto& one) { return !kept.contains(one.relating) || !kept.contains(one.related); });
  model.commit(std::move(records));
}

}  // namespace

void export_model(AnnotatedModel& model, const std::filesystem::path& path, const ExportOptions& options,
                  const Context& context) {
  if (options.mirror && file_kind(path) != FileKind::step) {
    throw InputError{fmt::format("{}: `mirror` is for STEP files only", path.string())};
  }
  const auto write = [&] {
    if (options.before_writing) options.before_writing(model);
    write_model(model, path, options, context);
    warn_of_detached(model, context);
  };
  if (!options.only) return write();
  model.try_out([&] {
    keep_only(model, *options.only, context);
    write();
  });
}

void require_model_format(const std::filesystem::path& path) {
  const auto kind = file_kind(path);
  if (kind == FileKind::brep || kind == FileKind::iges) {
    throw InputError{fmt::format(
        "{}: BREP and IGES files cannot hold tags; give `output` a .stp or .xbf file", path.string())};
  }
  if (kind != FileKind::step && kind != FileKind::xbf) {
    throw InputError{fmt::format(
        "{}: a changed model is saved as .stp, .step, .stpz or .xbf; export writes the other formats",
        path.string())};
  }
}

}  // namespace shapemark
