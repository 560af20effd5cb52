#pragma once

#include <array>
#include <string_view>

/// The words by which the name of a parameter tells its unit. `usual_unit` applies them.
namespace shapemark::units {

inline constexpr auto length_words = std::to_array<std::string_view>(
    {"diameter",      "dia",       "radius",   "depth",    "length", "width",     "height",
     "thickness",     "pitch",     "distance", "offset",   "gap",    "clearance", "allowance",
     "circumference", "perimeter", "spacing",  "flatness", "runout", "lead",      "ø",
     "durchmesser",   "tiefe",     "länge",    "breite",   "höhe"});
inline constexpr auto angle_words = std::to_array<std::string_view>({"angle", "draft", "winkel"});
/// Words that may follow the one that tells the unit, as in "diameter lower limit".
inline constexpr auto modifier_words = std::to_array<std::string_view>(
    {"lower", "upper", "limit", "min", "max", "minimum", "maximum", "nominal", "tolerance", "x", "y", "z"});

}  // namespace shapemark::units
