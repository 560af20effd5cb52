#include "model/io/envelope.hpp"

#include <system_error>

#include <shapemark/errors.hpp>

#include "model/io/atomic_write.hpp"
#include "model/io/early_write.hpp"
#include "model/io/file_kind.hpp"
#include "model/io/file_version.hpp"
#include "model/io/gzip.hpp"
#include "model/io/mapped_file.hpp"
#include "model/io/zip_archive.hpp"
#include "model/text/strings.hpp"
#include "model/text/transcode.hpp"
#include "model/text/unicode_form.hpp"

namespace shapemark {

Envelope::Envelope(const std::filesystem::path& path)
    : name_{path.string()},
      path_{path},
      version_{file_version(path)},
      file_{std::make_unique<MappedFile>(path)},
      stored_{file_->bytes()} {
  unwrap();
}

Envelope::Envelope(std::string bytes, std::string name)
    : name_{std::move(name)}, bytes_{std::move(bytes)}, stored_{bytes_} {
  unwrap();
}

Envelope::~Envelope() = default;

void Envelope::unwrap() {
  text_ = stored_;
  if (is_gzip(stored_)) text_ = converted_ = gunzip(stored_, name_);
  if (is_zip(stored_)) text_ = converted_ = unzip_model(stored_, name_);
  wide_form_ = wide_form_of(text_);
  if (!is_wide()) return;
  auto narrow = transcode(text_, wide_form_, "UTF-8");
  wide_remainder_ = text_.substr(narrow.consumed);
  text_ = converted_ = std::move(narrow.text);
}

void Envelope::check_intact() const {
  if (file_) file_->check_unchanged();
}

std::string Envelope::widen(std::span<const std::string_view> pieces) const {
  std::string narrow;
  for (const auto piece : pieces) narrow += piece;
  auto wide = transcode(narrow, "UTF-8", wide_form_);
  if (wide.consumed < narrow.size())
    throw InputError{name_ + ": the new text cannot be written as " + wide_form_};
  return std::move(wide.text) + wide_remainder_;
}

std::string Envelope::pack(const std::filesystem::path& target,
                           std::span<const std::string_view> pieces) const {
  if (is_gzip(stored_)) return gzip(pieces, stored_);
  if (equal_ignoring_case(target.extension().string(), ".gz")) return gzip(pieces);
  if (is_zip(stored_)) return rezip_model(stored_, name_, pieces);
  return zip_model(target.stem().string() + ".stp", pieces);
}

void Envelope::expect_write(const std::filesystem::path& target) const {
  if (!file_ || !file_->is_mapped() || text_.data() != stored_.data() || has_packed_name(target)) return;
  const std::scoped_lock lock{write_mutex_};
  try {
    early_ = std::make_unique<EarlyWrite>(target, *file_);
  } catch (const FileError&) {
    return;
  } catch (const std::system_error&) {
    return;  // There is no thread to be had.
  }
}

void Envelope::write(const std::filesystem::path& target, std::span<const std::string_view> pieces) const {
  std::error_code missing;
  const bool in_place = !path_.empty() && std::filesystem::equivalent(path_, target, missing);
  const bool was_packed = is_gzip(stored_) || is_zip(stored_);
  std::string converted;
  std::string_view whole;
  const auto convert_to = [&](std::string bytes) {
    whole = converted = std::move(bytes);
    pieces = {&whole, 1};
  };
  if (is_wide()) convert_to(widen(pieces));
  if (in_place ? was_packed : has_packed_name(target)) convert_to(pack(target, pieces));

  const std::scoped_lock lock{write_mutex_};
  const auto confirm = [&] {
    check_intact();
    if (in_place && file_version(path_) != version_) {
      throw FileError{name_ + ": another program changed the file after it was read; nothing was written"};
    }
  };
  const bool finished = early_ && std::exchange(early_, nullptr)->finish(target, pieces, confirm);
  if (!finished) write_atomically(target, pieces, confirm);
  if (in_place) version_ = file_version(path_);
}

}  // namespace shapemark
