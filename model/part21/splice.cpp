#include "model/part21/splice.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include <fmt/core.h>

#include "model/part21/file_state.hpp"

namespace shapemark::part21 {
namespace {

/// More instances than any change adds.
constexpr Id room_for_new_numbers = Id{1} << 32;

void append_with_line_end(std::string& to, std::string_view text, std::string_view line_end) {
  for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n')) {
    to.append(text.substr(0, at)).append(line_end);
    text.remove_prefix(at + 1);
  }
  to.append(text);
}

}  // namespace

Id Splice::first_free_id() const {
  const auto& sought = file_->state_->highest_number;
  const Id highest = sought.valid() ? sought.get() : file_->highest_number_used();
  if (highest > std::numeric_limits<Id>::max() - room_for_new_numbers) {
    throw InputError{
        fmt::format("{}: #{} leaves no entity numbers for new instances", file_->name(), highest)};
  }
  return highest + 1;
}

void Splice::append(std::string_view text) {
  append_with_line_end(appended_, text, file_->line_end());
}

void Splice::replace(Id id, std::string_view text) {
  std::string bytes;
  append_with_line_end(bytes, text, file_->line_end());
  replace_range(file_->range_of(id), std::move(bytes));
}

void Splice::remove(Id id) {
  auto range = file_->range_of(id);
  if (file_->text().substr(range.end).starts_with('\r')) ++range.end;
  if (file_->text().substr(range.end).starts_with('\n')) ++range.end;
  replace_range(range, {});
}

void Splice::replace_range(Range range, std::string bytes) {
  changes_.push_back({range, std::move(bytes)});
}

std::vector<std::string_view> Splice::pieces() const {
  std::vector<std::pair<Range, std::string_view>> ordered;
  ordered.reserve(changes_.size() + 1);
  for (const auto& change : changes_) ordered.emplace_back(change.range, change.bytes);
  if (!appended_.empty()) ordered.emplace_back(Range{file_->data_end(), file_->data_end()}, appended_);
  std::ranges::stable_sort(ordered, {}, [](const auto& change) {
    return std::pair{change.first.begin, change.first.end};
  });

  const auto text = file_->text();
  std::vector<std::string_view> pieces;
  std::size_t copied = 0;
  for (const auto& [range, bytes] : ordered) {
    if (range.begin < copied || range.end < range.begin || range.end > text.size()) {
      throw Error{fmt::format("{}, line {}: two changes overlap here; nothing was written", file_->name(),
                              file_->line_at(range.begin))};
    }
    if (range.begin > copied) pieces.push_back(text.substr(copied, range.begin - copied));
    if (!bytes.empty()) pieces.push_back(bytes);
    copied = range.end;
  }
  pieces.push_back(text.substr(copied));
  return pieces;
}

std::string Splice::text() const {
  const auto all = pieces();
  std::size_t size = 0;
  for (const auto piece : all) size += piece.size();
  std::string joined;
  joined.reserve(size);
  for (const auto piece : all) joined += piece;
  file_->envelope().check_intact();
  return joined;
}

std::shared_ptr<const File> Splice::result() const {
  return std::shared_ptr<const File>{new File{file_->state_->envelope, text(), file_->options()}};
}

void Splice::save(const std::filesystem::path& path) const {
  const bool changed =
      !empty() || (!file_->state_->changed_text.empty() && file_->text() != file_->envelope().text());
  file_->envelope().write(path, pieces());
  if (changed && file_->is_signed()) {
    file_->options().notices(
        fmt::format("warning: {} is signed, and its signature holds only for the text that was signed, not "
                    "for {} as changed",
                    file_->name(), path.string()));
  }
}

}  // namespace shapemark::part21
