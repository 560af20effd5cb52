#include "model/pmi/facts.hpp"

#include "model/pmi/entity_types.hpp"
#include "model/pmi/ties.hpp"
#include "model/records/lookup.hpp"

namespace shapemark::pmi {
namespace {

std::vector<Value> field_values(std::string_view field, const ToleranceRow& row) {
  const bool is_dimension = row.kind == ToleranceRow::Kind::dimension;
  const bool is_frame = row.kind == ToleranceRow::Kind::tolerance;
  if (field == "tolerance") {
    const bool has_limits = is_dimension && row.value && !std::holds_alternative<Quantity>(row.value->data);
    if (is_frame || has_limits) return {Value{row.type}};
  }
  if (field == "dimension" && is_dimension) return {Value{row.type}};
  if (field == "datum" && !row.label.empty()) return {Value{row.label}};
  if (field == "thread" && !row.thread.empty()) return {Value{row.thread}};
  if (field == row.type && is_frame && row.value) return {*row.value};
  std::vector<Value> labels;
  if (field != "datums") return labels;
  for (const DatumReference& datum : row.datums) labels.push_back(Value{datum.label});
  return labels;
}

}  // namespace

const std::set<std::string>& field_names() {
  static const std::set<std::string> names = [] {
    std::set<std::string> all{"tolerance", "dimension", "datum", "datums", "thread"};
    for (const Characteristic& characteristic : characteristics) all.emplace(characteristic.name);
    return all;
  }();
  return names;
}

std::vector<query::Fact> facts_of(std::string_view field, std::span<const ToleranceRow> rows,
                                  const std::vector<GeneralFeature>& features) {
  if (rows.empty()) return {};
  std::vector<ToleranceRow> by_circles{rows.begin(), rows.end()};
  for (ToleranceRow& row : by_circles) row.targets.clear();
  tie_to_features(by_circles, features);
  const auto by_id = index_by_id(features);

  std::vector<query::Fact> facts;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (Value& value : field_values(field, rows[i])) {
      auto& targets =
          facts.emplace_back(query::Fact{rows[i].item, rows[i].targets, std::move(value)}).targets;
      for (const std::string& id : by_circles[i].features) {
        const auto& own = by_id.at(id)->targets;
        targets.insert(targets.end(), own.begin(), own.end());
      }
    }
  }
  return facts;
}

}  // namespace shapemark::pmi
