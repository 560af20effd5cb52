#include "plugin/operations/open.hpp"

#include <fmt/core.h>

#include "model/io/file_kind.hpp"
#include "model/io/mapped_file.hpp"
#include "model/text/encoding.hpp"
#include "plugin/store/step_model.hpp"

namespace shapemark {

std::shared_ptr<AnnotatedModel> open_model(const std::filesystem::path& path, const OpenOptions& options,
                                           const std::filesystem::path& output) {
  const auto kind = file_kind(path);
  if (kind == FileKind::xbf || kind == FileKind::brep || kind == FileKind::iges)
    return kernel_files().open_document(path, options.notices);
  if (kind != FileKind::step && kind != FileKind::other) {
    throw InputError{
        fmt::format("{}: a model is a .stp, .step, .stpz, .xbf, .brep or .iges file", path.string())};
  }
  return std::make_shared<StepModel>(path, options, output);
}

std::string read_text(const std::filesystem::path& path, const std::string& encoding,
                      const Notices& notices) {
  return decode_text(read_bytes(path), encoding, path.string(), notices);
}

}  // namespace shapemark
