#include "model/query/table.hpp"

#include <iterator>
#include <numeric>

#include "model/query/directions.hpp"
#include "model/records/lookup.hpp"
#include "model/structure/vectors.hpp"

namespace shapemark::query {
namespace {

/// Reads one coordinate of a field's points and directions.
Reader coordinate_of(Reader vectors, const Vector& axis) {
  return [vectors = std::move(vectors), axis](std::size_t row, Cells& cells) {
    const std::size_t first = cells.size();
    vectors(row, cells);
    const auto* point = cells.size() > first ? std::get_if<Vector>(&cells[first]) : nullptr;
    const auto* direction = cells.size() > first ? std::get_if<Direction>(&cells[first]) : nullptr;
    std::optional<Measure> coordinate;
    if (point) coordinate = Measure{dot(*point, axis), "mm"};
    if (direction) coordinate = Measure{dot(direction->vector, axis), ""};
    cells.resize(first);
    if (coordinate) cells.emplace_back(*coordinate);
  };
}

}  // namespace

Reader Table::field(const std::string& name) const {
  if (Reader reader = built_in(name)) return reader;
  if (const auto dot = name.rfind('.'); dot != std::string::npos) {
    const auto axis = named_direction(std::string_view{name}.substr(dot + 1));
    Reader vectors = built_in(name.substr(0, dot));
    if (axis && vectors && !has_key(name.substr(0, dot), "item")) {
      return coordinate_of(std::move(vectors), *axis);
    }
  }
  return defined(name);
}

Rows Table::all() const {
  Rows rows(size());
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

void add_text(std::string_view text, Cells& cells) {
  if (!text.empty()) cells.emplace_back(text);
}

void add_text(const Text& text, std::string_view language, Cells& cells) {
  if (text.translations.empty()) return add_text(text.text, cells);
  if (!language.empty()) return add_text(in_language(text, language), cells);
  add_text(text.text, cells);
  for (const auto& [code, translation] : text.translations) add_text(translation, cells);
}

void add_value(const Value& value, Cells& cells) {
  const auto* list = std::get_if<ValueList>(&value.data);
  if (!list || !value.name.empty() || list->items.empty()) cells.emplace_back(&value);
  if (!list) return;
  for (const Value& member : list->items) add_value(member, cells);
}

void add_parameter(const std::vector<GeneralParameter>& parameters, std::string_view name,
                   std::string_view key, Cells& cells) {
  const std::size_t before = cells.size();
  for (const GeneralParameter& parameter : parameters) {
    if (parameter.name == name) add_value(parameter.value, cells);
  }
  if (cells.size() > before) return;
  for (const GeneralParameter& parameter : parameters) {
    if (has_key(parameter.name, key)) add_value(parameter.value, cells);
  }
}

std::optional<std::string> after_prefix(std::string_view name, std::string_view prefix) {
  if (!has_key(name.substr(0, prefix.size()), prefix)) return std::nullopt;
  return std::string{name.substr(prefix.size())};
}

Rows keep(const Rows& candidates, const std::function<bool(std::size_t)>& test) {
  Rows kept;
  std::ranges::copy_if(candidates, std::back_inserter(kept), std::cref(test));
  return kept;
}

Rows keep_any(const Rows& candidates, const Reader& field, const std::function<bool(const Cell&)>& test) {
  Cells cells;
  return keep(candidates, [&](std::size_t row) {
    cells.clear();
    field(row, cells);
    return std::ranges::any_of(cells, std::cref(test));
  });
}

}  // namespace shapemark::query
