#include "model/step/context_units.hpp"

#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "model/limits/limits.hpp"
#include "model/text/strings.hpp"
#include "model/units/numeral.hpp"
#include "model/units/unit.hpp"

namespace shapemark::step {
namespace {

constexpr double millimetres_per_metre = 1000;

double prefix_factor(const part21::Parameter& prefix) {
  static constexpr std::pair<std::string_view, double> factors[] = {
      {"", 1},         {"EXA", 1e18},  {"PETA", 1e15},  {"TERA", 1e12},   {"GIGA", 1e9},   {"MEGA", 1e6},
      {"KILO", 1e3},   {"HECTO", 1e2}, {"DECA", 1e1},   {"DECI", 1e-1},   {"CENTI", 1e-2}, {"MILLI", 1e-3},
      {"MICRO", 1e-6}, {"NANO", 1e-9}, {"PICO", 1e-12}, {"FEMTO", 1e-15}, {"ATTO", 1e-18}};
  const auto word = prefix.enumeration();
  for (const auto& [name, factor] : factors) {
    if (word == name) return factor;
  }
  prefix.fail(fmt::format("{} is no SI prefix", excerpt(word)));
}

/// A unit as a multiple of an SI unit, such as METRE. That is empty if it has no such definition.
struct SiMultiple {
  double factor{1};
  std::string si_name;
};

SiMultiple resolve_unit(const part21::Instance& named) {
  SiMultiple multiple;
  auto unit = named;
  for (std::size_t depth = 0; unit.is("CONVERSION_BASED_UNIT"); ++depth) {
    if (depth > limits::nesting) named.fail("this unit is cyclic: it is defined by itself");
    const auto measure = unit.attribute("CONVERSION_BASED_UNIT", 1, 1).follow();
    multiple.factor *= measure.attribute("MEASURE_WITH_UNIT", 0).number();
    unit = measure.attribute("MEASURE_WITH_UNIT", 1).follow();
  }
  if (!unit.is("SI_UNIT")) return {};
  multiple.factor *= prefix_factor(unit.attribute("SI_UNIT", 0, 1));
  multiple.si_name = unit.attribute("SI_UNIT", 1, 1).enumeration();
  if (!std::isnormal(multiple.factor * millimetres_per_metre) || multiple.factor < 0)
    named.fail("the size of this unit is not a positive number");
  return multiple;
}

/// What a unit is called in the file.
std::string unit_name(const part21::Instance& unit) {
  if (unit.is("CONVERSION_BASED_UNIT")) return unit.attribute("CONVERSION_BASED_UNIT", 0, 1).string();
  if (unit.is("CONTEXT_DEPENDENT_UNIT")) return unit.attribute("CONTEXT_DEPENDENT_UNIT", 0, 1).string();
  if (!unit.is("SI_UNIT")) return "";
  return fold_case(unit.attribute("SI_UNIT", 0, 1).enumeration() +
                   unit.attribute("SI_UNIT", 1, 1).enumeration());
}

const NamedUnit* known_unit(const part21::Instance& unit) {
  const auto [factor, si_name] = resolve_unit(unit);
  const auto* base = find_si_unit("", si_name);
  if (!base) return nullptr;
  return factor == 1 ? base : find_named_unit(base->dimension, factor * base->si_factor);
}

}  // namespace

std::string unit_symbol(const part21::Instance& unit) {
  std::vector<UnitFactor> factors;
  if (unit.is("DERIVED_UNIT") && !unit.is("SI_UNIT")) {
    for (const auto& listed : unit.attribute("DERIVED_UNIT", 0).list()) {
      const auto element = listed.follow();
      constexpr std::int64_t highest_power = 9;
      const auto* known = known_unit(element[0].follow());
      const auto exponent = element[1].integer();
      if (!known || std::abs(exponent) > highest_power) element.fail("this unit is not known");
      factors.push_back({known, static_cast<int>(exponent)});
    }
    return make_unit(factors).symbol;
  }
  if (const auto* known = known_unit(unit)) return std::string{known->symbol};
  const auto name = unit_name(unit);
  if (const auto* spelt = find_unit(name)) return spelt->symbol;
  return name.empty() ? name : "{" + name + "}";
}

ContextUnits context_units(const part21::File& file, part21::Id context) {
  ContextUnits found;
  if (!file.is(context, "GLOBAL_UNIT_ASSIGNED_CONTEXT")) return found;
  for (const auto& listed : file.at(context).attribute("GLOBAL_UNIT_ASSIGNED_CONTEXT", 0, 2).list()) {
    const auto unit = listed.follow();
    if (unit.is_complex() && !unit.is("LENGTH_UNIT") && !unit.is("PLANE_ANGLE_UNIT")) continue;
    const auto [factor, si_name] = resolve_unit(unit);
    if (si_name == "METRE" && found.length_unit == 0) {
      found.length_unit = unit.id();
      found.millimetres = units::without_noise(factor * millimetres_per_metre);
      const auto* known = known_unit(unit);
      found.length_symbol = known ? std::string{known->symbol} : fold_case(unit_name(unit));
    } else if (si_name == "RADIAN" && found.angle_unit == 0) {
      found.angle_unit = unit.id();
      found.radians = factor;
    }
  }
  return found;
}

Vector read_vector(const part21::Parameter& reference) {
  const auto entity = reference.follow();
  if (!entity.is("CARTESIAN_POINT") && !entity.is("DIRECTION"))
    entity.fail("expected a CARTESIAN_POINT or a DIRECTION");
  const auto numbers =
      entity.attribute(entity.is("DIRECTION") ? "DIRECTION" : "CARTESIAN_POINT", 0, 1).list();
  Vector vector{};
  if (numbers.empty() || numbers.size() > vector.size()) entity.fail("expected three coordinates");
  for (std::size_t i = 0; i < numbers.size(); ++i) vector[i] = numbers[i].number();
  return vector;
}

AxisPlacement read_axis_placement(const part21::Instance& placement, double millimetres) {
  if (!placement.is("AXIS2_PLACEMENT_3D")) placement.fail("expected an AXIS2_PLACEMENT_3D");
  const auto origin = millimetres * read_vector(placement.attribute("PLACEMENT", 0, 1));
  const auto given_axis = placement.attribute("AXIS2_PLACEMENT_3D", 0, 2);
  const auto given_reference = placement.attribute("AXIS2_PLACEMENT_3D", 1, 2);
  const auto axis = given_axis.is_set() ? read_vector(given_axis) : Vector{0, 0, 1};
  // The standard's default is x, or y for an axis along x. Exports also give one along the axis for that.
  const auto is_across = [&](const Vector& direction) {
    constexpr double smallest_sine = 1e-6;
    return norm(cross(axis, direction)) > smallest_sine * norm(axis) * norm(direction);
  };
  auto reference = given_reference.is_set() ? read_vector(given_reference) : Vector{1, 0, 0};
  if (!is_across(reference)) reference = is_across({1, 0, 0}) ? Vector{1, 0, 0} : Vector{0, 1, 0};
  try {
    return make_placement(origin, axis, reference);
  } catch (const InputError& error) {
    placement.fail(error.what());
  }
}

}  // namespace shapemark::step
