#include "plugin/operations/export.hpp"
#include "plugin/operations/replaced_file.hpp"

#include "model/io/file_lock.hpp"
#include "plugin/commands/options.hpp"
#include "plugin/commands/reports.hpp"
#include "plugin/commands/verbs.hpp"
#include "plugin/shell/shown_units.hpp"

namespace shapemark {

namespace {

Report run_export(const Arguments& arguments, Session& session) {
  const auto output = arguments.get("--output");
  ExportOptions options{.mirror = arguments.has("--mirror"), .length_unit = given_length_unit(arguments)};
  if (arguments.has("--where")) options.only = given_selection(arguments, "--where");
  // The output may be the model's own file.
  const FileLock lock{output, session.notices()};
  const ReplacedFile replaced{output, arguments.get("MODEL")};
  options.before_writing = [&](AnnotatedModel& model) { session.confirm_replacing(replaced, model); };
  export_model(*session.open(arguments.get("MODEL"), arguments), output, options, session.context());
  return {};
}

Report run_strip(const Arguments& arguments, Session& session) {
  return session.change(arguments.get("MODEL"), arguments, [&](AnnotatedModel& model) {
    if (arguments.has("--dry-run")) return report_of_changes(model, [&] { model.strip(); });
    model.strip();
    return Report{};
  });
}

}  // namespace

Command export_command() {
  return {.name = "export",
          .summary = "Write a model as STEP, XBF, JSON, CSV, a workbook, glTF or a web page",
          .example =
              "shapemark export part.stp -o features.csv\n"
              "shapemark export part.stp --mirror -o for_supplier.stp",
          .parameters = {{"MODEL", "", "The model", Parameter::Count::required},
                         {"-o,--output", "OUT",
                          "A .stp, .step, .stpz, .xbf, .json, .csv, .xlsx, .glb or .html file",
                          Parameter::Count::required},
                         {"--mirror", "",
                          "Also write features as layers, colours and attributes for other CAD systems"},
                         {"--where", "QUERY", "Write only the features that match"}},
          .lists = false,
          .run = run_export};
}

Command strip_command() {
  return {.name = "strip",
          .summary = "Remove all annotations, which gives back the original STEP file",
          .example = "shapemark strip tagged.stp -o original.stp",
          .parameters = {{"MODEL", "", "The model", Parameter::Count::required}},
          .changes_model = true,
          .lists = false,
          .run = run_strip};
}

}  // namespace shapemark
