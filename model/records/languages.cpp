#include <array>

#include <fmt/core.h>

#include "model/records/lookup.hpp"
#include "model/text/strings.hpp"

namespace shapemark {
namespace {

/// An ISO 639-2 bibliographic code, and the other codes and names of that language between spaces.
struct LanguageNames {
  std::string_view code;
  std::string_view others;
};

constexpr auto languages = std::to_array<LanguageNames>({
    {"afr", " af "},
    {"alb", " sq sqi "},
    {"ara", " ar arabic "},
    {"arm", " hy hye "},
    {"aze", " az "},
    {"baq", " eu eus "},
    {"bel", " be "},
    {"ben", " bn "},
    {"bos", " bs "},
    {"bul", " bg bulgarian "},
    {"bur", " my mya "},
    {"cat", " ca "},
    {"chi", " zh zho chinese "},
    {"cze", " cs ces czech "},
    {"dan", " da danish "},
    {"dut", " nl nld dutch "},
    {"eng", " en english "},
    {"est", " et "},
    {"fin", " fi finnish "},
    {"fre", " fr fra french français "},
    {"geo", " ka kat "},
    {"ger", " de deu german deutsch "},
    {"gle", " ga "},
    {"glg", " gl "},
    {"gre", " el ell greek "},
    {"heb", " he hebrew "},
    {"hin", " hi hindi "},
    {"hrv", " hr croatian "},
    {"hun", " hu hungarian "},
    {"ice", " is isl "},
    {"ind", " id indonesian "},
    {"ita", " it italian italiano "},
    {"jpn", " ja japanese "},
    {"kaz", " kk "},
    {"kor", " ko korean "},
    {"lav", " lv "},
    {"lit", " lt "},
    {"mac", " mk mkd "},
    {"mao", " mi mri "},
    {"may", " ms msa "},
    {"mlt", " mt "},
    {"nno", " nn "},
    {"nob", " nb "},
    {"nor", " no norwegian "},
    {"per", " fa fas persian "},
    {"pol", " pl polish "},
    {"por", " pt portuguese "},
    {"rum", " ro ron romanian "},
    {"rus", " ru russian "},
    {"slo", " sk slk slovak "},
    {"slv", " sl slovenian "},
    {"spa", " es spanish español "},
    {"srp", " sr serbian "},
    {"swa", " sw "},
    {"swe", " sv swedish "},
    {"tam", " ta "},
    {"tha", " th thai "},
    {"tib", " bo bod "},
    {"tur", " tr turkish "},
    {"ukr", " uk ukrainian "},
    {"urd", " ur "},
    {"uzb", " uz "},
    {"vie", " vi vietnamese "},
    {"wel", " cy cym "},
});

constexpr std::string_view undetermined = "und";

bool is_code(std::string_view word, std::size_t length) {
  return word.size() == length && std::ranges::all_of(word, [](char c) { return c >= 'a' && c <= 'z'; });
}

std::string_view without_country(std::string_view code) {
  return code.substr(0, code.find('-'));
}

}  // namespace

std::string language_code(std::string_view language) {
  const std::string locale = fold_case(trim(language.substr(0, language.find('.'))));
  if (trim(language).empty()) return "";
  const auto dash = locale.find_first_of("-_");
  std::string code = locale.substr(0, dash);
  const std::string country = dash == std::string::npos ? "" : locale.substr(dash + 1);
  const std::string word = fmt::format(" {} ", code);
  const auto* known = std::ranges::find_if(languages, [&](const LanguageNames& names) {
    return names.others.find(word) != std::string_view::npos;
  });
  if (known != languages.end() && code.find(' ') == std::string::npos) code = known->code;
  if (!is_code(code, 3) || (dash != std::string::npos && !is_code(country, 2))) {
    throw InputError{fmt::format("\"{}\" is not a language: give an ISO 639 code, such as de, ger or eng-GB",
                                 excerpt(language))};
  }
  return country.empty() ? code : code + "-" + upper_case(country);
}

void set_translation(Text& text, std::string_view language, const std::optional<std::string>& translation) {
  const std::string code = language_code(language);
  std::erase_if(text.translations,
                [&](const auto& old) { return without_country(old.first) == without_country(code); });
  if (translation) text.translations[code] = *translation;
  if (text.translations.empty() && text.language == undetermined) text.language.clear();
  if (!text.translations.empty() && text.language.empty()) text.language = undetermined;
}

const std::string& in_language(const Text& text, std::string_view language) {
  if (language.empty() || text.translations.empty()) return text.text;
  const std::string wanted = language_code(language);
  if (const auto exact = text.translations.find(wanted); exact != text.translations.end())
    return exact->second;
  if (without_country(text.language) == without_country(wanted)) return text.text;
  for (const auto& [code, translation] : text.translations) {
    if (without_country(code) == without_country(wanted)) return translation;
  }
  return text.text;
}

}  // namespace shapemark
