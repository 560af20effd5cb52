#include "model/part21/file.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/io/parallel.hpp"
#include "model/part21/file_state.hpp"
#include "model/text/encoding.hpp"

namespace shapemark::part21 {
namespace {

constexpr std::size_t flaws_named = 5;

std::string_view last_line_end(std::string_view text) {
  const auto at = text.find_last_of("\r\n");
  if (at == std::string_view::npos) return "";
  if (text[at] == '\r') return "\r";
  return at > 0 && text[at - 1] == '\r' ? "\r\n" : "\n";
}

}  // namespace

std::shared_ptr<const File> File::open(const std::filesystem::path& path, ReadOptions options) {
  return std::shared_ptr<const File>{new File{std::make_shared<Envelope>(path), {}, std::move(options)}};
}

std::shared_ptr<const File> File::open_to_change(std::shared_ptr<const Envelope> envelope,
                                                 ReadOptions options) {
  const std::shared_ptr<File> file{new File{std::move(envelope), {}, std::move(options)}};
  file->state_->highest_number =
      start_aside(file->is_large(), [&self = *file] { return self.highest_number_used(); });
  return file;
}

std::shared_ptr<const File> File::from_text(std::string bytes, std::string name, ReadOptions options) {
  auto envelope = std::make_shared<Envelope>(std::move(bytes), std::move(name));
  return std::shared_ptr<const File>{new File{std::move(envelope), {}, std::move(options)}};
}

File::File(std::shared_ptr<const Envelope> envelope, std::string changed_text, ReadOptions options)
    : state_{std::make_unique<State>()} {
  auto& state = *state_;
  state.envelope = std::move(envelope);
  state.changed_text = std::move(changed_text);
  state.text = state.changed_text.empty() ? state.envelope->text() : state.changed_text;
  state.options = std::move(options);
  // An unknown encoding is refused now, not only in files that turn out to need one.
  if (!state.options.encoding.empty()) std::ignore = to_utf8("", state.options.encoding);
  try {
    state.index = std::make_unique<Index>(scan(state.text));
    state.line_end = last_line_end(state.text.substr(0, index().layout().data_end));
    find_flaws();
  } catch (const SyntaxError& error) {
    state.envelope->check_intact();
    throw InputError{fmt::format("{}, line {}: {}", name(), line_at(error.at - text().data()), error.what())};
  }
}

File::~File() {
  state_->highest_number = {};  // Waits for its thread, which reads the rest.
}

bool File::is_large() const {
  constexpr std::size_t smallest = 8 * limits::mebibyte;
  return text().size() >= smallest;
}

void File::find_flaws() {
  const auto& entries = index().layout().entries;
  std::size_t flaws = 0;
  const auto report = [&](const Entry& entry, const auto& cause) {
    if (++flaws > flaws_named) return;
    options().notices(fmt::format("{}, line {}: #{} {}", name(), line_at(entry.offset), entry.id, cause()));
  };
  for (const auto position : index().repeats()) {
    const auto& repeat = entries[position];
    const auto& first = *index().find(repeat.id);
    if (text_of(repeat) != text_of(first))
      state_->conflicts.try_emplace(repeat.id, std::size_t{repeat.offset});
    report(repeat, [&] {
      return fmt::format("is a duplicate id: it is also defined on line {}", line_at(first.offset));
    });
  }
  if (index().count_of(TypeTable::none) > 0) {
    for (const auto position : index().entries_of(TypeTable::none)) {
      report(entries[position], [] { return "is malformed: its type cannot be read"; });
    }
  }
  if (flaws > flaws_named)
    options().notices(fmt::format("{}: {} more flaws like these", name(), flaws - flaws_named));
}

const std::string& File::name() const {
  return state_->envelope->name();
}

const std::filesystem::path& File::path() const {
  return state_->envelope->path();
}

const ReadOptions& File::options() const {
  return state_->options;
}

std::string_view File::text() const {
  return state_->text;
}

const Envelope& File::envelope() const {
  return *state_->envelope;
}

std::string_view File::line_end() const {
  return state_->line_end;
}

const Index& File::index() const {
  return *state_->index;
}

bool File::is_signed() const {
  return index().layout().is_signed;
}

std::size_t File::size() const {
  return index().layout().entries.size() - index().repeats().size();
}

Id File::max_id() const {
  return index().max_id();
}

bool File::contains(Id id) const {
  return index().find(id) != nullptr;
}

std::vector<Id> File::ids() const {
  std::vector<Id> ids;
  ids.reserve(size());
  for (const auto& entry : index().layout().entries) {
    if (index().repeats().empty() || index().find(entry.id) == &entry) ids.push_back(entry.id);
  }
  return ids;
}

std::vector<Id> File::ids_of(std::string_view type) const {
  return ids_of_any({type});
}

std::vector<Id> File::ids_of_any(const std::vector<std::string_view>& types) const {
  const auto& entries = index().layout().entries;
  std::vector<Index::Position> positions;
  for (const auto type : types) {
    const auto sets = index().sets_by_type().find(type);
    if (sets == index().sets_by_type().end()) continue;
    for (const auto set : sets->second) {
      const auto more = index().entries_of(set);
      positions.insert(positions.end(), more.begin(), more.end());
    }
  }
  if (!index().repeats().empty()) {
    for (auto& position : positions)
      position = static_cast<Index::Position>(index().find(entries[position].id) - entries.data());
  }
  if (!std::ranges::is_sorted(positions)) std::ranges::stable_sort(positions);
  positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
  std::vector<Id> ids;
  ids.reserve(positions.size());
  for (const auto position : positions) ids.push_back(entries[position].id);
  return ids;
}

std::size_t File::count_of(std::string_view type) const {
  if (!index().repeats().empty()) return ids_of(type).size();
  std::size_t count = 0;
  if (const auto sets = index().sets_by_type().find(type); sets != index().sets_by_type().end()) {
    for (const auto set : sets->second) count += index().count_of(set);
  }
  return count;
}

std::vector<std::string_view> File::types() const {
  std::vector<std::string_view> names;
  for (const auto& [type, sets] : index().sets_by_type()) names.push_back(type);
  return names;
}

std::string_view File::type_of(Id id) const {
  const auto* entry = index().find(id);
  if (!entry) return {};
  const auto& types = index().layout().types[entry->type];
  return types.complex || types.names.empty() ? std::string_view{} : types.names.front();
}

std::span<const std::string> File::types_of(Id id) const {
  const auto* entry = index().find(id);
  return index().layout().types[entry ? entry->type : TypeTable::none].names;
}

bool File::is(Id id, std::string_view type) const {
  const auto names = types_of(id);
  return std::ranges::find(names, type) != names.end();
}

const Entry& File::entry_of(Id id) const {
  const auto* entry = index().find(id);
  if (!entry) {
    const auto users = referrers({&id, 1});
    if (!users.empty()) fail(users.front(), fmt::format("it refers to #{}, which does not exist", id));
    throw InputError{fmt::format("{}: there is no entity #{}", name(), id)};
  }
  if (const auto conflict = state_->conflicts.find(id); conflict != state_->conflicts.end()) {
    fail(id, fmt::format("duplicate id: it is defined again, differently, on line {}",
                         line_at(conflict->second)));
  }
  return *entry;
}

std::string_view File::text_of(const Entry& entry) const {
  Cursor cursor{text().substr(entry.offset)};
  const char* const begin = cursor.position();
  try {
    cursor.seek_in_statement('=');
    cursor.expect('=');
    cursor.skip_statement();
  } catch (const SyntaxError& error) {
    fail(entry.id, error.what());
  }
  return {begin, cursor.position()};
}

std::string_view File::text_of(Id id) const {
  return text_of(entry_of(id));
}

Range File::range_of(Id id) const {
  const auto& entry = entry_of(id);
  return {entry.offset, entry.offset + text_of(entry).size()};
}

std::size_t File::instance_before(std::size_t offset) const {
  const Entry* entry = offset == 0 ? nullptr : index().around(offset - 1);
  return entry == nullptr ? 0 : std::size_t{entry->offset};
}

Instance File::at(Id id) const {
  Cursor cursor{text_of(id)};
  cursor.seek_in_statement('=');
  return {*this, id, cursor.rest().substr(1)};
}

std::size_t File::line_at(std::size_t offset) const {
  constexpr std::size_t block = 16384;
  auto& lines = state_->lines;
  std::call_once(lines.counted, [&] {
    const auto start = text().substr(0, block);
    if (std::ranges::count(start, '\r') > 2 * std::ranges::count(start, '\n')) lines.end = '\r';
    lines.before_block.push_back(0);
    for (std::size_t at = 0; at < text().size(); at += block) {
      lines.before_block.push_back(lines.before_block.back() +
                                   std::ranges::count(text().substr(at, block), lines.end));
    }
  });
  offset = std::min(offset, text().size());
  return 1 + lines.before_block[offset / block] +
         std::ranges::count(text().substr(offset - offset % block, offset % block), lines.end);
}

std::string File::place_of(Id id) const {
  const auto* entry = index().find(id);
  return entry ? fmt::format("{}, line {}: #{}", name(), line_at(entry->offset), id)
               : fmt::format("{}: #{}", name(), id);
}

void File::fail(Id id, std::string_view cause) const {
  envelope().check_intact();
  throw InputError{fmt::format("{}: {}", place_of(id), cause)};
}

}  // namespace shapemark::part21
