#pragma once

#include <filesystem>
#include <tuple>
#include <vector>

#include "plugin/store/step_model.hpp"
#include "tests/plugin/shapes/chosen_reader.hpp"
#include "tests/support/files.hpp"

namespace shapemark::test {

/// For a model whose shapes have not been asked for yet.
inline void use_kernels_reader(StepModel& model) {
  const ChosenReader reader{"kernel"};
  std::ignore = model.shapes();
}

inline std::vector<std::filesystem::path> real_step_files() {
  auto files = corpus_models();
  for (const auto& entry : std::filesystem::directory_iterator{shared_path("parts")}) {
    if (entry.path().extension() == ".stp") files.push_back(entry.path());
  }
  return files;
}

inline std::vector<std::filesystem::path> labelled_step_files() {
  std::vector<std::filesystem::path> files;
  for (const auto* set : {"labelled/mfcad/step", "labelled/mfcadpp/step"}) {
    for (const auto& entry : std::filesystem::directory_iterator{shared_path(set)})
      files.push_back(entry.path());
  }
  return files;
}

}  // namespace shapemark::test
