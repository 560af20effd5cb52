#include "plugin/operations/open.hpp"

#include <fmt/core.h>

#include "model/io/envelope.hpp"
#include "model/io/file_kind.hpp"
#include "model/io/file_writer.hpp"
#include "model/io/mapped_file.hpp"
#include "model/part21/file.hpp"
#include "model/text/encoding.hpp"
#include "plugin/store/step_model.hpp"

namespace shapemark {
namespace {

bool is_read_as_step(const std::filesystem::path& path) {
  const auto kind = file_kind(path);
  return kind == FileKind::step || kind == FileKind::other;
}

/// A guess from before the scan. AP203 gets a new header, which shifts all that follows.
bool is_likely_to_keep_header(std::string_view text) {
  constexpr std::size_t longest_header = 65536;
  const auto start = text.substr(0, longest_header);
  const auto quote = start.find('\'', start.find("FILE_SCHEMA"));
  return quote == std::string_view::npos || part21::protocol_of(start.substr(quote + 1)) != "AP203";
}

}  // namespace

std::shared_ptr<AnnotatedModel> open_model(const std::filesystem::path& path, const OpenOptions& options) {
  const auto kind = file_kind(path);
  if (kind == FileKind::xbf || kind == FileKind::brep || kind == FileKind::iges)
    return kernel_files().open_document(path, options.notices);
  if (!is_read_as_step(path)) {
    throw InputError{
        fmt::format("{}: a model is a .stp, .step, .stpz, .xbf, .brep or .iges file", path.string())};
  }
  return std::make_shared<StepModel>(path, options);
}

std::function<std::shared_ptr<AnnotatedModel>()> prepare_change(const std::filesystem::path& path,
                                                                const OpenOptions& options,
                                                                const std::filesystem::path& output) {
  if (!is_read_as_step(path) || has_packed_name(path) || file_kind(output) == FileKind::xbf)
    return [=] { return open_model(path, options); };
  auto envelope = std::make_shared<const Envelope>(path);
  const bool copies = is_likely_to_keep_header(envelope->text());
  // An earlier output above this size is not in the page cache, and reading it needs the disk to itself.
  const bool waits = envelope->stored().size() > largest_cached_write;
  if (copies && !waits) envelope->expect_write(output);
  return [=] {
    if (copies && waits) envelope->expect_write(output);
    return std::make_shared<StepModel>(envelope, options);
  };
}

std::string read_text(const std::filesystem::path& path, const std::string& encoding,
                      const Notices& notices) {
  return decode_text(read_bytes(path), encoding, path.string(), notices);
}

}  // namespace shapemark
