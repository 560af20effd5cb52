#include "model/units/unit_table.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <unordered_map>

#include "model/text/strings.hpp"

namespace shapemark {
namespace {

constexpr Dimension current{0, 0, 0, 1};
constexpr Dimension amount{0, 0, 0, 0, 0, 1};
constexpr Dimension luminous_intensity{0, 0, 0, 0, 0, 0, 1};
constexpr Dimension solid_angle{0, 0, 0, 0, 0, 0, 0, 0, 1};
constexpr Dimension frequency{0, 0, -1};
constexpr Dimension force{1, 1, -2};
constexpr Dimension pressure{-1, 1, -2};
constexpr Dimension energy{2, 1, -2};
constexpr Dimension power{2, 1, -3};
constexpr Dimension voltage{2, 1, -3, -1};
constexpr Dimension resistance{2, 1, -3, -2};

constexpr double degree = std::numbers::pi / 180;
constexpr double inch = 0.0254;
constexpr double pound = 0.45359237;
constexpr double pound_force = pound * 9.80665;
constexpr double psi = pound_force / (inch * inch);
constexpr double freezing_point = 273.15;
constexpr double fahrenheit = 5.0 / 9;

// Where two units have one size, the first is the one that `find_named_unit` gives.
constexpr auto all_units = std::to_array<NamedUnit>({
    {"mm", "millimetre", length_dimension, 1e-3, "MILLI", "METRE"},
    {"m", "metre", length_dimension, 1, "", "METRE"},
    {"cm", "centimetre", length_dimension, 1e-2, "CENTI", "METRE"},
    {"dm", "decimetre", length_dimension, 1e-1, "DECI", "METRE"},
    {"km", "kilometre", length_dimension, 1e3, "KILO", "METRE"},
    {"um", "micrometre", length_dimension, 1e-6, "MICRO", "METRE"},
    {"nm", "nanometre", length_dimension, 1e-9, "NANO", "METRE"},
    {"in", "inch", length_dimension, inch},
    {"ft", "foot", length_dimension, 0.3048},
    {"yd", "yard", length_dimension, 0.9144},
    {"mi", "mile", length_dimension, 1609.344},
    {"mil", "thou", length_dimension, 2.54e-5},
    {"uin", "microinch", length_dimension, 2.54e-8},
    {"deg", "degree", angle_dimension, degree},
    {"rad", "radian", angle_dimension, 1, "", "RADIAN"},
    {"mrad", "milliradian", angle_dimension, 1e-3, "MILLI", "RADIAN"},
    {"arcmin", "arcminute", angle_dimension, degree / 60},
    {"arcsec", "arcsecond", angle_dimension, degree / 3600},
    {"gon", "gradian", angle_dimension, degree * 0.9},
    {"rev", "revolution", angle_dimension, degree * 360},
    {"sr", "steradian", solid_angle, 1, "", "STERADIAN"},
    {"L", "litre", volume_dimension, 1e-3},
    {"mL", "millilitre", volume_dimension, 1e-6},
    {"kg", "kilogram", mass_dimension, 1, "KILO", "GRAM"},
    {"g", "gram", mass_dimension, 1e-3, "", "GRAM"},
    {"mg", "milligram", mass_dimension, 1e-6, "MILLI", "GRAM"},
    {"t", "tonne", mass_dimension, 1e3},
    {"lb", "pound", mass_dimension, pound},
    {"oz", "ounce", mass_dimension, pound / 16},
    {"s", "second", time_dimension, 1, "", "SECOND"},
    {"ms", "millisecond", time_dimension, 1e-3, "MILLI", "SECOND"},
    {"min", "minute", time_dimension, 60},
    {"h", "hour", time_dimension, 3600},
    {"day", "day", time_dimension, 86400},
    {"K", "kelvin", temperature_dimension, 1, "", "KELVIN"},
    {"degC", "degree Celsius", temperature_dimension, 1, "", "DEGREE_CELSIUS", freezing_point},
    {"degF", "degree Fahrenheit", temperature_dimension, fahrenheit, "", "",
     freezing_point - 32 * fahrenheit},
    {"A", "ampere", current, 1, "", "AMPERE"},
    {"mA", "milliampere", current, 1e-3, "MILLI", "AMPERE"},
    {"mol", "mole", amount, 1, "", "MOLE"},
    {"cd", "candela", luminous_intensity, 1, "", "CANDELA"},
    {"Hz", "hertz", frequency, 1, "", "HERTZ"},
    {"kHz", "kilohertz", frequency, 1e3, "KILO", "HERTZ"},
    {"N", "newton", force, 1, "", "NEWTON"},
    {"kN", "kilonewton", force, 1e3, "KILO", "NEWTON"},
    {"lbf", "pound-force", force, pound_force},
    {"kgf", "kilogram-force", force, 9.80665},
    {"Pa", "pascal", pressure, 1, "", "PASCAL"},
    {"kPa", "kilopascal", pressure, 1e3, "KILO", "PASCAL"},
    {"MPa", "megapascal", pressure, 1e6, "MEGA", "PASCAL"},
    {"GPa", "gigapascal", pressure, 1e9, "GIGA", "PASCAL"},
    {"bar", "bar", pressure, 1e5},
    {"mbar", "millibar", pressure, 1e2},
    {"psi", "psi", pressure, psi},
    {"ksi", "ksi", pressure, 1e3 * psi},
    {"J", "joule", energy, 1, "", "JOULE"},
    {"kJ", "kilojoule", energy, 1e3, "KILO", "JOULE"},
    {"W", "watt", power, 1, "", "WATT"},
    {"kW", "kilowatt", power, 1e3, "KILO", "WATT"},
    {"V", "volt", voltage, 1, "", "VOLT"},
    {"kV", "kilovolt", voltage, 1e3, "KILO", "VOLT"},
    {"ohm", "ohm", resistance, 1, "", "OHM"},
});

using Spelling = std::pair<std::string_view, std::string_view>;

constexpr auto other_spellings = std::to_array<Spelling>({
    {"\"", "in"},     {"''", "in"},        {"″", "in"},     {"”", "in"},    {"“", "in"},
    {"inches", "in"}, {"in.", "in"},       {"zoll", "in"},  {"'", "ft"},    {"′", "ft"},
    {"’", "ft"},      {"feet", "ft"},      {"mils", "mil"}, {"µm", "um"},   {"μm", "um"},
    {"micron", "um"}, {"microns", "um"},   {"µin", "uin"},  {"μin", "uin"}, {"°", "deg"},
    {"º", "deg"},     {"˚", "deg"},        {"degs", "deg"}, {"°C", "degC"}, {"ºC", "degC"},
    {"℃", "degC"},    {"celsius", "degC"}, {"°F", "degF"},  {"ºF", "degF"}, {"℉", "degF"},
    {"lbs", "lb"},    {"sec", "s"},        {"hr", "h"},     {"l", "L"},     {"Ω", "ohm"},
    {"мм", "mm"},     {"毫米", "mm"},      {"㎜", "mm"},    {"mm.", "mm"},
});

constexpr auto abbreviations = std::to_array<Spelling>({
    {"Nm", "N*m"},
    {"N m", "N*m"},
    {"N-m", "N*m"},
    {"Nmm", "N*mm"},
    {"Ncm", "N*cm"},
    {"kNm", "kN*m"},
    {"rpm", "rev/min"},
    {"RPM", "rev/min"},
    {"tpi", "1/in"},
    {"TPI", "1/in"},
    {"cc", "cm^3"},
    {"%", "{%}"},
    {"HRC", "{HRC}"},
    {"HRB", "{HRB}"},
    {"HB", "{HB}"},
    {"HV", "{HV}"},
});

/// Units by spelling, as written and in lower case.
struct SpellingIndex {
  std::unordered_map<std::string, const NamedUnit*> exact;
  std::unordered_map<std::string, const NamedUnit*> folded;

