#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "plugin/operations/select.hpp"

namespace shapemark {

struct ExportOptions {
  bool mirror{};                  ///< STEP also gets layers, colours and attributes for other CAD systems.
  std::optional<Selection> only;  ///< The features to write, in place of all.
  std::string length_unit;        ///< Of a workbook or a page. Empty leaves sizes as they are.
  /// Sees the model as it will be written, and may throw. It may be empty.
  std::function<void(AnnotatedModel&)> before_writing;
};

/// Writes a model in the format that the extension names: STEP, XBF, JSON, CSV, XLSX, glTF or HTML. Features
/// that have come off their shapes get a notice.
void export_model(AnnotatedModel& model, const std::filesystem::path& path, const ExportOptions& options,
                  const Context& context);

/// Throws InputError unless a file of this name can hold a model with its tags.
void require_model_format(const std::filesystem::path& path);

}  // namespace shapemark
