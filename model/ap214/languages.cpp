#include "model/ap214/languages.hpp"

#include <set>

namespace shapemark::ap214 {
namespace {

constexpr std::string_view language_assignment = "ATTRIBUTE_LANGUAGE_ASSIGNMENT";
constexpr std::string_view translation_assignment = "MULTI_LANGUAGE_ATTRIBUTE_ASSIGNMENT";

std::string read_language(Reader& reader, const Assignment& assignment) {
  const part21::Instance language = reader.follow(assignment.instance[0]);
  const std::string country = language[1].string();
  return country.empty() ? language[0].string() : language[0].string() + '-' + country;
}

std::string_view code_of(std::string_view language) {
  return language.substr(0, language.ends_with('-') ? language.size() : language.find('-'));
}

std::string language_entity(std::string_view language) {
  const std::string_view code = code_of(language);
  return entity("LANGUAGE", code, optional_text(language.substr(std::min(code.size() + 1, language.size()))));
}

void assign_language(Draft& draft, Id language, std::string_view attribute, std::string_view role, Id owner) {
  draft.add(entity(language_assignment, language, attribute,
                   draft.share(entity("CLASSIFICATION_ROLE", role, unset)), Ids{owner}));
}

}  // namespace

Text read_text(Reader& reader, Id owner, std::string_view attribute, std::string primary,
               Footprint& footprint) {
  Text text{std::move(primary)};
  for (const Assignment* assignment : reader.assignments(language_assignment, owner)) {
    if (assignment->instance[1].string() != attribute) continue;
    assignment->claim(owner, footprint);
    text.language = read_language(reader, *assignment);
  }
  for (const Assignment* translation : reader.assignments(translation_assignment, owner)) {
    if (translation->instance[0].string() != attribute) continue;
    translation->claim(owner, footprint);
    const Id id = translation->instance.id();
    for (const Assignment* language : reader.assignments(language_assignment, id)) {
      if (translation->members.size() == 1) language->claim(id, footprint);
      text.translations[read_language(reader, *language)] = translation->instance[1].string();
    }
  }
  return text;
}

void write_languages(Writer& writer, Id owner, std::string_view attribute, const Text& text) {
  Draft& draft = writer.draft;
  if (!text.language.empty()) {
    assign_language(draft, draft.share(language_entity(text.language)), attribute, "primary", owner);
  }
  std::set<std::string_view> codes;
  for (const auto& [language, translation] : text.translations) {
    // AP214 allows one translation for each code, whatever the country, so a second has both in its code.
    const bool is_second = !codes.insert(code_of(language)).second && !writer.ap242;
    std::string body = is_second ? entity("LANGUAGE", language, unset) : language_entity(language);
    const Id language_id =
        language == text.language ? draft.put(0, std::move(body)) : draft.share(std::move(body));
    const Id role = draft.share(entity("ATTRIBUTE_VALUE_ROLE", "alternate language", unset));
    const Id assignment = draft.add(
        entity(translation_assignment, attribute, Raw{entity("TEXT", translation)}, role, Ids{owner}));
    assign_language(draft, language_id, "attribute_value", "translated", assignment);
  }
}

}  // namespace shapemark::ap214
