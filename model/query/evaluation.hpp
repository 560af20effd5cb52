#pragma once

#include <optional>
#include <set>
#include <string>

#include "model/query/feature_table.hpp"
#include "model/query/select.hpp"
#include "model/query/spatial.hpp"

namespace shapemark::query {

/// One run of a query on one model. It narrows a list of candidates condition by condition.
///
/// Every condition is surveyed against the whole table, even if no candidate is left for it, so that
/// notices and errors do not depend on the order of the conditions.
class Evaluation {
 public:
  Evaluation(const Query& query, const FeatureTable& features, const ItemTable& items, const Options& options)
      : query_{query}, features_{features}, items_{items}, options_{options} {}

  [[nodiscard]] Rows run(const Table& table);

 private:
  struct Anchors {
    const Table* table{};
    Rows rows;
    [[nodiscard]] Subset subset() const { return {*table, rows}; }
  };
  using Fit = std::function<bool(const Cell&)>;
  using Misfit = std::function<std::string(const Cell&)>;

  Rows filter(const Node& node, Subset candidates);
  Rows filter_any(const Node& node, Subset candidates);

  // Conditions on fields: field_conditions.cpp.
  Reader surveyed_field(const Node& node, const Table& table);
  void survey_fit(const Node& node, Span span, const Table& table, const Reader& field, const Fit& fits,
                  const Misfit& misfit);
  Rows filter_comparison(const Node& node, Subset candidates);
  Rows filter_pattern(const Node& node, Subset candidates);
  Rows filter_flag(const Node& node, Subset candidates);
  Rows filter_class(const Node& node, Subset candidates);
  Rows filter_item_classification(const Node& node, Subset candidates);

  // Conditions on places and on other records: link_conditions.cpp.
  void require_place(const Node& node, const Table& table) const;
  Anchors anchors_of(const Node& node, const Table& table, const Table& subquery_table);
  std::vector<Patch> patches_of(const Node& node, const Table& table, const Table& subquery_table);
  std::vector<Patch> patches_at(const Target& target, const Table& table, bool resolved) const;
  Rows filter_direction(const Node& node, Subset candidates);
  Rows filter_inside(const Node& node, Subset candidates) const;
  Rows filter_within(const Node& node, Subset candidates);
  Rows filter_coaxial(const Node& node, Subset candidates);
  Rows filter_adjacent(const Node& node, Subset candidates);
  Rows filter_on(const Node& node, Subset candidates);
  Rows filter_related(const Node& node, Subset candidates);

  const Query& query_;
  const FeatureTable& features_;
  const ItemTable& items_;
  const Options& options_;
  Survey survey_;
};

}  // namespace shapemark::query
