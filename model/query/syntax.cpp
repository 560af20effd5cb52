#include "model/query/syntax.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/text/utf8.hpp"

namespace shapemark::query {
namespace {

/// Characters of a long query that are shown before and after the start of a fault.
constexpr std::size_t shown_before = 50;
constexpr std::size_t shown_after = 50;

char key_letter(char letter) {
  if (letter == '_') return ' ';
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

std::u32string characters_of(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) characters += std::max(take_code_point(text), U' ');
  return characters;
}

}  // namespace

std::string field_key(std::string_view name) {
  std::string key{name};
  std::ranges::transform(key, key.begin(), key_letter);
  return key;
}

bool has_key(std::string_view name, std::string_view key) {
  return std::ranges::equal(name, key, {}, key_letter);
}

QueryError error_at(std::string_view text, Span span, std::string_view cause) {
  const std::u32string characters = characters_of(text);
  const std::size_t start = characters_of(text.substr(0, span.begin)).size();
  const std::size_t width = characters_of(text.substr(span.begin, span.end - span.begin)).size();
  const std::size_t first = start - std::min(start, shown_before);

  std::string line = first > 0 ? "..." : "";
  const std::string indent(line.size() + start - first, ' ');
  for (const char32_t character : characters.substr(first, start - first + shown_after)) {
    append_utf8(line, character);
  }
  if (start + shown_after < characters.size()) line += "...";
  const std::string marks(std::clamp<std::size_t>(width, 1, shown_after), '^');
  return QueryError{fmt::format("query, column {}: {}\n  {}\n  {}{}", start + 1, cause, line, indent, marks)};
}

}  // namespace shapemark::query
