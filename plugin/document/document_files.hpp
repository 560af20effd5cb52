#pragma once

#include <filesystem>
#include <memory>

#include "plugin/store/annotated_model.hpp"

namespace shapemark {

class StepModel;

/// Reads an XBF, BREP or IGES file, by its extension, into a new document.
/// Throws FileError or InputError, with the file's name and the cause.
[[nodiscard]] std::unique_ptr<AnnotatedModel> open_document(const std::filesystem::path& path,
                                                            const Notices& notices);

/// Writes a STEP model, with its records and its text, as an XBF document, atomically.
void save_as_document(StepModel& model, const std::filesystem::path& path, const Notices& notices = {});

}  // namespace shapemark
