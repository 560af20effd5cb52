#include "model/ap214/features.hpp"
#include "model/text/strings.hpp"

namespace shapemark::ap214 {
namespace {

using Attachment = GeneralFeature::Attachment;

constexpr std::array<std::pair<std::string_view, bool GeneralFeature::*>, 4> flag_words{{
    {"recognized", &GeneralFeature::recognized},
    {"origin measured", &GeneralFeature::origin_measured},
    {"axis measured", &GeneralFeature::axis_measured},
    {"reference direction measured", &GeneralFeature::ref_direction_measured},
}};

constexpr std::array<std::pair<std::string_view, Attachment>, 2> attachment_words{
    {{"lost", Attachment::lost}, {"ambiguous", Attachment::ambiguous}}};

}  // namespace

std::string flags_of(const GeneralFeature& feature) {
  std::vector<std::string> words;
  for (const auto& [word, flag] : flag_words) {
    if (feature.*flag) words.emplace_back(word);
  }
  for (const auto& [word, attachment] : attachment_words) {
    if (feature.attachment == attachment) words.emplace_back(word);
  }
  return join(words, ", ");
}

void apply_flags(std::string_view flags, GeneralFeature& feature) {
  for (const std::string& piece : split(flags, ',')) {
    const std::string_view given = trim(piece);
    for (const auto& [word, flag] : flag_words) {
      if (given == word) feature.*flag = true;
    }
    for (const auto& [word, attachment] : attachment_words) {
      if (given == word) feature.attachment = attachment;
    }
  }
}

}  // namespace shapemark::ap214
