#include "model/catalog/entry.hpp"

#include <fmt/core.h>

#include "model/catalog/search_terms.hpp"
#include "model/json/document.hpp"
#include "model/records/lookup.hpp"
#include "model/text/numbers.hpp"
#include "model/text/strings.hpp"
#include "model/units/compare.hpp"
#include "model/units/parse.hpp"

namespace shapemark::catalog {
namespace {

constexpr std::size_t transform_numbers = 12;

Datum unless_empty(const std::string& text) {
  return text.empty() ? Datum{} : Datum{text};
}

Data value_row(const std::string& owner, const std::string& name, const Value& value) {
  Data row{owner, name, to_label(value), {}, {}};
  if (const auto quantity = nominal_size(value)) {
    const auto [number, unit] = in_model_units(*quantity);
    row[3] = number;
    row[4] = unit;
  }
  return row;
}

void describe_classes(const ClassIndex& classes, const std::vector<ClassificationAssociation>& memberships,
                      const std::string& item, const Datum& feature, Entry& entry) {
  std::map<std::string, std::string> kinds;
  for (const auto& membership : memberships) {
    kinds[membership.classification] = "direct";
    for (const auto* above : classes.ancestors(membership.classification))
      kinds.emplace(above->id, "inherited");
  }
  for (const auto& [id, kind] : kinds) entry.rows.emplace_back(Table::classes, Data{item, feature, id, kind});
}

void describe_structure(const ProductStructure& structure, Entry& entry) {
  const auto& items = structure.items();
  std::int64_t position = 0;
  for (const auto& item : items) {
    entry.rows.emplace_back(Table::items, Data{position++, item.id, item.name, item.description, item.unit,
                                               std::int64_t{item.has_geometry}, unless_empty(item.file)});
  }
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (structure.attributes(i).empty()) continue;
    entry.rows.emplace_back(Table::item_attributes,
                            Data{items[i].id, pack_feature({.parameters = structure.attributes(i)})});
  }
  position = 0;
  for (const auto& instance : structure.instances()) {
    entry.rows.emplace_back(
        Table::instances,
        Data{position++, instance.name, items[instance.parent].id, items[instance.child].id,
             transform_text(instance.place.transform()), unless_empty(instance.place.fault())});
  }
}

void describe_feature(const GeneralFeature& feature, std::int64_t position, Entry& entry) {
  Data row{position, feature.id, feature.item, feature.name.text, feature.category, feature.type};
  for (const auto member : {&AxisPlacement::origin, &AxisPlacement::axis}) {
    for (std::size_t i = 0; i < Vector{}.size(); ++i)
      row.push_back(feature.placement ? Datum{(*feature.placement.*member)[i]} : Datum{});
  }
  row.emplace_back(pack_feature(feature));
  entry.rows.emplace_back(Table::features, std::move(row));
  for (const auto& parameter : feature.parameters)
    entry.rows.emplace_back(Table::parameters, value_row(feature.id, parameter.name, parameter.value));
}

}  // namespace

void describe_model(const Annotations& annotations, const ProductStructure& structure, Entry& entry) {
  entry.rows.emplace_back(Table::records, Data{pack_records(annotations)});
  describe_structure(structure, entry);
  const ClassIndex classes{annotations};
  std::int64_t position = 0;
  for (const auto& feature : annotations.features) {
    describe_feature(feature, position++, entry);
    describe_classes(classes, feature.classes, feature.item, feature.id, entry);
  }
  for (const auto& item : annotations.items) {
    describe_classes(classes, item.classes, item.id, {}, entry);
    for (const auto& specific : item.classified_as)
      entry.rows.emplace_back(Table::classes, Data{item.id, {}, specific.name, "specific"});
    for (const auto& [name, value] : classes.attribute_values(item.classes, item.values)) {
      entry.rows.emplace_back(Table::item_values, value_row(item.id, name, value));
    }
  }
  for (auto& term : search_terms(annotations, structure)) {
    entry.rows.emplace_back(Table::search_terms,
                            Data{std::move(term.field), std::move(term.value), term.position});
  }
}

std::string transform_text(const Transform& transform) {
  std::vector<std::string> numbers;
  for (const auto& column : {transform.x, transform.y, transform.z, transform.shift}) {
    for (const double number : column) numbers.push_back(fmt::format("{}", number));
  }
  return "[" + join(numbers, ",") + "]";
}

Transform parse_transform(std::string_view text) {
  const auto numbers = split(text.size() < 2 ? "" : text.substr(1, text.size() - 2), ',');
  if (numbers.size() != transform_numbers) throw InputError{"the catalog holds a malformed transform"};
  Transform transform;
  auto next = numbers.begin();
  for (auto* column : {&transform.x, &transform.y, &transform.z, &transform.shift}) {
    for (double& number : *column) {
      const auto parsed = parse_number(*next++);
      if (!parsed) throw InputError{"the catalog holds a malformed transform"};
      number = *parsed;
    }
  }
  return transform;
}

}  // namespace shapemark::catalog
