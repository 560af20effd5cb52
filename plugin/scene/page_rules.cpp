#include "plugin/scene/page_rules.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "model/json/rows.hpp"
#include "model/records/allowed_values.hpp"
#include "model/rules/checks.hpp"
#include "model/shop/hole_features.hpp"
#include "model/standards/fit_tables.hpp"
#include "model/standards/fits.hpp"
#include "model/standards/threads.hpp"
#include "model/text/strings.hpp"
#include "model/units/compare.hpp"
#include "model/units/name_words.hpp"
#include "model/units/parse.hpp"
#include "model/units/toleranced_text.hpp"
#include "model/units/unit.hpp"
#include "model/units/unit_table.hpp"

namespace shapemark::scene {
namespace {

using nlohmann::ordered_json;

/// The same for units that convert into each other.
std::string kind_of(const Unit& unit) {
  if (unit.context_dependent()) return unit.symbol;
  std::string kind;
  for (const int exponent : unit.dimension) kind += std::to_string(exponent);
  return kind;
}

ordered_json unit_entries() {
  std::vector<std::string> spellings = units::all_spellings();
  for (const char* length : {"mm", "cm", "m", "in"}) {
    for (const char* power : {"^2", "^3", "2", "3", "²", "³"})
      spellings.push_back(std::string{length} + power);
  }
  spellings.insert(spellings.end(), {"", "N*m"});
  auto entries = ordered_json::object();
  for (const std::string& spelling : spellings) {
    const Unit& unit = parse_unit(spelling);
    ordered_json& entry = entries[unit.symbol];
    if (entry.is_null())
      entry = {{"kind", kind_of(unit)}, {"factor", unit.si_factor}, {"offset", unit.si_offset}};
    entry["spellings"].push_back(spelling);
    const std::string capitals = upper_case(spelling);
    const Unit* same = capitals == spelling ? nullptr : find_unit(capitals);
    if (same != nullptr && same->symbol == unit.symbol) entry["spellings"].push_back(capitals);
  }
  return entries;
}

ordered_json name_entries() {
  auto heads = ordered_json::object();
  const auto add = [&](std::string_view word) { heads[std::string{word}] = usual_unit(word); };
  std::ranges::for_each(units::length_words, add);
  std::ranges::for_each(units::angle_words, add);
  for (const char* word : {"area", "volume"}) add(word);
  return {{"heads", std::move(heads)}, {"modifiers", units::modifier_words}};
}

/// The classes by the sizes in mm that they have limits for: above the first, and up to the second.
ordered_json fit_entries() {
  constexpr int coarsest_grade = 18;
  std::vector<double> steps{0, 1};
  steps.insert(steps.end(), iso286::fine_steps.begin(), iso286::fine_steps.end());
  std::vector<std::string> letters{"j", "js"};
  for (const auto& letter : iso286::letters) letters.emplace_back(letter.name);
  std::map<std::pair<double, double>, std::vector<std::string>> by_sizes;
  const auto add = [&](const std::string& fit) {
    const auto has_limits = [&](double size) { return fit_limits(size, fit).has_value(); };
    const auto first = std::ranges::find_if(steps, has_limits);
    // "4 m2" is an area.
    if (first == steps.end() || !units::read_toleranced(fmt::format("{} {}", *first, fit), {"mm"})) return;
    by_sizes[{*std::prev(first), *std::find_if(steps.rbegin(), steps.rend(), has_limits)}].push_back(fit);
  };
  for (const std::string& letter : letters) {
    for (int grade = 1; grade <= coarsest_grade; ++grade) {
      add(letter + std::to_string(grade));
      add(upper_case(letter) + std::to_string(grade));
    }
  }
  auto entries = ordered_json::array();
  for (const auto& [sizes, classes] : by_sizes)
    entries.push_back({{"above", sizes.first}, {"up_to", sizes.second}, {"classes", classes}});
  return entries;
}

ordered_json thread_entries() {
  auto entries = ordered_json::array();
  for (const ThreadSize& size : thread_sizes())
    entries.push_back(
        {{"name", size.name}, {"with_pitch", name_with_pitch(size)}, {"tap_drill", size.tap_drill}});
  return entries;
}

/// Positions in the table of threads.
ordered_json threads_suiting(double diameter) {
  auto positions = ordered_json::array();
  const auto sizes = thread_sizes();
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    if (suits_bore(sizes[i], diameter)) positions.push_back(i);
  }
  return positions;
}

/// Adds the texts and the spans of sizes, in SI units, that `allowed` stands for.
void add_choices(const Value& allowed, ordered_json& entry) {
  if (!allowed.name.empty()) entry["texts"].push_back(allowed.name);
  if (const auto* text = std::get_if<std::string>(&allowed.data)) entry["texts"].push_back(*text);
  if (const auto* list = std::get_if<ValueList>(&allowed.data)) {
    for (const Value& item : list->items) add_choices(item, entry);
  }
  const auto symbol = unit_of(allowed);
  const Unit* unit = symbol ? find_unit(*symbol) : nullptr;
  if (unit == nullptr) return;
  ordered_json span{{"kind", kind_of(*unit)}};
  const auto set = [&](const char* key, double number) {
    span[key] = number * unit->si_factor + unit->si_offset;
  };
  if (const auto* quantity = std::get_if<Quantity>(&allowed.data)) {
    set("lower", quantity->value);
    set("upper", quantity->value);
  } else if (const auto* bound = std::get_if<ValueLimit>(&allowed.data)) {
    set(bound->side == ValueLimit::Side::minimum ? "lower" : "upper", bound->limit.value);
  } else if (const auto* range = std::get_if<ValueRange>(&allowed.data)) {
    set("lower", range->lower);
    set("upper", range->upper);
    if (range->nominal) set("nominal", *range->nominal);
    if (!range->fit.empty()) span["fit"] = range->fit;
  }
  entry["spans"].push_back(std::move(span));
}

ordered_json constraint_entry(const rules::ParameterConstraint& constraint, const ClassIndex& classes) {
  const auto none = ordered_json::array();
  ordered_json entry{{"class", constraint.held.owner->id}, {"attribute", constraint.held.attribute->id}};
  for (const rules::PartValue& part : constraint.parts) {
    auto names = none;
    if (const auto* open = part.open_to_parameter)
      names = parameter_names(*open, classes.find_property(open->property));
    entry["parts"].push_back({{"names", std::move(names)}, {"has_value", part.value != nullptr}});
  }
  for (const auto& option : constraint.options) {
    auto choices = none;
    for (std::size_t i = 0; i < option.size(); ++i) {
      const Value* now = constraint.parts[i].value;
      choices.push_back({{"label", describe_choice(*option[i])},
                         {"holds", now != nullptr && admits(*option[i], *now)},
                         {"texts", none},
                         {"spans", none}});
      add_choices(*option[i], choices.back());
    }
    entry["options"].push_back(std::move(choices));
  }
  return entry;
}

}  // namespace

