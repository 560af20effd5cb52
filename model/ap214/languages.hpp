#pragma once

#include <shapemark/values.hpp>

#include "model/ap214/reader.hpp"
#include "model/ap214/writer.hpp"

namespace shapemark::ap214 {

inline constexpr std::string_view name_attribute = "name";
inline constexpr std::string_view description_attribute = "description";

/// Multi_language_string: `primary`, which is an attribute of `owner`, with its language and translations.
[[nodiscard]] Text read_text(Reader& reader, Id owner, std::string_view attribute, std::string primary,
                             Footprint& footprint);

/// Writes the language and the translations. The primary text is for the owner to hold.
void write_languages(Writer& writer, Id owner, std::string_view attribute, const Text& text);

[[nodiscard]] inline bool has_languages(const Text& text) {
  return !text.language.empty() || !text.translations.empty();
}

}  // namespace shapemark::ap214
