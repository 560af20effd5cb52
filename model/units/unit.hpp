#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace shapemark {

/// Exponents of length, mass, time, current, temperature, amount and luminous intensity (the order of
/// STEP's dimensional_exponents), then of plane angle and solid angle.
using Dimension = std::array<int, 9>;

inline constexpr Dimension no_dimension{};
inline constexpr Dimension length_dimension{1};
inline constexpr Dimension area_dimension{2};
inline constexpr Dimension volume_dimension{3};
inline constexpr Dimension mass_dimension{0, 1};
inline constexpr Dimension time_dimension{0, 0, 1};
inline constexpr Dimension temperature_dimension{0, 0, 0, 0, 1};
inline constexpr Dimension angle_dimension{0, 0, 0, 0, 0, 0, 0, 1};

/// A unit with a symbol of its own. It is an SI unit if `si_name` is set, and otherwise defined by
/// conversion.
struct NamedUnit {
  std::string_view symbol;  ///< "mm", "in"
  std::string_view name;    ///< "millimetre", "inch"
  Dimension dimension{};
  double si_factor{1};         ///< Its size in m, kg, s, A, K, mol, cd, rad and sr.
  std::string_view si_prefix;  ///< As STEP spells it: "MILLI"; or empty.
  std::string_view si_name;    ///< As STEP spells it: "METRE"; or empty.
  double si_offset{};          ///< Where its zero is, in kelvin, for a temperature scale.
};

struct UnitFactor {
  const NamedUnit* unit{};
  int exponent{1};
};

/// A named unit, or a product of powers of them. A plain number has an empty symbol and no factors.
///
/// A word in braces, such as "{HRC}", is a context-dependent unit: it has no factors either, and
/// compares only with itself.
struct Unit {
  std::string symbol;  ///< Canonical: "mm^2", "N*m", "kg/m^3", "W/(m*K)", "1/min".
  Dimension dimension{};
  double si_factor{1};
  double si_offset{};
  std::vector<UnitFactor> factors;  ///< As written, but with positive exponents first.

  [[nodiscard]] bool context_dependent() const { return symbol.starts_with('{'); }
};

[[nodiscard]] std::span<const NamedUnit> named_units();

/// The unit that `text` spells ("mm", "Inches", "\"", "°", "mm²", "Nm", "N/mm2"), or null. The pointer
/// lasts as long as the program. Safe to call from several threads.
[[nodiscard]] const Unit* find_unit(std::string_view text);

/// The same, but it throws InputError, with the nearest symbol, for an unknown unit.
[[nodiscard]] const Unit& parse_unit(std::string_view text);

/// The product of `factors`. The same unit given twice is merged.
[[nodiscard]] Unit make_unit(std::span<const UnitFactor> factors);

/// The named unit of this size, to one part in a million as files round their factors; or null.
[[nodiscard]] const NamedUnit* find_named_unit(const Dimension& dimension, double si_factor);

/// The SI unit that STEP spells so ("MILLI", "METRE"), or null.
[[nodiscard]] const NamedUnit* find_si_unit(std::string_view si_prefix, std::string_view si_name);

/// "a length", "an angle", "a plain number", "a quantity in N*m": for messages.
[[nodiscard]] std::string describe(const Unit& unit);

}  // namespace shapemark
