#include "model/records/feature_words.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include <shapemark/errors.hpp>

#include "model/records/targets.hpp"
#include "model/text/strings.hpp"

namespace shapemark {
namespace {

constexpr auto attachment_words = std::to_array<std::string_view>({"attached", "lost", "ambiguous"});

constexpr auto placement_marks = std::to_array<std::pair<std::string_view, bool GeneralFeature::*>>(
    {{"origin", &GeneralFeature::origin_measured},
     {"axis", &GeneralFeature::axis_measured},
     {"ref_direction", &GeneralFeature::ref_direction_measured}});

}  // namespace

std::string_view to_string(GeneralFeature::Attachment attachment) {
  return attachment_words.at(static_cast<std::size_t>(attachment));
}

std::optional<GeneralFeature::Attachment> parse_attachment(std::string_view word) {
  if (trim(word).empty()) return GeneralFeature::Attachment::attached;
  const auto* found = std::ranges::find(attachment_words, fold_case(trim(word)));
  if (found == attachment_words.end()) return std::nullopt;
  return static_cast<GeneralFeature::Attachment>(found - attachment_words.begin());
}

std::vector<Target> parse_targets(std::string_view text) {
  std::string spaced{text};
  std::ranges::replace_if(
      spaced, [](char c) { return c == ',' || c == ';' || c == '|' || c == '\n'; }, ' ');
  std::vector<Target> targets;
  std::string word;
  for (const std::string& piece : split(spaced, ' ')) {
    word += trim(piece);
    if (word.empty() || word == "#" || parse_target_kind(word)) continue;
    const auto target = parse_target(word);
    if (!target) break;
    targets.push_back(*target);
    word.clear();
  }
  if (word.empty()) return targets;
  throw InputError{fmt::format(
      "\"{}\" names no shape; give an entity number such as #212, or Face7, Edge3, Vertex2 or Solid1",
      excerpt(word))};
}

std::vector<std::string> measured_placement_parts(const GeneralFeature& feature) {
  std::vector<std::string> parts;
  for (const auto& [name, mark] : placement_marks) {
    if (feature.*mark) parts.emplace_back(name);
  }
  return parts;
}

void mark_placement_parts(GeneralFeature& feature, const std::vector<std::string>& measured) {
  for (const auto& [name, mark] : placement_marks) feature.*mark = std::ranges::count(measured, name) > 0;
}

}  // namespace shapemark