  SpellingIndex() {
    for (const NamedUnit& unit : all_units) {
      add(std::string{unit.symbol}, unit);
      std::string name{unit.name};
      add(name, unit);
      add(name + "s", unit);
      if (name.ends_with("tre")) {
        name.replace(name.size() - 2, 2, "er");
        add(name, unit);
        add(name + "s", unit);
      }
    }
    for (const auto& [spelling, symbol] : other_spellings) {
      add(std::string{spelling}, *exact.at(std::string{symbol}));
    }
    // "NM" is as likely a newton metre, "MS" a megasecond and "MA" a mega-ampere.
    for (const char* unclear : {"nm", "ms", "ma"}) folded.erase(unclear);
  }

  void add(const std::string& spelling, const NamedUnit& unit) {
    exact.emplace(spelling, &unit);
    if (spelling.size() > 1) folded.emplace(fold_case(spelling), &unit);
  }
};

const SpellingIndex& spelling_index() {
  static const SpellingIndex index;
  return index;
}

}  // namespace

std::span<const NamedUnit> named_units() {
  return all_units;
}

const NamedUnit* find_named_unit(const Dimension& dimension, double si_factor) {
  constexpr double rounding = 1e-6;
  const auto* found = std::ranges::find_if(all_units, [&](const NamedUnit& unit) {
    return unit.dimension == dimension && std::abs(unit.si_factor - si_factor) <= rounding * unit.si_factor;
  });
  return found == all_units.end() ? nullptr : found;
}

const NamedUnit* find_si_unit(std::string_view si_prefix, std::string_view si_name) {
  const auto* found = std::ranges::find_if(all_units, [&](const NamedUnit& unit) {
    return !si_name.empty() && unit.si_prefix == si_prefix && unit.si_name == si_name;
  });
  return found == all_units.end() ? nullptr : found;
}

const NamedUnit* units::find_spelling(std::string_view word) {
  const SpellingIndex& index = spelling_index();
  if (const auto found = index.exact.find(std::string{word}); found != index.exact.end())
    return found->second;
  const auto found = index.folded.find(fold_case(word));
  return found == index.folded.end() ? nullptr : found->second;
}

std::vector<std::string> units::all_spellings() {
  std::vector<std::string> spellings;
  for (const auto& entry : spelling_index().exact) spellings.push_back(entry.first);
  for (const Spelling& entry : abbreviations) spellings.emplace_back(entry.first);
  std::ranges::sort(spellings);
  return spellings;
}

std::string_view units::expand_abbreviation(std::string_view word) {
  const auto* found = std::ranges::find(abbreviations, word, &Spelling::first);
  return found == abbreviations.end() ? std::string_view{} : found->second;
}

std::vector<std::string> units::known_spellings() {
  std::vector<std::string> spellings;
  for (const NamedUnit& unit : all_units) {
    spellings.emplace_back(unit.symbol);
    spellings.emplace_back(unit.name);
  }
  return spellings;
}

}  // namespace shapemark
