#include "model/table/csv_reader.hpp"

#include <algorithm>
#include <memory>

#include <csv.h>
#include <fmt/core.h>

#include <shapemark/errors.hpp>

#include "model/limits/limits.hpp"
#include "model/text/strings.hpp"
#include "model/units/numeral.hpp"
#include "model/units/unit.hpp"

namespace shapemark::table {
namespace {

using DecimalMark = ValueContext::DecimalMark;

/// The header is looked for in this much of the text.
constexpr std::size_t rows_searched = 50;
constexpr std::size_t bytes_searched = limits::mebibyte;

struct Parsed {
  std::vector<Row> rows;  ///< Those that are not empty.
  Row open{1};
  bool ends_in_quotes{};
};

void add_cell(void* text, std::size_t size, void* parsed) {
  const std::string_view cell = size == 0 ? "" : std::string_view{static_cast<const char*>(text), size};
  static_cast<Parsed*>(parsed)->open.cells.emplace_back(trim(cell));
}

void end_row(int /*terminator*/, void* context) {
  auto& parsed = *static_cast<Parsed*>(context);
  const std::size_t next = parsed.open.number + 1;
  if (!std::ranges::all_of(parsed.open.cells, &std::string::empty))
    parsed.rows.push_back(std::move(parsed.open));
  parsed.open = {next};
}

Parsed parse_rows(std::string_view text, char delimiter) {
  csv_parser parser{};
  csv_init(&parser, CSV_REPALL_NL);
  const std::unique_ptr<csv_parser, void (*)(csv_parser*)> release{&parser, csv_free};
  csv_set_delim(&parser, static_cast<unsigned char>(delimiter));
  csv_set_space_func(&parser, [](unsigned char c) { return static_cast<int>(c == ' '); });
  csv_set_blk_size(&parser, limits::mebibyte);
  Parsed parsed;
  if (csv_parse(&parser, text.data(), text.size(), add_cell, end_row, &parsed) != text.size()) {
    throw std::bad_alloc{};
  }
  // Strict only now: inside the text, a quote may stand for inches.
  csv_set_opts(&parser, CSV_STRICT | CSV_STRICT_FINI);
  parsed.ends_in_quotes = csv_fini(&parser, add_cell, end_row, &parsed) != 0;
  return parsed;
}

std::string with_line_feeds(std::string_view text) {
  constexpr char end_of_file_mark = 0x1A;
  while (text.ends_with(end_of_file_mark) || text.ends_with('\0')) text.remove_suffix(1);
  std::string plain;
  plain.reserve(text.size());
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r') {
      plain += text[at];
    } else if (!text.substr(at).starts_with("\r\n") && !text.substr(at).starts_with("\r\r\n")) {
      plain += '\n';
    }
  }
  return plain;
}

/// Takes a first line "sep=;", which spreadsheets do not show as a row. Otherwise gives the usual ones.
std::string take_delimiters(std::string_view& text) {
  std::string_view line = text.substr(0, text.find('\n'));
  if (line.starts_with('"')) line.remove_prefix(1);
  constexpr std::string_view marker = "sep=";
  if (line.size() <= marker.size() || !equal_ignoring_case(line.substr(0, marker.size()), marker))
    return ",;\t|";
  text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
  return std::string{line[marker.size()]};
}

/// What the numbers that can be read in one way only show of the decimal mark.
struct MarkEvidence {
  bool comma{};
  bool point{};
  bool grouped_by_commas{};

  void add(std::string_view cell) {
    cell.remove_prefix(std::min(cell.find_first_of("0123456789"), cell.size()));
    const auto numeral = units::take_numeral(cell, DecimalMark::unknown);
    if (!numeral || !numeral->fault.empty() || (!cell.empty() && find_unit(cell) == nullptr)) return;
    const std::string_view digits = numeral->written;
    const auto last = digits.find_last_of(".,");
    if (last == std::string_view::npos) return;
    const bool is_decimal = digits.find(digits[last]) == last;
    const bool decimal_comma = (digits[last] == ',') == is_decimal;
    constexpr std::size_t group_and_mark = 4;
    if (digits.size() - last == group_and_mark && digits.find_first_of(".,") == last && !decimal_comma)
      return;
    (decimal_comma ? comma : point) = true;
    grouped_by_commas |= !decimal_comma && digits.find(',') != std::string_view::npos;
  }
};

