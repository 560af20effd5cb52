#include "tests/fuzz/targets.hpp"

#include <utility>

namespace shapemark::fuzz {

Target target_named(std::string_view name) {
  constexpr std::pair<std::string_view, Target> targets[] = {
      {"part21", read_part21},     {"ap214", read_ap214},       {"query", read_query},
      {"quantity", read_quantity}, {"table", read_table},       {"json", read_records},
      {"library", read_library},   {"workbook", read_workbook}, {"pmi", read_pmi},
      {"callout", read_callout}};
  for (const auto& [known, target] : targets) {
    if (name == known) return target;
  }
  throw std::invalid_argument{"the fuzz targets have the names of the folders in tests/fuzz/seeds"};
}

}  // namespace shapemark::fuzz
