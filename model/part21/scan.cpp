#include "model/part21/scan.hpp"

#include <algorithm>
#include <exception>
#include <limits>
#include <mutex>

#include <fmt/core.h>

#include "model/io/parallel.hpp"
#include "model/part21/huge_pages.hpp"
#include "model/text/strings.hpp"

namespace shapemark::part21 {
namespace {

/// Fewer than real files average, so that the entries seldom have to move. Untouched room costs nothing.
constexpr std::size_t bytes_per_reserved_entry = 40;
/// With several each, threads finish together, and few entries wait to be adopted.
constexpr std::size_t shares_per_thread = 16;

/// Instances that follow each other. Threads write to neighbouring runs, so each has cache lines of its own.
struct alignas(128) Run {
  const char* begin{};
  const char* end{};  ///< Of the blanks after the last one.
  std::vector<Entry> entries;
  TypeTable types;
  bool failed{};
  bool finished{};
};

/// An entry's bit fields, set in place, would read each fresh page before writing it: two faults for one.
void append(std::vector<Entry>& entries, Id id, std::uint64_t offset, std::uint32_t type) {
  const Entry entry{id, offset, type};
  entries.insert(entries.end(), &entry, &entry + 1);
}

Id take_instance_name(Cursor& cursor) {
  cursor.expect('#');
  const auto id = cursor.take_number();
  if (!id && is_digit(cursor.peek())) {
    throw SyntaxError{cursor.position(), fmt::format("this entity number is past the limit of {}",
                                                     std::numeric_limits<Id>::max())};
  }
  if (!id) cursor.fail_expecting("an entity number");
  cursor.expect('=');
  return *id;
}

PlainInstance take_any_instance(Cursor& cursor) {
  const Id id = take_instance_name(cursor);
  cursor.skip_blanks();
  const char* const start = cursor.position();
  if (cursor.peek() == '&')
    throw SyntaxError{start, "&SCOPE, which the standard withdrew in 2002, is not read"};
  cursor.skip_statement();
  const std::string_view body{start, cursor.position()};
  return {id, body, body.find('(')};
}

/// Adds the instances that start before `until`, up to the first thing that is no instance.
void scan_instances(std::string_view text, PlainReader read_plain, Cursor& cursor, const char* until,
                    Run& run) {
  for (cursor.skip_blanks(); cursor.position() < until && cursor.peek() == '#'; cursor.skip_blanks()) {
    const auto offset = static_cast<std::uint64_t>(cursor.position() - text.data());
    auto instance = read_plain ? read_plain(cursor.rest()) : PlainInstance{};
    auto type = instance.body.empty()
                    ? TypeTable::none
                    : run.types.add_from(instance.body, instance.type_length, text.data() + text.size());
    if (type == TypeTable::none) {
      instance = take_any_instance(cursor);
      type = run.types.add_from(instance.body, instance.type_length, text.data() + text.size());
    }
    cursor.move_to(instance.body.data() + instance.body.size());
    append(run.entries, instance.id, offset, type);
  }
  run.end = cursor.position();
}

/// The first place from `from` on that looks like the start of an instance. It may be in a string.
std::size_t likely_instance(std::string_view text, std::size_t from) {
  for (auto at = text.find(';', from); at != std::string_view::npos; at = text.find(';', at + 1)) {
    const auto next = text.find_first_not_of(" \t\r\n", at + 1);
    if (next != std::string_view::npos && text[next] == '#') return next;
  }
  return text.size();
}

/// Threads scan ahead from guessed starts. A run is used only if the scan from the top of the file arrives
/// exactly at its start, so a guess that lay in a string or a comment costs time and nothing else.
class Scanner {
 public:
  Scanner(std::string_view text, const ScanMethod& method)
      : text_{text}, method_{method}, cursor_{text, method.search} {}

  Layout read() {
    if (!cursor_.take_word("ISO-10303-21")) refuse_other_format();
    cursor_.expect(';');
    if (!cursor_.take_word("HEADER")) cursor_.fail_expecting("HEADER");
    cursor_.expect(';');
    read_header();
    while (!cursor_.take_word("END-ISO-10303-21")) read_section();
    if (layout_.data_end == 0) throw SyntaxError{cursor_.position(), "the file has no DATA section"};
    const auto signature = cursor_.rest().find("SIGNATURE");
    layout_.is_signed |= cursor_.rest().find("ENDSEC", signature) != std::string_view::npos;
    layout_.entries = std::move(all_.entries);
    layout_.types = all_.types.sets();
    return std::move(layout_);
  }

 private:
  [[noreturn]] void refuse_other_format() const {
    const auto rest = cursor_.rest();
    if (rest.empty()) throw SyntaxError{rest.data(), "not a STEP file: it is empty"};
    if (rest.starts_with("version https://git-lfs")) {
      throw SyntaxError{rest.data(), "not a STEP file, but a Git LFS pointer to one; run git lfs pull"};
    }
    constexpr std::size_t shown = 20;
    throw SyntaxError{
        rest.data(),
        fmt::format("not a STEP file: it starts with \"{}\", not with ISO-10303-21", excerpt(rest, shown))};
  }

  bool take_section_end() {
    if (!cursor_.take_word("ENDSEC")) return false;
    cursor_.expect(';');
    return true;
  }