ordered_json page_rules(const Annotations& annotations) {
  const ClassIndex classes{annotations};
  rules::MembershipRules membership{annotations};
  auto constraints = ordered_json::array();
  std::map<std::string, std::size_t> positions;
  std::map<double, ordered_json> threads_by_diameter;
  auto features = ordered_json::array();
  for (const GeneralFeature& feature : annotations.features) {
    auto entry = ordered_json::object();
    for (const auto& constraint : membership.constraints(feature)) {
      ordered_json made = constraint_entry(constraint, classes);
      const auto [known, is_new] = positions.try_emplace(dump_json(made, false), positions.size());
      if (is_new) constraints.push_back(std::move(made));
      entry["constraints"].push_back(known->second);
    }
    const auto diameter = shop::nominal_number(shop::parameter_value(feature, "diameter"));
    if (diameter && shop::is_hole_type(feature.type)) {
      ordered_json& threads = threads_by_diameter[*diameter];
      if (threads.is_null()) threads = threads_suiting(*diameter);
      entry["threads"] = threads;
    }
    features.push_back(std::move(entry));
  }
  return {{"units", unit_entries()},
          {"names", name_entries()},
          {"fits", fit_entries()},
          {"threads", thread_entries()},
          {"constraints", std::move(constraints)},
          {"features", std::move(features)}};
}

}  // namespace shapemark::scene
