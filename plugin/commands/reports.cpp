#include "plugin/commands/reports.hpp"

#include <nlohmann/json.hpp>

#include "model/io/parallel.hpp"
#include "model/json/rows.hpp"
#include "model/records/lookup.hpp"
#include "plugin/commands/asked_fields.hpp"
#include "plugin/operations/compare.hpp"
#include "plugin/shell/render.hpp"

namespace shapemark {
namespace {

using nlohmann::ordered_json;

Report with_feature_columns(ordered_json rows) {
  std::vector<std::string> columns{"id",       "item",    "occurrence", "type",
                                   "category", "name",    "targets",    "candidates",
                                   "elements", "classes", "parameters", "placement"};
  return make_report(std::move(rows), std::move(columns));
}

}  // namespace

Report feature_report(AnnotatedModel& model, std::span<const GeneralFeature> features,
                      const Arguments& arguments) {
  const auto language = arguments.get("--language");
  ordered_json rows = ordered_json::array_t(features.size());
  run_in_parallel(
      features.size(), [&](std::size_t i) { rows[i] = feature_row(features[i], language); },
      threads_for_rows(features.size()));
  add_asked_fields(rows, features, model, arguments);
  return with_feature_columns(std::move(rows));
}

Report match_report(AnnotatedModel& model, std::span<const query::FeatureMatch> matches, bool world,
                    const Arguments& arguments) {
  const auto language = arguments.get("--language");
  const auto& features = model.annotations().features;
  auto rows = ordered_json::array();
  for (const auto& match : matches) {
    auto& row = rows.emplace_back(feature_row(features[match.feature], language));
    if (!world) continue;
    row["placement"] = match.placement ? to_json(*match.placement) : nullptr;
    row["world"] = true;
    row["occurrence"] = to_string(match.occurrence);
  }
  add_asked_fields(rows, matches, world, model, arguments);
  return with_feature_columns(std::move(rows));
}

Report item_report(AnnotatedModel& model, std::span<const std::size_t> items, const Arguments& arguments) {
  const auto& structure = model.structure();
  const ClassIndex classes{model.annotations()};
  const auto records = index_by_id(model.annotations().items);
  auto rows = ordered_json::array();
  for (const auto i : items) {
    const auto& item = structure.items()[i];
    const auto record = records.find(item.id);
    rows.push_back(item_row(item, !structure.components(i).empty(),
                            record == records.end() ? nullptr : record->second, classes,
                            arguments.get("--language")));
    if (const auto& stated = structure.attributes(i); !stated.empty())
      rows.back()["attributes"] = attributes_json(stated);
  }
  add_asked_fields(rows, items, model, arguments);
  return make_report(std::move(rows), {"id", "name", "occurrence", "classified_as", "classes", "values",
                                       "attributes", "placement"});
}

Report difference_report(ordered_json rows) {
  auto lines = ordered_json::array();
  for (const auto& row : rows) {
    const ordered_json line{{"subject", row["subject"]}, {"status", row["status"]}};
    if (row["changes"].empty()) lines.push_back(line);
    for (const auto& [field, values] : row["changes"].items()) {
      lines.push_back(line);
      lines.back()["field"] = field;
      lines.back().update(values);
    }
  }
  Report report = make_report(std::move(rows), {"subject", "status", "field", "old", "new"});
  report.table = make_report(std::move(lines)).rows;
  return report;
}

Report report_of_changes(AnnotatedModel& model, const std::function<void()>& work) {
  return difference_report(changes_made(model, work));
}

Report report_of_edits(AnnotatedModel& model, const Arguments& arguments,
                       const std::function<std::vector<GeneralFeature>()>& edit) {
  std::vector<GeneralFeature> features;
  Report report = report_of_changes(model, [&] { features = edit(); });
  std::map<std::string, const ordered_json*> changes;
  for (const auto& row : *report.rows) {
    if (row["kind"] == "features") changes[row["id"].get<std::string>()] = &row["changes"];
  }
  ordered_json rows = *feature_report(model, features, arguments).rows;
  for (auto& row : rows) {
    const auto found = changes.find(row["id"].get<std::string>());
    row["changes"] = found == changes.end() ? ordered_json::object() : *found->second;
  }
  report.rows = make_report(std::move(rows)).rows;
  return report;
}

}  // namespace shapemark
