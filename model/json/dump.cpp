#include <nlohmann/json.hpp>

#include "model/json/rows.hpp"

namespace shapemark {
namespace {

using nlohmann::ordered_json;

constexpr std::size_t json_line_length = 100;
constexpr std::size_t json_indent = 2;

std::string compact(const ordered_json& json) {
  return json.dump(-1, ' ', false, ordered_json::error_handler_t::replace);
}

void append_key(std::string& text, const ordered_json& parent, const ordered_json::const_iterator& member) {
  if (parent.is_object()) text.append(compact(member.key())).append(": ");
}

/// Appends `json` without line breaks, but gives up, with false, once the text is longer than `end`.
bool append_on_one_line(std::string& text, const ordered_json& json, std::size_t end) {
  if (!json.is_structured()) return (text += compact(json)).size() <= end;
  text += json.is_object() ? '{' : '[';
  for (auto member = json.begin(); member != json.end(); ++member) {
    if (member != json.begin()) text += ", ";
    append_key(text, json, member);
    if (!append_on_one_line(text, *member, end)) return false;
  }
  text += json.is_object() ? '}' : ']';
  return true;
}

void append_indented(std::string& text, const ordered_json& json, std::size_t indent) {
  const std::size_t start = text.size();
  if (append_on_one_line(text, json, start + json_line_length - std::min(indent, json_line_length)) ||
      !json.is_structured()) {
    return;
  }
  text.resize(start);
  text += json.is_object() ? '{' : '[';
  for (auto member = json.begin(); member != json.end(); ++member) {
    text.append(member == json.begin() ? "\n" : ",\n").append(indent + json_indent, ' ');
    append_key(text, json, member);
    append_indented(text, *member, indent + json_indent);
  }
  text.append("\n").append(indent, ' ') += json.is_object() ? '}' : ']';
}

}  // namespace

std::string dump_json(const ordered_json& json, bool indented) {
  if (!indented) return compact(json);
  std::string text;
  append_indented(text, json, 0);
  return text;
}

}  // namespace shapemark
