#include "plugin/commands/export.hpp"

#include <fmt/core.h>

#include "model/io/atomic_write.hpp"
#include "model/io/file_kind.hpp"
#include "model/io/file_lock.hpp"
#include "model/json/document.hpp"
#include "model/table/csv_writer.hpp"

namespace shapemark {

void export_model(Session& session, AnnotatedModel& model, const std::filesystem::path& path, bool mirror) {
  const auto kind = file_kind(path);
  if (mirror && kind != FileKind::step) {
    throw InputError{fmt::format("{}: --mirror is for STEP files only", path.string())};
  }
  switch (kind) {
    case FileKind::step:
    case FileKind::xbf:
      return model.save(path, mirror);
    case FileKind::json:
      return write_atomically(path, write_json(model.annotations()));
    case FileKind::csv:
      return write_atomically(path, write_csv(model.annotations(), model.structure()));
    case FileKind::glb:
    case FileKind::html:
      return session.kernel().save_scene(model, path, session.notices());
    default:
      throw InputError{fmt::format(
          "{}: the extension names no format; use .stp, .step, .stpz, .xbf, .json, .csv, .glb or .html",
          path.string())};
  }
}

Command export_command() {
  return {.name = "export",
          .summary = "Write a model as STEP, XBF, JSON, CSV, glTF or a web page",
          .example =
              "shapemark export part.stp -o features.csv\n"
              "shapemark export part.stp --mirror -o for_supplier.stp",
          .parameters = {{"MODEL", "", "The model", Parameter::Count::required},
                         {"-o,--output", "OUT", "A .stp, .step, .stpz, .xbf, .json, .csv, .glb or .html file",
                          Parameter::Count::required},
                         {"--mirror", "",
                          "Also write features as layers, colours and attributes for other CAD systems"}},
          .run = [](const Arguments& arguments, Session& session) {
            // The output may be the model's own file.
            const FileLock lock{arguments.get("--output"), session.notices()};
            export_model(session, *session.open(arguments.get("MODEL"), arguments), arguments.get("--output"),
                         arguments.has("--mirror"));
            return Report{};
          }};
}

Command strip_command() {
  return {.name = "strip",
          .summary = "Remove all annotations, which gives back the original STEP file",
          .example = "shapemark strip tagged.stp -o original.stp",
          .parameters = {{"MODEL", "", "The model", Parameter::Count::required}},
          .changes_model = true,
          .run = [](const Arguments& arguments, Session& session) {
            session.change(arguments.get("MODEL"), arguments, [](AnnotatedModel& model) { model.strip(); });
            return Report{};
          }};
}

}  // namespace shapemark
