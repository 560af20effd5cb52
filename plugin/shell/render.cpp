#include "plugin/shell/render.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "model/io/parallel.hpp"
#include "model/json/rows.hpp"
#include "model/shop/proposals.hpp"
#include "model/table/csv_writer.hpp"
#include "model/text/numbers.hpp"
#include "model/text/strings.hpp"
#include "model/text/utf8.hpp"

namespace shapemark {
namespace {

using nlohmann::ordered_json;

constexpr std::size_t most_list_members = 6;
/// Off a terminal, a longer cell pushes the rest of its own row aside, rather than widening the whole column.
constexpr std::size_t widest_column = 60;
constexpr std::size_t narrowest_cut_column = 22;
constexpr std::size_t gap = 2;

std::string cell_of(const ordered_json& value);

std::string number_cell(double number) {
  constexpr double shown_steps = 1e4;
  const bool tiny = std::abs(number) > 1e-9 && std::abs(number) < 1 / shown_steps;
  if (tiny || std::abs(number) > 1e9) return fmt::format("{:.4g}", number);
  return format_number(std::round(number * shown_steps) / shown_steps);
}

std::string array_cell(const ordered_json& array) {
  std::vector<std::string> cells;
  for (const auto& member : array) cells.push_back(cell_of(member));
  const bool is_vector = array.size() == 3 && std::ranges::all_of(array, &ordered_json::is_number);
  return is_vector ? "(" + join(cells, ", ") + ")" : join_some(cells, most_list_members);
}

std::string object_cell(const ordered_json& object) {
  const auto part = [&](const char* key) { return cell_of(object[key]); };
  const auto has = [&](const char* key) { return object.contains(key) && object[key].is_number(); };
  const auto unit = object.contains("unit") && !part("unit").empty() ? " " + part("unit") : "";
  const bool is_value = object.size() == 1 || object.contains("unit");
  if (object.contains("items") && object["items"].is_array()) return "[" + part("items") + "]";
  if (has("value") && object.contains("name") && !part("name").empty()) return part("name");
  if (object.contains("text") && object.contains("name")) return part("text");
  if (has("value") && object.contains("fit")) return part("value") + unit + " " + part("fit");
  if (has("value") && has("lower") && has("upper")) {
    const auto deviation = [&](const char* key) {
      const double by = object[key].get<double>() - object["value"].get<double>();
      return (by < 0 ? "-" : "+") + number_cell(std::abs(by));
    };
    return fmt::format("{} {}/{}{}", part("value"), deviation("upper"), deviation("lower"), unit);
  }
  if (has("value") && object.contains("unit")) return part("value") + unit;
  if (has("minimum") && is_value) return "min " + part("minimum") + unit;
  if (has("maximum") && is_value) return "max " + part("maximum") + unit;
  if (has("lower") && has("upper")) return part("lower") + ".." + part("upper") + unit;
  if (object.contains("kind") && has("step_id")) return "#" + part("step_id");
  if (object.contains("kind") && has("index") && !part("kind").empty()) {
    return upper_case(part("kind").substr(0, 1)) + part("kind").substr(1) + part("index");
  }
  if (object.contains("origin") && object.contains("axis") && object.contains("ref_direction")) {
    return part("origin") + " along " + part("axis");
  }
  std::vector<std::string> pairs;
  for (const auto& [key, member] : object.items())
    pairs.push_back(printable(key, false) + "=" + cell_of(member));
  return join(pairs, ", ");
}

std::string cell_of(const ordered_json& value) {
  if (value.is_string()) return printable(value.get_ref<const std::string&>(), false);
  if (value.is_boolean()) return value.get<bool>() ? "yes" : "no";
  if (value.is_number_float()) return number_cell(value.get<double>());
  if (value.is_array()) return array_cell(value);
  if (value.is_object()) return object_cell(value);
  return value.is_null() ? "" : value.dump();
}

std::vector<std::string> keys_of(const ordered_json& rows) {
  std::vector<std::string> keys;
  for (const auto& row : rows) {
    for (const auto& entry : row.items()) {
      if (std::ranges::find(keys, entry.key()) == keys.end()) keys.push_back(entry.key());
    }
  }
  return keys;
}

/// A class that is only proposed gets a question mark.
std::string classes_cell(const ordered_json& row) {
  auto ids = ordered_json::array();
  for (const auto& membership : row["memberships"])
    ids.push_back(membership.value("class", "") +
                  (membership.value("role", "") == shop::proposed_role ? "?" : ""));
  return cell_of(ids);
}

struct Column {
  std::vector<std::string> cells;  ///< The heading comes first.
  std::size_t width{};
};

/// Without cells if no row has a value.
Column column_of(const ordered_json& rows, const std::string& key) {
  Column column{{printable(key, false)}};
  auto& cells = column.cells;
  for (const auto& row : rows) {
    auto cell = row.contains(key) ? cell_of(row[key]) : "";
    if (key == "classes" && row.contains("memberships")) cell = classes_cell(row);
    cells.push_back(key == "step_id" && !cell.empty() ? "#" + cell : cell);
  }
  if (std::all_of(cells.begin() + 1, cells.end(), [](const auto& cell) { return cell.empty(); })) return {};
  for (const auto& cell : cells) column.width = std::max(column.width, display_width(cell));
  return column;
}

std::vector<Column> columns_of(const ordered_json& rows, const std::vector<std::string>& chosen) {
  const auto keys = chosen.empty() ? keys_of(rows) : chosen;
  std::vector<Column> columns(keys.size());
  run_in_parallel(
      keys.size(), [&](std::size_t i) { columns[i] = column_of(rows, keys[i]); },
      threads_for_rows(rows.size()));
  std::erase_if(columns, [](const Column& column) { return column.cells.empty(); });
  return columns;
}

/// Narrows the widest columns, and then leaves out the last ones. Returns the headings of those.
std::vector<std::string> fit_into(std::size_t width, std::vector<Column>& columns) {
  const auto needed = [&](std::size_t cap) {
    std::size_t sum = 0;
    for (const Column& column : columns) sum += std::min(column.width, cap) + gap;
    return sum - gap;
  };
  std::vector<std::string> left_out;
  for (; columns.size() > 1 && needed(narrowest_cut_column) > width; columns.pop_back())
    left_out.insert(left_out.begin(), columns.back().cells.front());
  std::size_t cap = width;
  while (cap > 1 && needed(cap) > width) --cap;
  for (Column& column : columns) column.width = std::min(column.width, cap);
  return left_out;
}

/// Breaks at a space, so that no number is torn apart unless it is wider than the column.
std::vector<std::string> wrapped(std::string_view text, std::size_t width) {
  std::vector<std::string> lines;
  while (display_width(text) > width) {
    auto length = within_width(text, width).size();
    if (length == 0) break;
    const auto comma = text.substr(0, length + 1).rfind(", ");
    const auto space = comma != std::string_view::npos ? comma + 1 : text.rfind(' ', length);
    if (space != std::string_view::npos && space > 0) length = space;
    lines.emplace_back(text.substr(0, length));
    text = trim(text.substr(length));
  }
  lines.emplace_back(text);
  return lines;
}

std::string table_of(const Report& report) {
  auto columns = columns_of(*report.rows, report.columns);
  if (columns.empty()) return "";
  std::vector<std::string> left_out;
  if (report.width > 0) {
    left_out = fit_into(report.width, columns);
  } else {
    for (Column& column : columns) column.width = std::min(column.width, widest_column);
  }
  std::string text;
  for (std::size_t row = 0; row <= report.rows->size(); ++row) {
    std::vector<std::string> lines;
    std::size_t indent = 0;
    for (const auto& [cells, width] : columns) {
      auto pieces = report.width > 0 ? wrapped(cells[row], width) : std::vector{cells[row]};
      lines.resize(std::max(lines.size(), pieces.size()), std::string(indent, ' '));
      pieces.resize(lines.size());
      for (std::size_t i = 0; i < lines.size(); ++i)
        lines[i] += pieces[i] + std::string(width + gap - std::min(display_width(pieces[i]), width), ' ');
      indent += width + gap;
    }
    for (const auto& line : lines) text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  if (left_out.empty()) return text;
  return text +
         join(wrapped(fmt::format("(no room for {}; choose with --columns)", join(left_out, ", ")),
                      report.width),
              "\n") +
         "\n";
}

}  // namespace

std::string render(const Report& report) {
  const auto none = ordered_json::array();
  const auto& rows = report.rows ? *report.rows : none;
  if (report.format == Report::Format::json) return dump_json(rows) + "\n";
  if (report.format == Report::Format::csv) return report.csv.empty() ? rows_to_csv(rows) : report.csv;
  if (!report.text.empty()) return printable(report.text, true);
  const Report shown{
      .rows = report.table ? report.table : report.rows, .columns = report.columns, .width = report.width};
  auto table = rows.empty() ? "" : table_of(shown);
  if (report.summary.empty() || report.width == 0) return table;
  return table + "\n" + join(wrapped(printable(report.summary, false), report.width), "\n") + "\n";
}

std::string cell_text(const ordered_json& value) {
  return cell_of(value);
}

std::string printable(std::string_view text, bool keep_lines) {
  std::string shown;
  shown.reserve(text.size());
  while (!text.empty()) {
    const char32_t c = take_code_point(text);
    if (c == '\n') {
      shown += keep_lines ? "\n" : "\\n";
    } else if (c < 0x20 || (c >= 0x7F && c < 0xA0)) {
      shown += fmt::format("\\x{:02X}", static_cast<unsigned>(c));
    } else {
      append_utf8(shown, c);
    }
  }
  return shown;
}

}  // namespace shapemark
