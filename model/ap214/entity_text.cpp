#include "model/ap214/entity_text.hpp"

#include <algorithm>
#include <charconv>

#include "model/part21/literals.hpp"

namespace shapemark::ap214 {
namespace {

/// Calls `found(begin, end, number)` for the digits of each reference in a body without comments.
template <class Found>
void scan_references(std::string_view body, const Found& found) {
  bool in_string = false;
  for (std::size_t at = 0; at < body.size(); ++at) {
    if (body[at] == '\'') in_string = !in_string;
    if (in_string || body[at] != '#') continue;
    Id number{};
    const char* end = std::from_chars(body.data() + at + 1, body.data() + body.size(), number).ptr;
    found(at + 1, static_cast<std::size_t>(end - body.data()), number);
  }
}

}  // namespace

void append_parameter(std::string& text, const Raw& raw) {
  text += raw.text;
}

void append_parameter(std::string& text, std::string_view string) {
  text += part21::string_literal(string);
}

void append_parameter(std::string& text, double real) {
  text += part21::real_literal(real);
}

void append_parameter(std::string& text, Id reference) {
  text += '#';
  text += std::to_string(reference);
}

void append_parameter(std::string& text, const Ids& references) {
  text += part21::reference_list(references);
}

std::string complex_entity(std::vector<std::string> parts) {
  std::ranges::sort(parts);
  std::string text = "(";
  for (const std::string& part : parts) text += part;
  return text + ')';
}

Raw optional_text(std::string_view text) {
  return text.empty() ? unset : Raw{part21::string_literal(text)};
}

std::string compact(std::string_view text) {
  std::string body;
  body.reserve(text.size());
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '\'') in_string = !in_string;
    if (!in_string && c == '/' && text.substr(at).starts_with("/*")) {
      at = std::min(text.find("*/", at + 2), text.size()) + 1;
    } else if (c != '\n' && c != '\r' && (in_string || (c != ' ' && c != '\t' && c != ';'))) {
      body += c;
    }
  }
  return body;
}

std::string body_of(std::string_view instance) {
  std::string body = compact(instance);
  body.erase(0, body.find('=') + 1);
  return body;
}

Ids references_in(std::string_view body) {
  Ids numbers;
  scan_references(body, [&](std::size_t, std::size_t, Id number) { numbers.push_back(number); });
  return numbers;
}

void append_renumbered(std::string& text, std::string_view body, const std::function<Id(Id)>& number_for) {
  std::size_t copied = 0;
  scan_references(body, [&](std::size_t begin, std::size_t end, Id number) {
    text += body.substr(copied, begin - copied);
    text += std::to_string(number_for(number));
    copied = end;
  });
  text += body.substr(copied);
}

}  // namespace shapemark::ap214
