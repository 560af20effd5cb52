#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/part21/instance.hpp"

namespace shapemark::ap214 {

using part21::Id;
using Ids = std::vector<Id>;

/// A parameter that is Part 21 text already.
struct Raw {
  std::string text;
};

inline const Raw unset{"$"};
inline const Raw derived{"*"};

void append_parameter(std::string& text, const Raw& raw);
void append_parameter(std::string& text, std::string_view string);
void append_parameter(std::string& text, double real);
void append_parameter(std::string& text, Id reference);
void append_parameter(std::string& text, const Ids& references);

/// "TYPE(a,b)": the body of a simple instance, a part of a complex one, or a typed value.
template <class... Parameters>
[[nodiscard]] std::string entity(std::string_view type, const Parameters&... parameters) {
  std::string text{type};
  text += '(';
  ((append_parameter(text, parameters), text += ','), ...);
  if (text.back() == ',') text.pop_back();
  text += ')';
  return text;
}

/// The body of a complex instance, with its parts in the alphabetical order that Part 21 asks for.
[[nodiscard]] std::string complex_entity(std::vector<std::string> parts);

/// The string, or `$` if it is empty.
[[nodiscard]] Raw optional_text(std::string_view text);

/// Part 21 text less white space, comments and semicolons.
[[nodiscard]] std::string compact(std::string_view text);
/// What stands between the `=` and the `;` of an instance, compact.
[[nodiscard]] std::string body_of(std::string_view instance);

/// The numbers that a body refers to, in order.
[[nodiscard]] Ids references_in(std::string_view body);
/// Appends the body to `text`, with each number that it refers to replaced.
void append_renumbered(std::string& text, std::string_view body, const std::function<Id(Id)>& number_for);

}  // namespace shapemark::ap214
