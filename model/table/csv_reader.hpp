#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "model/units/parse.hpp"

namespace shapemark::table {

struct Row {
  std::size_t number{};            ///< As a spreadsheet shows it.
  std::vector<std::string> cells;  ///< Trimmed.

  /// "row 7"
  [[nodiscard]] std::string place() const;
};

struct Table {
  Row header;
  std::vector<Row> rows;  ///< Without empty rows and repeats of the header.
  /// What the table shows of the decimal mark, for each column.
  std::vector<ValueContext::DecimalMark> marks;

  /// Throws InputError if the row has text under no heading, as a comma that is not quoted causes.
  void check_width(const Row& row) const;
};

/// A heading in lower case, with single spaces for "_" and "-".
[[nodiscard]] std::string plain_heading(std::string_view heading);

/// Splits "depth (mm)" or "depth [in]" into the name and the unit's symbol, which is otherwise empty.
[[nodiscard]] std::pair<std::string, std::string> name_and_unit(std::string_view heading);

/// Reads UTF-8 text whose cells are parted by commas, semicolons, tabs, bars or what a "sep=" line says. The
/// header is the row near the top with the most cells that `is_heading` knows; what is above it is a title.
/// Throws InputError, naming `source` and the `usual_headings`, if there is none, and for an open quote.
[[nodiscard]] Table read_table(std::string_view text, const std::string& source,
                               const std::function<bool(const std::string& cell)>& is_heading,
                               std::string_view usual_headings);

}  // namespace shapemark::table
