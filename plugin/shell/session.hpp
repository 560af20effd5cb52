#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <shapemark/requests.hpp>

#include "plugin/operations/context.hpp"
#include "plugin/shell/command.hpp"
#include "plugin/store/annotated_model.hpp"

namespace shapemark {

class ReplacedFile;

/// A command's surroundings: files on the command line, documents and shape variables in DRAW.
class Session {
 public:
  explicit Session(Notices notices, Progress progress = {});
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  virtual ~Session() = default;

  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] const Notices& notices() const { return context_.notices; }
  /// From now on, notices call the arguments of operations by the flags among these parameters.
  void speak_of(std::vector<Parameter> parameters) { parameters_ = std::move(parameters); }
  /// A message of an operation, with "--item" for "`item`" and so on.
  [[nodiscard]] std::string with_flags(const std::string& message) const;

  [[nodiscard]] OpenOptions open_options(const Arguments& arguments) const;
  /// The model that `name` stands for, to read: one that the session holds, or else a file.
  [[nodiscard]] std::shared_ptr<AnnotatedModel> open(const std::string& name, const Arguments& arguments);
  /// Opens a model, lets `edit` change it, and keeps the result unless that throws or it is a --dry-run.
  ///
  /// A file demands -o or --in-place before any work, is locked, and is written atomically. A model that the
  /// session holds is changed in one undo step; with -o it stays as it is, and the file gets the change.
  virtual Report change(const std::string& name, const Arguments& arguments,
                        const std::function<Report(AnnotatedModel&)>& edit);
  /// Asks on a terminal, and warns elsewhere, if writing `model` over that file would destroy other work.
  /// Throws Cancelled if the answer is no.
  void confirm_replacing(const ReplacedFile& replaced, AnnotatedModel& model) const;

  /// The shapes that one piece of --on names.
  [[nodiscard]] virtual std::vector<ShapeName> shapes_named(const std::string& piece) const;
  /// Whether `name` is a model of the session, which comes before a file or folder of that name.
  [[nodiscard]] virtual bool holds(const std::string& /*name*/) const { return false; }
  /// Whether this is a program of its own, which may fork, handle signals and use the terminal.
  [[nodiscard]] virtual bool owns_process() const { return false; }

 protected:
  /// The session's model of this name, or null for a file.
  [[nodiscard]] virtual std::shared_ptr<AnnotatedModel> held(const std::string& /*name*/) { return nullptr; }

 private:
  Context context_;
  std::vector<Parameter> parameters_;
};

}  // namespace shapemark
