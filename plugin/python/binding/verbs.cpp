#include <dlfcn.h>

#include <fmt/core.h>

#include <shapemark/hosting.hpp>

#include "model/io/file_kind.hpp"
#include "model/json/changes.hpp"
#include "model/json/document.hpp"
#include "model/json/rows.hpp"
#include "plugin/commands/outcome_report.hpp"
#include "plugin/commands/table.hpp"
#include "plugin/operations/apply.hpp"
#include "plugin/operations/compare.hpp"
#include "plugin/operations/define.hpp"
#include "plugin/operations/edit.hpp"
#include "plugin/operations/export.hpp"
#include "plugin/python/binding/requests.hpp"
#include "plugin/shell/session.hpp"
#include "plugin/store/installation.hpp"

namespace shapemark::python {
namespace {

using nlohmann::ordered_json;
using Words = std::vector<std::string>;

constexpr const char* nothing = "null";

std::string as_text(const ordered_json& json) {
  return dump_json(json, false);
}

std::string feature_rows(const std::vector<GeneralFeature>& features, const std::string& language = {}) {
  auto rows = ordered_json::array();
  for (const auto& feature : features) rows.push_back(feature_row(feature, language));
  return as_text(rows);
}

const Verbs& verbs_with_shapes() {
  static const Verbs& verbs = []() -> const Verbs& {
    const auto path = shared_object_folder() / SHAPEMARK_DOCUMENTS_LIBRARY;
    void* library = dlopen(path.c_str(), RTLD_LAZY);
    void* entry = library == nullptr ? nullptr : dlsym(library, "shapemark_python_verbs");
    if (entry == nullptr) throw FileError{fmt::format("cannot load the geometry kernel: {}", dlerror())};
    return *reinterpret_cast<const Verbs* (*)()>(entry)();
  }();
  return verbs;
}

Annotator& earlier_model(const Call& call) {
  if (call.other == nullptr || !call.other->model) throw InputError{"the earlier model is closed"};
  return *call.other->model;
}

std::string open_file(const Call& call) {
  const auto path = call.bytes("path");
  const auto kind = file_kind(path);
  if (kind == FileKind::xbf || kind == FileKind::brep || kind == FileKind::iges)
    return verbs_with_shapes().at("open_document").run(call);
  call.holder.model = call.holder.file.emplace(path, given_open_options(call));
  return nothing;
}

std::string close_model(const Call& call) {
  call.holder = {.listener = call.holder.listener};
  return nothing;
}

std::string save_model(const Call& call) {
  const auto path = call.bytes("path");
  const auto& model = call.model();
  if (const auto& file = call.holder.file) {
    path.empty() ? file->save() : file->save(path);
  } else {
    if (path.empty()) throw InputError{"give `path`: only a STEP file with its own shapes is saved in place"};
    require_model_format(path);
    model.export_to(path);
  }
  return nothing;
}

std::string export_file(const Call& call) {
  ExportOptions options{.mirror = call.get<bool>("mirror"),
                        .length_unit = given_query_options(call).length_unit};
  if (const auto where = call.find<std::string>("where")) options.only = {*where, given_query_options(call)};
  export_model(call.model().store(), call.bytes("path"), options, call.context());
  return nothing;
}

std::string query_features(const Call& call) {
  const auto options = given_query_options(call);
  if (!call.get<bool>("world"))
    return feature_rows(call.model().query(call.text("query"), options), options.language);
  auto rows = ordered_json::array();
  for (const auto& placed : call.model().query_world(call.text("query"), options)) {
    auto& row = rows.emplace_back(feature_row(placed.feature, options.language));
    row["placement"] = placed.placement ? to_json(*placed.placement) : nullptr;
    row["occurrence"] = to_string(placed.occurrence);
  }
  return as_text(rows);
}

std::string list_structure(const Call& call) {
  const auto& structure = call.model().store().structure();
  auto rows = ordered_json::array();
  for (std::size_t i = 0; i < structure.items().size(); ++i) {
    const auto& item = structure.items()[i];
    auto components = ordered_json::array();
    for (const auto position : structure.components(i)) {
      const auto& [name, parent, child, place] = structure.instances()[position];
      if (!place.fault().empty())
        throw InputError{fmt::format("component {} of {}: {}", name, item.id, place.fault())};
      const Transform& to = place.transform();
      components.push_back({{"name", name}, {"item", child}, {"columns", {to.x, to.y, to.z, to.shift}}});
    }
    rows.push_back({{"id", item.id},
                    {"name", item.name},
                    {"has_geometry", item.has_geometry},
                    {"components", std::move(components)}});
  }
  return as_text({{"items", std::move(rows)}, {"roots", structure.roots()}});
}

ApplyOptions apply_options(const Call& call) {
  return {given_class_libraries(call), call.find<bool>("measure").value_or(true), call.text("encoding"),
          given_query_options(call).length_unit};
}

std::string apply_records(const Call& call) {
  auto& model = call.model().store();
  const auto& context = call.context();
  return as_text(changes_made(model, [&] {
    const auto text = call.find<std::string>("json");
    if (!text) return apply_file(model, call.bytes("path"), apply_options(call), context);
    Faults faults{"the records"};
    auto changes = read_json_changes(json::parse_tree(*text, faults.source()), model.annotations(),
                                     model.structure(), faults, context.notices);
    apply_changes(model, std::move(changes), faults, apply_options(call), context);
  }));
}

std::string define_one(const Call& call) {
  auto& model = call.model().store();
  const Definition definition{call.text("kind"), call.find<std::string>("id"), call.get<Words>("assignments"),
                              call.get<bool>("remove")};
  return as_text(changes_made(
      model, [&] { define_record(model, definition, {given_class_libraries(call)}, call.context()); }));
}

std::string recognize_all(const Call& call) {
  return feature_rows(call.model().recognize(
      call.get<Words>("only"),
      {call.get<Words>("items"), given_class_libraries(call), call.get<unsigned>("threads")}));
}

std::string carry_over(const Call& call) {
  CarryOptions options{.progress = call.context().progress};
  if (const auto motion = call.find<std::array<Vector, 3>>("motion"))
    options.motion = make_placement((*motion)[0], (*motion)[1], (*motion)[2]);
  const auto result = call.model().carry(earlier_model(call), options);
  notice_untagged(result.untagged, call.context().notices);
  return as_text(*outcome_report(result.outcomes).rows);
}

std::string check_all(const Call& call) {
  auto rows = ordered_json::array();
  for (const auto& finding : call.model().check(call.get<bool>("measure")))
    rows.push_back(finding_row(finding));
  return as_text(rows);
}

std::string run_on_files(const Call& call) {
  Session session{call.context().notices, call.context().progress};
  const auto report = run_command(call.byte_strings("words"), session, {});
  return report.rows ? as_text(*report.rows) : "[]";
}

const Verbs& verbs_without_shapes() {
  static const Verbs verbs{
      {"version", {[](const Call&) { return as_text(SHAPEMARK_VERSION); }}},
      {"convert", {[](const Call& call) {
         return as_text(convert({call.get<double>("value"), call.text("from")}, call.text("to")));
       }}},
      {"value_text",
       {[](const Call& call) { return as_text(to_string(given_value(call.arguments.at("value"), {}))); }}},
      {"run_on_files", {run_on_files}},
      {"open", {open_file}},
      {"close", {close_model}},
      {"save", {save_model}},
      {"export", {export_file}},
      {"run",
       {[](const Call& call) { return call.model().run(call.text("command"), call.byte_strings("words")); }}},
      {"query", {query_features}},
      {"structure", {list_structure}},
      {"item_id", {[](const Call& call) {
         const auto& structure = call.model().store().structure();
         return as_text(structure.items()[structure.index_of(call.text("item"))].id);
       }}},
      {"annotations", {[](const Call& call) { return write_json(call.model().annotations()); }}},
      {"check", {check_all}},
      {"diff", {[](const Call& call) {
         return as_text(compare_models(earlier_model(call).store(), call.model().store(),
                                       call.get<bool>("targets"), call.context()));
       }}},
      {"tag", {[](const Call& call) { return feature_rows(call.model().tag(given_feature(call))); }, true}},
      {"edit",
       {[](const Call& call) {
          return feature_rows(call.model().edit(call.text("query"), given_feature(call)));
        },
        true}},
      {"untag",
       {[](const Call& call) {
          return feature_rows(untag_features(
              call.model().store(), {call.text("query"), given_query_options(call)}, call.context()));
        },
        true}},
      {"accept",
       {[](const Call& call) {
          return feature_rows(call.model().accept(call.text("query"), given_shape_names(call)));
        },
        true}},
      {"classify",
       {[](const Call& call) { return as_text(call.model().classify(given_classification(call))); }, true}},
      {"strip",
       {[](const Call& call) {
          return as_text(changes_made(call.model().store(), [&] { call.model().strip(); }));
        },
        true}},
      {"apply", {apply_records, true}},
      {"define", {define_one, true}},
      {"recognize", {recognize_all, true}},
      {"carry", {carry_over, true}}};
  return verbs;
}

}  // namespace

std::string run_verb(const std::string& name, const Call& call) {
  // A damaged model is to raise an exception, and never to end the interpreter.
  catch_kernel_faults();
  const auto& verbs = verbs_without_shapes().contains(name) ? verbs_without_shapes() : verbs_with_shapes();
  const Verb& verb = verbs.at(name);
  if (call.holder.model) {
    call.holder.model->set_progress([to = call.holder.listener](std::size_t done, std::size_t total) {
      return !to->progress || to->progress(done, total);
    });
  }
  if (!verb.changes_records) return verb.run(call);
  std::string result;
  const auto work = [&] {
    result = verb.run(call);
    // Work that reports no progress is taken back after a stop all the same.
    call.conclude();
  };
  auto& store = call.model().store();
  call.get<bool>("dry_run") ? store.try_out(work) : store.change(work);
  return result;
}

}  // namespace shapemark::python
