#include <unordered_set>

#include <fmt/core.h>

#include "model/query/comparand.hpp"
#include "model/query/directions.hpp"
#include "model/query/evaluation.hpp"
#include "model/query/target_index.hpp"
#include "model/records/targets.hpp"
#include "model/structure/vectors.hpp"
#include "model/units/compare.hpp"

namespace shapemark::query {
namespace {

using Subject = Survey::Mention::Kind;

/// The features with this id, or failing that with this name.
Rows features_called(const FeatureTable& features, const std::string& word) {
  const Rows all = features.all();
  Rows rows = keep(all, [&](std::size_t row) { return features.feature(row).id == word; });
  if (!rows.empty()) return rows;
  return keep_any(all, features.field("name"), [&](const Cell& cell) { return text_of(cell) == word; });
}

/// The shape that a condition refers to, unless a feature has that word for its id.
std::optional<Target> shape_named(const Node& node, const Annotations& annotations) {
  if (!node.operands.empty()) return std::nullopt;
  const std::string& word = node.values.back().text;
  const auto target = parse_target(word);
  return target && (word.starts_with('#') || !find_by_id(annotations.features, word)) ? target : std::nullopt;
}

Rows lying_on(Subset candidates, const std::vector<Patch>& patches) {
  TargetIndex index;
  for (const auto& [item, targets] : patches) index.add(item, targets, 0);
  return keep(candidates.rows, [&](std::size_t row) {
    return index.contains_any(candidates.table.item(row), candidates.table.targets(row, false));
  });
}

}  // namespace

void Evaluation::require_place(const Node& node, const Table& table) const {
  if (table.of() != Table::Of::items) return;
  throw error_at(query_.text, node.field_span, "this is for features, faces and edges; try `contains (...)`");
}

std::vector<Patch> Evaluation::patches_at(const Target& target, const Table& table, bool resolved) const {
  std::set<std::string_view> items;
  for (std::size_t row = 0; row < table.size(); ++row) items.insert(table.item(row));
  const bool ask = options_.resolve && (resolved || target.step_id == 0);
  std::vector<Patch> patches;
  patches.reserve(items.size());
  for (const std::string_view item : items) {
    patches.push_back({item, ask ? options_.resolve(std::string{item}, target) : std::vector{target}});
  }
  return patches;
}

Evaluation::Anchors Evaluation::anchors_of(const Node& node, const Table& table,
                                           const Table& subquery_table) {
  if (!node.operands.empty()) {
    return {&subquery_table, filter(node.operands[0], {subquery_table, subquery_table.all()})};
  }
  const Literal& word = node.values.back();
  Survey::Mention mention{Subject::feature, word.text, word.span};
  Anchors anchors{&features_};
  if (const auto shape = shape_named(node, items_.annotations())) {
    anchors = {&table, lying_on({table, table.all()}, patches_at(*shape, table, false))};
  } else {
    anchors.rows = features_called(features_, word.text);
  }
  // A feature that the chosen variant leaves out has no row, but is no slip.
  mention.found = !anchors.rows.empty() || find_by_id(items_.annotations().features, word.text);
  survey_.note(std::move(mention));
  return anchors;
}

std::vector<Patch> Evaluation::patches_of(const Node& node, const Table& table, const Table& subquery_table) {
  if (const auto shape = shape_named(node, items_.annotations())) {
    return patches_at(*shape, table, node.kind == Node::Kind::adjacent);
  }
  const Anchors anchors = anchors_of(node, table, subquery_table);
  std::vector<Patch> patches;
  for (const std::size_t row : anchors.rows) {
    Patch patch{anchors.table->item(row), anchors.table->targets(row, true)};
    const bool repeats =
        !patches.empty() && patches.back().item == patch.item && patches.back().targets == patch.targets;
    if (!repeats) patches.push_back(std::move(patch));
  }
  return patches;
}

Rows Evaluation::filter_direction(const Node& node, Subset candidates) {
  const Table& table = candidates.table;
  require_place(node, table);
  Reader field;
  if (!node.field.empty()) {
    field = surveyed_field(node, table);
    survey_fit(
        node, node.field_span, table, field,
        [](const Cell& cell) { return std::holds_alternative<Direction>(cell); },
        [&](const Cell& cell) {
          return fmt::format("{} is {}, not a direction", node.field, describe(cell));
        });
  }
  const auto relation = node.kind == Node::Kind::parallel ? parallel : perpendicular;
  const auto given = node.values.empty() ? std::nullopt : node.values[0].vector;
  if (!given) return directed_like_any(candidates, field, anchors_of(node, table, table).subset(), relation);
  return keep(candidates.rows, [&, other = *given](std::size_t row) {
    const auto own = direction_of(table, row, field);
    return own && relation(*own, other);
  });
}

Rows Evaluation::filter_inside(const Node& node, Subset candidates) const {
  require_place(node, candidates.table);
  const Vector a = node.values[0].vector.value_or(Vector{});
  const Vector b = node.values[1].vector.value_or(Vector{});
  return keep(candidates.rows, [&](std::size_t row) {
    const auto point = candidates.table.site(row).point;
    if (!point) return false;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto [low, high] = std::minmax(a[axis], b[axis]);
      if ((*point)[axis] < low - length_tolerance || (*point)[axis] > high + length_tolerance) return false;
    }
    return true;
  });
}

