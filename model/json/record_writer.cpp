#include "model/json/record_writer.hpp"

#include <cmath>

#include <fmt/core.h>

#include "model/json/document.hpp"
#include "model/json/value_reader.hpp"
#include "model/records/subjects.hpp"

namespace shapemark {
namespace json {
namespace {

bool reads_as_text(const std::string& text, std::string_view usual_unit) {
  try {
    return !measure_in_string(text, usual_unit);
  } catch (const InputError&) {
    return false;
  }
}

ordered_json items_json(const ValueList& list, std::string_view usual_unit) {
  auto items = ordered_json::array();
  for (const Value& item : list.items) items.push_back(value_json(item, usual_unit));
  return items;
}

}  // namespace

ordered_json number_json(double number) {
  constexpr double exact_whole_numbers = 1e15;
  if (std::abs(number) < exact_whole_numbers && number == std::trunc(number))
    return static_cast<std::int64_t>(number);
  return number;
}

ordered_json value_object(const Value& value, std::string_view usual_unit) {
  RecordWriter out{{}};
  if (const auto* text = std::get_if<std::string>(&value.data)) {
    out("text", *text);
  } else if (const auto* list = std::get_if<ValueList>(&value.data)) {
    out.set("items", items_json(*list, usual_unit));
  } else if (const auto* quantity = std::get_if<Quantity>(&value.data)) {
    out.set("value", number_json(quantity->value));
    out("unit", quantity->unit);
  } else if (const auto* limit = std::get_if<ValueLimit>(&value.data)) {
    out.set(limit->side == ValueLimit::Side::minimum ? "minimum" : "maximum",
            number_json(limit->limit.value));
    out("unit", limit->limit.unit);
  } else if (const auto* range = std::get_if<ValueRange>(&value.data)) {
    if (range->nominal) out.set("value", number_json(*range->nominal));
    out.set("lower", number_json(range->lower));
    out.set("upper", number_json(range->upper));
    out("unit", range->unit);
    out.if_set("fit", range->fit);
  }
  out.if_set("name", value.name);
  if (value.significant_digits) out.set("significant_digits", *value.significant_digits);
  out.if_set("qualifier", value.qualifier);
  out.if_set("determination", value.determination);
  return out.take();
}

ordered_json value_json(const Value& value, std::string_view usual_unit) {
  if (value.name.empty() && !value.significant_digits && value.qualifier.empty() &&
      value.determination.empty()) {
    const auto* text = std::get_if<std::string>(&value.data);
    if (text != nullptr && reads_as_text(*text, usual_unit)) return *text;
    const auto* quantity = std::get_if<Quantity>(&value.data);
    if (quantity != nullptr && quantity->unit.empty() && usual_unit.empty())
      return number_json(quantity->value);
    if (const auto* list = std::get_if<ValueList>(&value.data)) return items_json(*list, usual_unit);
  }
  return value_object(value, usual_unit);
}

void RecordWriter::set(std::string_view key, ordered_json value) {
  // The members are a vector with constant keys, which would copy every value each time that it grew.
  constexpr std::size_t usual_size = 4;
  auto& members = object_.get_ref<ordered_json::object_t&>();
  if (members.size() == members.capacity()) {
    ordered_json::object_t larger;
    larger.reserve(std::max(usual_size, 3 * members.size()));
    for (auto& [name, member] : members) larger.emplace_back(name, std::move(member));
    members.swap(larger);
  }
  members.emplace_back(key, std::move(value));
}

void RecordWriter::operator()(std::string_view key, const Text& text) {
  set(key, in_language(text, language_));
  if (!language_.empty()) return;
  if (!text.language.empty()) set(fmt::format("{}_language", key), text.language);
  if (!text.translations.empty()) set(fmt::format("{}_translations", key), text.translations);
}

void RecordWriter::memberships(const std::vector<ClassificationAssociation>& classes) {
  std::vector<std::string> ids;
  bool has_details = false;
  for (const ClassificationAssociation& membership : classes) {
    if (ids.empty() || ids.back() != membership.classification) ids.push_back(membership.classification);
    has_details |= membership.definitional || !membership.role.empty();
  }
  (*this)("classes", ids);
  if (has_details) (*this)("memberships", classes);
}

void RecordWriter::occurrence(const OccurrencePath& path) {
  if_set("occurrence", to_string(path));
  if_set("assembly", path.assembly);
}

}  // namespace json

namespace {

nlohmann::ordered_json document_of(const Annotations& annotations, bool with_features) {
  json::RecordWriter out{{}};
  out.set("shapemark", json_format_version);
  if (with_features) out.set("features", record_rows(annotations, "features"));
  for_each_kind_but_features([&](std::string_view name, auto list) {
    if (with_features || !(annotations.*list).empty()) out(name, annotations.*list);
  });
  if (annotations.retired_feature_number != 0)
    out.set("retired_feature_number", annotations.retired_feature_number);
  return out.take();
}

}  // namespace

nlohmann::ordered_json record_rows(const Annotations& annotations, std::string_view kind,
                                   std::string_view language) {
  auto rows = nlohmann::ordered_json::array();
  if (kind == "features") {
    for (const GeneralFeature& feature : annotations.features) rows.push_back(feature_row(feature, language));
  }
  for_each_kind_but_features([&](std::string_view name, auto list) {
    if (name == kind) rows = json::RecordWriter{language}.write(annotations.*list);
  });
  return rows;
}

std::string write_json(const Annotations& annotations, bool indented) {
  return dump_json(document_of(annotations, true), indented) + "\n";
}

std::string pack_feature(const GeneralFeature& feature) {
  return dump_json(feature_row(feature), false);
}

std::string pack_records(const Annotations& annotations) {
  return dump_json(document_of(annotations, false), false);
}

}  // namespace shapemark
