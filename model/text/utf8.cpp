#include "model/text/utf8.hpp"

#include <algorithm>
#include <optional>

namespace shapemark {
namespace {

constexpr char32_t last_code_point = 0x10FFFF;

bool is_scalar_value(char32_t c) {
  return c <= last_code_point && (c < 0xD800 || c > 0xDFFF);
}

/// Removes a valid sequence from the start of `text`, or else one byte.
std::optional<char32_t> take_sequence(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  if (lead < 0xC2 || lead > 0xF4) return std::nullopt;
  const std::size_t trailing = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  if (text.size() < trailing) return std::nullopt;
  char32_t c = lead & (0x3F >> trailing);
  for (std::size_t i = 0; i < trailing; ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if ((byte & 0xC0) != 0x80) return std::nullopt;
    c = c << 6 | (byte & 0x3F);
  }
  constexpr char32_t lowest[] = {0, 0x80, 0x800, 0x10000};
  if (c < lowest[trailing] || !is_scalar_value(c)) return std::nullopt;
  text.remove_prefix(trailing);
  return c;
}

}  // namespace

bool is_ascii(std::string_view text) {
  unsigned char bits = 0;
  for (const char c : text) bits |= static_cast<unsigned char>(c);
  return bits < 0x80;
}

bool is_valid_utf8(std::string_view text) {
  if (is_ascii(text)) return true;
  while (!text.empty()) {
    if (!take_sequence(text)) return false;
  }
  return true;
}

std::string to_valid_utf8(std::string_view text) {
  std::string valid;
  valid.reserve(text.size());
  while (!text.empty()) append_utf8(valid, take_code_point(text));
  return valid;
}

char32_t take_code_point(std::string_view& text) {
  return take_sequence(text).value_or(replacement_character);
}

void append_utf8(std::string& text, char32_t code_point) {
  const char32_t c = is_scalar_value(code_point) ? code_point : replacement_character;
  const int trailing = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  constexpr char32_t lead_marks[] = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(lead_marks[trailing] | c >> (6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) text += static_cast<char>(0x80 | (c >> (6 * i) & 0x3F));
}

}  // namespace shapemark
