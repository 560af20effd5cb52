#include "model/query/evaluation.hpp"

#include <iterator>

namespace shapemark::query {
namespace {

Rows without(const Rows& rows, const Rows& removed) {
  Rows rest;
  std::ranges::set_difference(rows, removed, std::back_inserter(rest));
  return rest;
}

}  // namespace

Rows Evaluation::run(const Table& table) {
  Rows rows = filter(query_.root, {table, table.all()});
  if (options_.survey) {
    options_.survey->merge(survey_);
  } else {
    survey_.conclude(query_, options_.notices);
  }
  return rows;
}

Rows Evaluation::filter_any(const Node& node, Subset candidates) {
  Rows unmatched = candidates.rows;
  for (const Node& operand : node.operands) {
    unmatched = without(unmatched, filter(operand, {candidates.table, unmatched}));
  }
  return without(candidates.rows, unmatched);
}

Rows Evaluation::filter(const Node& node, Subset candidates) {
  using enum Node::Kind;
  switch (node.kind) {
    case all_of: {
      Rows rows = candidates.rows;
      for (const Node& operand : node.operands) rows = filter(operand, {candidates.table, rows});
      return rows;
    }
    case any_of:
      return filter_any(node, candidates);
    case negation:
      return without(candidates.rows, filter(node.operands[0], candidates));
    case has:
      return keep_any(candidates.rows, surveyed_field(node, candidates.table),
                      [](const Cell&) { return true; });
    case like:
      return filter_pattern(node, candidates);
    case flag:
      return filter_flag(node, candidates);
    case is_a:
      return has_key(node.field, "item") ? filter_item_classification(node, candidates)
                                         : filter_class(node, candidates);
    case parallel:
    case perpendicular:
      return filter_direction(node, candidates);
    case inside:
      return filter_inside(node, candidates);
    case within:
      return filter_within(node, candidates);
    case coaxial:
      return filter_coaxial(node, candidates);
    case adjacent:
      return filter_adjacent(node, candidates);
    case on:
      return filter_on(node, candidates);
    case element_of:
    case contains:
    case related:
      return filter_related(node, candidates);
    default:
      return filter_comparison(node, candidates);
  }
}

}  // namespace shapemark::query