std::vector<DecimalMark> decimal_marks(const Table& table) {
  std::vector<MarkEvidence> columns(table.header.cells.size());
  for (const Row& row : table.rows) {
    for (std::size_t i = 0; i < std::min(columns.size(), row.cells.size()); ++i) columns[i].add(row.cells[i]);
  }
  const bool any_comma = std::ranges::any_of(columns, &MarkEvidence::comma);
  const bool any_point = std::ranges::any_of(columns, &MarkEvidence::point);
  std::vector<DecimalMark> marks(columns.size());
  std::ranges::transform(columns, marks.begin(), [&](const MarkEvidence& column) {
    if (!column.point && (column.comma || (any_comma && !any_point))) return DecimalMark::comma;
    if (!column.point && any_comma) return DecimalMark::mixed;
    return column.grouped_by_commas && !column.comma ? DecimalMark::point : DecimalMark::unknown;
  });
  return marks;
}

/// Moves a row of nothing but units, just below the header, into the headings.
void take_units_row(Table& table, const std::function<bool(const std::string& cell)>& is_heading) {
  if (table.rows.empty() || table.rows.front().cells.size() > table.header.cells.size()) return;
  std::vector<std::string> headings = table.header.cells;
  for (std::size_t i = 0; i < table.rows.front().cells.size(); ++i) {
    const std::string& cell = table.rows.front().cells[i];
    if (cell.empty() || (cell == "-" && !is_heading(headings[i]))) continue;
    const bool in_brackets = cell.starts_with('(') || cell.starts_with('[');
    const std::string with_unit = headings[i] + (in_brackets ? " " + cell : " (" + cell + ")");
    // "A" under "id" is an id, and no ampere.
    if (name_and_unit(with_unit).second.empty() || is_heading(headings[i]) != is_heading(with_unit)) return;
    headings[i] = with_unit;
  }
  table.header.cells = std::move(headings);
  table.rows.erase(table.rows.begin());
}

}  // namespace

std::string Row::place() const {
  return fmt::format("row {}", number);
}

void Table::check_width(const Row& row) const {
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    if (row.cells[i].empty() || (i < header.cells.size() && !header.cells[i].empty())) continue;
    throw InputError{
        fmt::format("\"{}\" is in column {}, which has no heading; put quotes around a cell that "
                    "holds a comma",
                    excerpt(row.cells[i]), i + 1)};
  }
}

std::string plain_heading(std::string_view heading) {
  std::string spaced = fold_case(heading);
  std::ranges::replace_if(
      spaced, [](char c) { return c == '_' || c == '-' || c == '\n'; }, ' ');
  auto words = split(trim(spaced), ' ');
  std::erase(words, "");
  return join(words, " ");
}

std::pair<std::string, std::string> name_and_unit(std::string_view heading) {
  const auto open = heading.find_last_of("([");
  if (open != std::string_view::npos && open > 0 && (heading.ends_with(')') || heading.ends_with(']'))) {
    const Unit* unit = find_unit(heading.substr(open + 1, heading.size() - open - 2));
    if (unit != nullptr) return {std::string{trim(heading.substr(0, open))}, unit->symbol};
  }
  return {std::string{heading}, ""};
}

Table read_table(std::string_view text, const std::string& source,
                 const std::function<bool(const std::string& cell)>& is_heading,
                 std::string_view usual_headings) {
  const std::string plain = with_line_feeds(text);
  std::string_view body = plain;
  if (trim(body).empty()) throw InputError{fmt::format("{}: the file is empty", source)};
  Table table;
  char delimiter{};
  std::ptrdiff_t most_headings = 0;
  for (const char candidate : take_delimiters(body)) {
    std::vector<Row> top = parse_rows(body.substr(0, bytes_searched), candidate).rows;
    top.resize(std::min(top.size(), rows_searched));
    for (const Row& row : top) {
      const auto headings = std::ranges::count_if(row.cells, is_heading);
      // A title of one word may be a heading too, but it stands alone.
      const bool is_wider =
          headings == most_headings && headings > 0 && table.header.cells.size() == 1 && row.cells.size() > 1;
      if (headings <= most_headings && !is_wider) continue;
      most_headings = headings;
      table.header = row;
      delimiter = candidate;
    }
  }
  if (most_headings == 0) {
    throw InputError{
        fmt::format("{}: no row is a header; expected columns such as {}", source, usual_headings)};
  }
  Parsed parsed = parse_rows(body, delimiter);
  if (parsed.ends_in_quotes) {
    throw InputError{fmt::format("{}, {}: a quote is opened and never closed", source, parsed.open.place())};
  }
  table.rows = std::move(parsed.rows);
  std::erase_if(table.rows, [&](const Row& row) {
    return row.number <= table.header.number || row.cells == table.header.cells;
  });
  take_units_row(table, is_heading);
  table.marks = decimal_marks(table);
  return table;
}

}  // namespace shapemark::table
