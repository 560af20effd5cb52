#include "model/workbook/tables.hpp"

#include <algorithm>
#include <iterator>
#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "model/library/table_library.hpp"
#include "model/limits/limits.hpp"
#include "model/records/subjects.hpp"
#include "model/table/cells.hpp"
#include "model/table/columns.hpp"
#include "model/table/header.hpp"
#include "model/text/strings.hpp"
#include "model/workbook/xlsx_reader.hpp"

namespace shapemark::workbook {
namespace {

/// Whether a row near the top has several cells, and among them such a heading.
template <class Test>
bool has_heading(const ShownSheet& sheet, Test test) {
  std::size_t searched = 0;
  for (const auto& [number, cells] : sheet.rows) {
    if (++searched > table::rows_searched) break;
    const auto filled =
        std::ranges::count_if(cells, [](const ShownCell& cell) { return !cell.text.empty(); });
    if (filled > 1 && std::ranges::any_of(cells, test, &ShownCell::text)) return true;
  }
  return false;
}

bool is_class_sheet(const ShownSheet& sheet) {
  const auto is = [](std::string_view word) {
    return [word](const std::string& heading) { return table::plain_heading(heading) == word; };
  };
  return has_heading(sheet, table::is_of_library) ||
         (has_heading(sheet, is("class")) && has_heading(sheet, is("attribute")));
}

bool is_record_sheet(const ShownSheet& sheet) {
  return !is_class_sheet(sheet) && has_heading(sheet, [](const std::string& heading) {
    using enum table::Field;
    const auto field = table::known_column(trim(heading)).value_or(table::Column{ignored}).field;
    return field == id || field == targets || field == where || field == elements || field == classes;
  });
}

/// The first `most` visible sheets that are `wanted`; failing that the first, for its reader to judge.
std::vector<ShownSheet> chosen_sheets(std::string_view bytes, const std::string& source,
                                      bool (*wanted)(const ShownSheet&), std::size_t most,
                                      const Notices& notices) {
  std::vector<ShownSheet> sheets = read_xlsx(bytes, source);
  std::erase_if(sheets, [](const ShownSheet& sheet) { return sheet.rows.empty(); });
  const bool any =
      std::ranges::any_of(sheets, [&](const ShownSheet& sheet) { return !sheet.hidden && wanted(sheet); });
  std::vector<ShownSheet> chosen;
  for (ShownSheet& sheet : sheets) {
    if (!sheet.hidden && (any ? wanted(sheet) && chosen.size() < most : chosen.empty())) {
      chosen.push_back(std::move(sheet));
    } else {
      notices(fmt::format("{}: the {}sheet {} is not read", source, sheet.hidden ? "hidden " : "",
                          excerpt(sheet.name)));
    }
  }
  if (chosen.empty())
    throw InputError{fmt::format("{}: the workbook has no visible sheet with cells", source)};
  return chosen;
}

/// Text gets the guard that tells the table's reader that it is meant as it stands, unless it has one from a
/// CSV.
std::string table_cell(const ShownCell& cell) {
  const std::string text{trim(cell.text)};
  const bool is_plain = cell.kind != ShownCell::Kind::text || text == "-" || table::unprotect(text) != text;
  return is_plain ? text : table::protect(text);
}

/// An empty cell takes 32 bytes.
constexpr std::size_t most_cells = limits::table_size / 32;

/// All are as wide as the header can be, since a cell that was cleared is not in the file.
std::vector<table::Row> table_rows(ShownSheet& sheet, const std::string& source) {
  std::size_t width = 0;
  std::vector<table::Row> rows;
  for (auto& [number, cells] : sheet.rows) {
    if (rows.size() < table::rows_searched) width = std::max(width, cells.size());
    if (width * sheet.rows.size() > most_cells) {
      throw InputError{fmt::format("{}: sheet {} has more than the limit of {} cells", source,
                                   excerpt(sheet.name), most_cells)};
    }
    table::Row& row = rows.emplace_back(table::Row{.number = number, .sheet = excerpt(sheet.name)});
    cells.resize(std::max(width, cells.size()));
    for (const ShownCell& cell : std::exchange(cells, {})) {
      row.cells.push_back(table_cell(cell));
      row.is_number.push_back(cell.kind == ShownCell::Kind::number);
    }
  }
  return rows;
}

template <class Entry>
void append(std::vector<Entry>& entries, std::vector<Entry>& more) {
  std::ranges::move(more, std::back_inserter(entries));
}

}  // namespace

Changes read_changes(std::string_view bytes, const Annotations& current, const ProductStructure& structure,
                     Faults& faults, const TableOptions& options) {
  Changes all{current};
  std::unordered_map<std::string, std::string> feature_places;
  for (ShownSheet& sheet :
       chosen_sheets(bytes, faults.source(), is_record_sheet, SIZE_MAX, options.notices)) {
    Changes more =
        read_table_changes(table_rows(sheet, faults.source()), all.records, structure, faults, options);
    for (const FeatureChange& change : more.features) {
      const auto [first, is_first] = feature_places.emplace(change.feature.id, change.place);
      if (!is_first && !change.feature.id.empty())
        faults.add(change.place,
                   fmt::format("the id {} is in {} too", excerpt(change.feature.id), first->second));
    }
    for (const ItemChange& change : more.items) {
      const std::string subject = subject_of(ItemAnnotation{change.id});
      const auto [first, is_first] = all.places.emplace(subject, change.place);
      if (!is_first) faults.add(change.place, fmt::format("{} is in {} too", subject, first->second));
    }
    all.records = std::move(more.records);
    append(all.features, more.features);
    append(all.removed_features, more.removed_features);
    append(all.items, more.items);
  }
  return all;
}

Annotations read_library(std::string_view bytes, const std::string& source, const Notices& notices) {
  auto sheets = chosen_sheets(bytes, source, is_class_sheet, 1, notices);
  return read_table_library(table_rows(sheets.front(), source), source, notices);
}

}  // namespace shapemark::workbook
