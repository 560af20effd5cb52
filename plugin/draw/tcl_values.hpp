#pragma once

#include <string>
#include <string_view>

#include <tcl.h>
#include <nlohmann/json_fwd.hpp>

/// Tcl keeps text in a variant of UTF-8 of its own, with other bytes for emoji and for the null character.
namespace shapemark::draw {

[[nodiscard]] std::string from_tcl(const char* text);
/// In Tcl's own encoding, as DRAW wants the name of a variable.
[[nodiscard]] std::string to_tcl(std::string_view utf8);

[[nodiscard]] Tcl_Obj* tcl_string(std::string_view utf8);
/// An object becomes a dict, an array a list, a truth value 1 or 0, and null the empty string.
[[nodiscard]] Tcl_Obj* tcl_value(const nlohmann::ordered_json& json);

}  // namespace shapemark::draw
