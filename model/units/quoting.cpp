#include "model/units/quoting.hpp"

#include "model/text/strings.hpp"

namespace shapemark {
namespace {

/// The position of the quote that closes the one at `start`, or npos.
std::size_t closing_quote(std::string_view text, std::size_t start) {
  std::size_t at = text.find('"', start + 1);
  while (at != std::string_view::npos && text.substr(at).starts_with("\"\"")) at = text.find('"', at + 2);
  return at;
}

/// Calls `visit` with each position outside quotes and groups, and with each that opens such a group.
template <class Visit>
void for_each_outer_position(std::string_view text, Visit visit) {
  std::size_t depth = 0;
  bool at_start = true;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (const auto end = c == '"' && at_start ? closing_quote(text, at) : 0; end != 0 && end < text.size()) {
      at = end;
    } else if (depth == 0) {
      visit(at);
    }
    if (c == '[' || c == '{') ++depth;
    if ((c == ']' || c == '}') && depth > 0) --depth;
    if (c != ' ') at_start = std::string_view{"[{;,=|"}.find(c) != std::string_view::npos;
  }
}

}  // namespace

std::string quote(std::string_view text) {
  std::string quoted{'"'};
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted += '"';
}

std::optional<std::string> unquote(std::string_view text) {
  if (!text.starts_with('"') || closing_quote(text, 0) != text.size() - 1) return std::nullopt;
  std::string plain;
  for (std::size_t at = 1; at + 1 < text.size(); at += text[at] == '"' ? 2 : 1) plain += text[at];
  return plain;
}

std::vector<std::string_view> split_outside_quotes(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  for_each_outer_position(text, [&](std::size_t at) {
    if (at < start || !text.substr(at).starts_with(separator)) return;
    pieces.push_back(trim(text.substr(start, at - start)));
    start = at + separator.size();
  });
  if (!text.empty()) pieces.push_back(trim(text.substr(start)));
  return pieces;
}

std::size_t last_group(std::string_view text) {
  std::size_t start = std::string_view::npos;
  for_each_outer_position(text, [&](std::size_t at) {
    if (text[at] == '[' || text[at] == '{') start = at;
  });
  return start;
}

}  // namespace shapemark
