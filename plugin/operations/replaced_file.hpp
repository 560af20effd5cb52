#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "plugin/store/annotated_model.hpp"

namespace shapemark {

/// What a STEP or XBF file holds that an output is about to replace. The file is read and closed at once:
/// make this before opening the model, and two large files are never in memory together.
class ReplacedFile {
 public:
  /// Holds nothing if there is no model to read at `path`, or if that is the `source` of the output.
  ReplacedFile(const std::filesystem::path& path, const std::filesystem::path& source);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// What writing `model` over it would lose: another model, or annotations that `model` lacks.
  [[nodiscard]] std::optional<std::string> loss(AnnotatedModel& model) const;

 private:
  struct Content {
    std::vector<std::string> items;
    std::vector<std::size_t> face_counts;  ///< Of the first items.
    Annotations annotations;
  };
  [[nodiscard]] bool has_design_of(AnnotatedModel& model) const;

  std::string name_;
  std::optional<Content> content_;
};

}  // namespace shapemark