Rows Evaluation::filter_within(const Node& node, Subset candidates) {
  const Table& table = candidates.table;
  require_place(node, table);
  const double distance = in_model_units(node.values[0].quantity.value_or(Quantity{})).value;
  const auto& given = node.values.back().vector;
  if (!given) return near_any(candidates, anchors_of(node, table, table).subset(), distance);
  return keep(candidates.rows, [&, center = *given](std::size_t row) {
    const auto point = table.site(row).point;
    return point && norm(*point - center) <= distance + length_tolerance;
  });
}

Rows Evaluation::filter_coaxial(const Node& node, Subset candidates) {
  require_place(node, candidates.table);
  return coaxial_with_any(candidates, anchors_of(node, candidates.table, candidates.table).subset());
}

Rows Evaluation::filter_adjacent(const Node& node, Subset candidates) {
  const Table& table = candidates.table;
  require_place(node, table);
  if (!options_.neighbours) {
    throw error_at(query_.text, node.field_span,
                   "`adjacent to` needs the geometry, which is not at hand here");
  }
  const auto patches = patches_of(node, table, table.of() == Table::Of::edges ? features_ : table);
  if (candidates.rows.empty()) return {};
  return adjacent_to_any(candidates, patches, options_.neighbours);
}

Rows Evaluation::filter_on(const Node& node, Subset candidates) {
  require_place(node, candidates.table);
  return lying_on(candidates, patches_of(node, candidates.table, features_));
}

Rows Evaluation::filter_related(const Node& node, Subset candidates) {
  const Table& table = candidates.table;
  Reader partners;
  if (node.kind == Node::Kind::contains && table.of() == Table::Of::items) {
    partners = table.field("features");
  } else if (table.of() != Table::Of::features) {
    throw error_at(query_.text, node.field_span,
                   fmt::format("this is for features; try `{} (...)`",
                               table.of() == Table::Of::items ? "contains" : "on"));
  } else if (node.kind == Node::Kind::related) {
    Survey::Mention mention{Subject::relation, node.field, node.field_span, has_key(node.field, "related")};
    for (const auto& relationship : items_.annotations().relationships) {
      mention.alternatives.insert(relationship.relation_type);
    }
    for (const std::string& name : mention.alternatives)
      mention.found |= has_key(name, field_key(node.field));
    survey_.note(std::move(mention));
    partners = features_.partners(node.field);
  } else {
    partners = table.field(node.kind == Node::Kind::contains ? "elements" : "parent");
  }
  std::unordered_set<std::string_view> ids;
  for (const std::size_t row : anchors_of(node, features_, features_).rows)
    ids.insert(features_.feature(row).id);
  return keep_any(candidates.rows, partners,
                  [&](const Cell& cell) { return ids.contains(text_of(cell).value_or("")); });
}

}  // namespace shapemark::query
