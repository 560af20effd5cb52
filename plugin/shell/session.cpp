#include "plugin/shell/session.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/io/file_kind.hpp"
#include "model/io/file_lock.hpp"
#include "model/text/strings.hpp"
#include "plugin/operations/export.hpp"
#include "plugin/operations/open.hpp"
#include "plugin/operations/replaced_file.hpp"
#include "plugin/shell/terminal.hpp"

namespace shapemark {
namespace {

/// How the command line spells an argument of an operation.
std::string flag_for(std::string argument) {
  static const std::map<std::string, std::string> unlike{{"allowed_folders", "allow-folder"},
                                                         {"assignments", "set"},
                                                         {"classes", "class"},
                                                         {"classified_as", "as"},
                                                         {"items", "item"},
                                                         {"items_where", "items"},
                                                         {"length_unit", "units"},
                                                         {"libraries", "library"},
                                                         {"values", "value"}};
  if (const auto found = unlike.find(argument); found != unlike.end()) argument = found->second;
  std::ranges::replace(argument, '_', '-');
  return "--" + argument;
}

std::string destination(const std::string& model, const Arguments& arguments) {
  const auto output = arguments.find("--output");
  if (!output && !arguments.has("--in-place"))
    throw InputError{fmt::format("this changes {}: give -o OUT or --in-place", model)};
  // A STEP file may have any name.
  if (output || file_kind(model) != FileKind::other) require_model_format(output.value_or(model));
  return output.value_or(model);
}

}  // namespace

Session::Session(Notices notices, Progress progress)
    : context_{Notices{[this, sink = std::move(notices)](const std::string& message) {
                 sink(with_flags(message));
               }},
               std::move(progress)} {}

std::string Session::with_flags(const std::string& message) const {
  std::string text = message;
  for (auto open = text.find('`'); open != std::string::npos; open = text.find('`', open + 1)) {
    const auto close = text.find('`', open + 1);
    if (close == std::string::npos) break;
    const auto flag = flag_for(text.substr(open + 1, close - open - 1));
    const auto is_it = [&](const Parameter& one) {
      return one.name == flag || one.name.ends_with("," + flag);
    };
    if (std::ranges::any_of(parameters_, is_it))
      text.replace(open, close + 1 - open, flag == "--output" ? "-o" : flag);
  }
  return text;
}

OpenOptions Session::open_options(const Arguments& arguments) const {
  const auto folders = arguments.all("--allow-folder");
  return {arguments.get("--encoding"), {folders.begin(), folders.end()}, notices()};
}

std::shared_ptr<AnnotatedModel> Session::open(const std::string& name, const Arguments& arguments) {
  if (auto model = held(name)) return model;
  return open_model(name, open_options(arguments));
}

Report Session::change(const std::string& name, const Arguments& arguments,
                       const std::function<Report(AnnotatedModel&)>& edit) {
  if (arguments.has("--output") && arguments.has("--in-place"))
    throw InputError{"give -o OUT or --in-place, not both"};
  Report report;
  auto model = held(name);
  if (model && arguments.has("--dry-run")) {
    model->try_out([&] { report = edit(*model); });
    return report;
  }
  if (model && !arguments.has("--output")) {
    model->change([&] { report = edit(*model); });
    return report;
  }
  if (arguments.has("--dry-run")) return edit(*open(name, arguments));

  const auto output = destination(name, arguments);
  const FileLock lock{output, notices()};
  const auto open_source = model ? nullptr : prepare_change(name, open_options(arguments), output);
  const ReplacedFile replaced{output, model ? model->name() : name};
  const auto edit_and_save = [&] {
    report = edit(*model);
    confirm_replacing(replaced, *model);
    model->save(output, false);
  };
  if (model) {
    model->try_out(edit_and_save);
  } else {
    model = open_source();
    edit_and_save();
  }
  return report;
}

void Session::confirm_replacing(const ReplacedFile& replaced, AnnotatedModel& model) const {
  const auto loss = replaced.loss(model);
  if (!loss) return;
  const auto answer = owns_process() ? ask_on_terminal(*loss + ". Replace it?") : std::nullopt;
  if (!answer) return notices()(fmt::format("warning: {}, and is replaced", *loss));
  if (!*answer) throw Cancelled{replaced.name() + " is left as it was"};
}

std::vector<ShapeName> Session::shapes_named(const std::string& piece) const {
  std::vector<ShapeName> names;
  for (auto& word : split(piece, ' ')) {
    if (!word.empty()) names.emplace_back(std::move(word));
  }
  return names;
}

}  // namespace shapemark