  void read_header() {
    while (!take_section_end()) {
      const char* const begin = cursor_.position();
      if (!is_letter(cursor_.peek()) && cursor_.peek() != '!' && cursor_.peek() != ';') {
        cursor_.fail_expecting("a header entry or ENDSEC");
      }
      cursor_.skip_statement();
      layout_.header.emplace_back(begin, cursor_.position());
    }
  }

  void read_section() {
    if (cursor_.take_word("DATA")) {
      cursor_.skip_blanks();
      const auto parameters = cursor_.peek() == '(' ? cursor_.take_value() : std::string_view{};
      cursor_.expect(';');
      read_data();
      layout_.sections.push_back({parameters, layout_.data_end});
    } else if (cursor_.take_word("ANCHOR") || cursor_.take_word("REFERENCE")) {
      cursor_.expect(';');
      read_links();
    } else if (cursor_.take_word("SIGNATURE")) {
      layout_.is_signed = true;
      skip_past("ENDSEC");
      cursor_.expect(';');
    } else {
      cursor_.fail_expecting("DATA or END-ISO-10303-21");
    }
  }

  void skip_past(std::string_view mark) {
    const auto at = cursor_.rest().find(mark);
    if (at == std::string_view::npos)
      throw SyntaxError{cursor_.position(), "the file ends in this section; it is truncated"};
    cursor_.move_to(cursor_.position() + at + mark.size());
  }

  /// The entries of these sections have addresses in angle brackets, which may hold any character, and tags
  /// in
  /// braces, where a string ends in other ways than in an instance.
  void read_links() {
    while (!take_section_end()) {
      if (cursor_.peek() == '#') layout_.external_ids.push_back(take_instance_name(cursor_));
      while (!cursor_.take(';')) {
        if (cursor_.at_end())
          throw SyntaxError{cursor_.position(), "the file ends in this section; it is truncated"};
        const char c = cursor_.peek();
        cursor_.move_to(cursor_.position() + 1);
        if (c == '<') skip_past(">");
        if (c == '\'') skip_past("'");
      }
    }
  }

  void read_data() try {
    if (layout_.data_end == 0) scan_ahead();
    for (cursor_.skip_blanks(); cursor_.peek() == '#' || cursor_.peek() == ';'; cursor_.skip_blanks()) {
      if (cursor_.take(';')) continue;
      while (next_run_ < ahead_.size() &&
             (ahead_[next_run_].failed || ahead_[next_run_].begin < cursor_.position()))
        ++next_run_;
      const char* const until =
          next_run_ < ahead_.size() ? ahead_[next_run_].begin : text_.data() + text_.size();
      if (until == cursor_.position()) {
        adopt(ahead_[next_run_++]);
      } else {
        scan_instances(text_, method_.read_plain, cursor_, until, all_);
      }
    }
    layout_.data_end = static_cast<std::size_t>(cursor_.position() - text_.data());
    if (!take_section_end()) cursor_.fail_expecting("an instance or ENDSEC");
  } catch (const std::length_error& error) {
    throw SyntaxError{cursor_.position(), error.what()};
  }

  void scan_ahead() {
    const auto start = static_cast<std::size_t>(cursor_.position() - text_.data());
    const auto size = text_.size() - start;
    const unsigned threads = method_.threads > 0 ? method_.threads : core_count();
    const auto shares = std::min(threads * shares_per_thread, size / method_.smallest_share);
    reserve_in_huge_pages(all_.entries, size / bytes_per_reserved_entry);
    if (threads < 2 || shares < 2) return;
    ahead_.resize(shares);
    for (std::size_t i = 0; i < shares; ++i)
      ahead_[i].begin = text_.data() + likely_instance(text_, start - 1 + i * (size / shares));
    cursor_.skip_blanks();
    run_in_parallel(
        shares, [&](std::size_t i) { scan_share(i); }, threads);
  }

  void scan_share(std::size_t i) {
    auto& run = ahead_[i];
    const char* const until = i + 1 < ahead_.size() ? ahead_[i + 1].begin : text_.data() + text_.size();
    Cursor cursor{text_, method_.search};
    cursor.move_to(run.begin);
    try {
      run.entries.reserve(static_cast<std::size_t>(until - run.begin) / bytes_per_reserved_entry);
      scan_instances(text_, method_.read_plain, cursor, until, run);
    } catch (const std::exception&) {
      run.failed = true;  // If the fault is real, the scan from the top meets it again.
    }
    // Runs are adopted while others are scanned, so that their room is used again.
    const std::scoped_lock lock{adopting_};
    run.finished = true;
    while (next_run_ < ahead_.size() && ahead_[next_run_].finished && !ahead_[next_run_].failed &&
           ahead_[next_run_].begin == cursor_.position())
      adopt(ahead_[next_run_++]);
  }

  void adopt(Run& run) {
    std::vector<std::uint32_t> numbers;
    numbers.reserve(run.types.sets().size());
    for (const auto& types : run.types.sets()) numbers.push_back(all_.types.add(types));
    for (auto& entry : run.entries) entry.type = numbers[entry.type];
    all_.entries.insert(all_.entries.end(), run.entries.begin(), run.entries.end());
    cursor_.move_to(run.end);
    run = {};
  }

  std::string_view text_;
  ScanMethod method_;
  Cursor cursor_;
  Layout layout_;
  Run all_;
  std::vector<Run> ahead_;
  std::size_t next_run_{};
  std::mutex adopting_;
};

}  // namespace

Layout scan(std::string_view text, const ScanMethod& method) {
  return Scanner{text, method}.read();
}

}  // namespace shapemark::part21
