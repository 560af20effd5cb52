#include "model/table/csv_writer.hpp"

#include <set>

#include "model/table/cells.hpp"
#include "model/table/columns.hpp"
#include "model/text/utf8.hpp"

namespace shapemark {
namespace {

/// Nearly every file calls its items parts, details and assemblies, which is not worth a row.
bool is_classified(const ItemAnnotation& item) {
  const auto says_more = [](const SpecificItemClassification& classification) {
    return classification.name != "part" && classification.name != "assembly" &&
           classification.name != "detail";
  };
  return !item.classes.empty() || !item.values.empty() || !item.name.translations.empty() ||
         !item.description.translations.empty() || std::ranges::any_of(item.classified_as, says_more);
}

}  // namespace

std::string write_csv(const Annotations& annotations, const ProductStructure& structure) {
  using enum table::Field;
  const ClassIndex index{annotations};
  std::vector<table::Cells> rows;
  rows.reserve(annotations.features.size());
  for (const GeneralFeature& feature : annotations.features) {
    rows.push_back(table::cells_of(feature, index));
  }
  for (const ItemAnnotation& annotation : annotations.items) {
    if (!is_classified(annotation) || structure.find(annotation.id) == nullptr) continue;
    rows.push_back(table::cells_of(annotation, structure.index_of(annotation.id), structure, index));
  }

  std::set<table::Column> columns{{id},      {name},          {item},    {category}, {type},
                                  {classes}, {description},   {targets}, {elements}, {origin},
                                  {axis},    {ref_direction}, {measured}};
  for (const table::Cells& row : rows) {
    for (const auto& cell : row) columns.insert(cell.first);
  }
  std::string csv;
  std::vector<std::string> line(columns.size());
  std::ranges::transform(columns, line.begin(), table::heading_of);
  table::append_row(csv, line);
  for (const table::Cells& row : rows) {
    std::ranges::transform(columns, line.begin(), [&](const table::Column& column) -> std::string {
      const auto cell = row.find(column);
      if (cell == row.end()) return column.field == record ? "feature" : "";
      const auto& [text, is_words] = cell->second;
      return is_words ? table::protect(text) : table::without_formula(text);
    });
    table::append_row(csv, line);
  }
  return is_ascii(csv) ? csv : "\xEF\xBB\xBF" + csv;
}

}  // namespace shapemark
