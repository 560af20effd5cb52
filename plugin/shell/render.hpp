#pragma once

#include <string>
#include <string_view>

#include "plugin/shell/command.hpp"

namespace shapemark {

/// A report as text, in the format that the user asked for.
[[nodiscard]] std::string render(const Report& report);

/// A value of a row as a table shows it.
[[nodiscard]] std::string cell_text(const nlohmann::ordered_json& value);

/// Text with its control characters spelled out, so that a model cannot steer a terminal.
/// Line breaks stay if `keep_lines` is set.
[[nodiscard]] std::string printable(std::string_view text, bool keep_lines);

/// For `run_in_parallel`: threads pay only for many rows.
[[nodiscard]] inline unsigned threads_for_rows(std::size_t rows) {
  return rows < 1000 ? 1 : 0;
}

}  // namespace shapemark
