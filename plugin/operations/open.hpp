#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>

#include <shapemark/requests.hpp>

#include "plugin/store/annotated_model.hpp"

namespace shapemark {

/// The model in a STEP, XBF, BREP or IGES file. Only STEP is opened without the kernel.
[[nodiscard]] std::shared_ptr<AnnotatedModel> open_model(const std::filesystem::path& path,
                                                         const OpenOptions& options);

/// For a model that is going to be changed and saved at `output`. The result opens it, and it takes no memory
/// before that, though its copying may have begun. Both throw as `open_model` does.
[[nodiscard]] std::function<std::shared_ptr<AnnotatedModel>()> prepare_change(
    const std::filesystem::path& path, const OpenOptions& options, const std::filesystem::path& output);

/// A text file as UTF-8, decoded as `encoding` says or else as it looks.
[[nodiscard]] std::string read_text(const std::filesystem::path& path, const std::string& encoding,
                                    const Notices& notices);

}  // namespace shapemark
