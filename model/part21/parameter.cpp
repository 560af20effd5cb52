#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "model/part21/cursor.hpp"
#include "model/part21/file.hpp"
#include "model/part21/literals.hpp"
#include "model/text/numbers.hpp"
#include "model/text/strings.hpp"

namespace shapemark::part21 {
namespace {

[[noreturn]] void refuse_kind(const Parameter& found, std::string_view wanted) {
  found.fail(fmt::format("expected {}, but found {}", wanted,
                         found.text().empty() ? "nothing" : excerpt(found.text())));
}

Parameter untyped(Parameter value) {
  while (value.kind() == Parameter::Kind::typed) value = value.inner();
  return value;
}

/// Some exporters write Fortran's exponent letter, or exponents too small for a double.
std::optional<double> parse_odd_real(std::string_view text) {
  auto plain = upper_case(without_line_ends(text));
  std::ranges::replace(plain, 'D', 'E');
  if (const auto number = parse_number(plain)) return number;
  const auto exponent = plain.find("E-");
  if (exponent != std::string::npos && parse_number(plain.substr(0, exponent)) &&
      parse_integer(plain.substr(exponent + 1)))
    return 0.0;
  return std::nullopt;
}

}  // namespace

Parameter::Kind Parameter::kind() const {
  switch (text_.empty() ? '$' : text_.front()) {
    case '$':
      return Kind::unset;
    case '*':
      return Kind::derived;
    case '\'':
      return Kind::string;
    case '"':
      return Kind::binary;
    case '#':
      return Kind::reference;
    case '(':
      return Kind::list;
    case '.':
      return text_.back() == '.' ? Kind::enumeration : Kind::number;
    default:
      return text_.back() == ')' ? Kind::typed : Kind::number;
  }
}

double Parameter::number() const {
  const auto value = untyped(*this);
  auto number = parse_number(value.text_);
  if (!number) number = parse_odd_real(value.text_);
  if (!number) refuse_kind(value, "a number");
  return *number;
}

std::int64_t Parameter::integer() const {
  if (const auto whole = parse_integer(without_line_ends(untyped(*this).text_))) return *whole;
  constexpr double exact_in_a_double = 9007199254740992.0;
  const double real = number();
  if (real != std::trunc(real) || std::abs(real) > exact_in_a_double) refuse_kind(*this, "a whole number");
  return static_cast<std::int64_t>(real);
}

std::string Parameter::string() const {
  const auto value = untyped(*this);
  if (!value.is_set()) return "";
  if (value.kind() != Kind::string) refuse_kind(value, "a string");
  const auto inside = without_line_ends(value.text_.substr(1, value.text_.size() - 2));
  try {
    // The second byte of a legacy character may be that of a backslash, so escapes come second.
    return unescape(file_->string_as_utf8(inside));
  } catch (const InputError& error) {
    fail(error.what());
  }
}

std::string Parameter::enumeration() const {
  const auto value = untyped(*this);
  if (!value.is_set()) return "";
  if (value.kind() != Kind::enumeration || value.text_.size() < 2) refuse_kind(value, "an enumeration value");
  return upper_case(without_line_ends(value.text_.substr(1, value.text_.size() - 2)));
}

Id Parameter::reference() const {
  if (is_reference()) {
    Cursor cursor{text_.substr(1)};
    if (const auto id = cursor.take_number(); id && cursor.at_end()) return *id;
  }
  refuse_kind(*this, "a reference");
}

Instance Parameter::follow() const {
  const Id id = reference();
  if (!file_->contains(id)) fail(fmt::format("it refers to #{}, which does not exist", id));
  return file_->at(id);
}

std::vector<Parameter> Parameter::list() const {
  const auto value = untyped(*this);
  if (!value.is_set()) return {};
  if (value.kind() != Kind::list) refuse_kind(value, "a list");
  std::vector<std::string_view> texts;
  Cursor{value.text_}.take_list(&texts);
  std::vector<Parameter> members;
  members.reserve(texts.size());
  for (const auto text : texts) members.emplace_back(*file_, owner_, text);
  return members;
}

std::vector<Id> Parameter::references() const {
  std::vector<Id> ids;
  for (Cursor cursor{text_}; cursor.seek_in_statement('#');) {
    cursor.move_to(cursor.position() + 1);
    if (const auto id = cursor.take_number()) ids.push_back(*id);
  }
  return ids;
}

std::string Parameter::type() const {
  if (kind() != Kind::typed) refuse_kind(*this, "a typed value");
  return Cursor{text_}.take_keyword();
}

Parameter Parameter::inner() const {
  Cursor cursor{text_};
  if (kind() != Kind::typed || cursor.take_keyword().empty() || !cursor.take('('))
    refuse_kind(*this, "a typed value");
  return {*file_, owner_, cursor.take_value()};
}

void Parameter::fail(std::string_view cause) const {
  if (owner_ != 0) file_->fail(owner_, cause);
  const auto offset = static_cast<std::size_t>(text_.data() - file_->text().data());
  throw InputError{fmt::format("{}, line {}: {}", file_->name(), file_->line_at(offset), cause)};
}

}  // namespace shapemark::part21
