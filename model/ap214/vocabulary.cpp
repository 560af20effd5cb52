#include "model/ap214/vocabulary.hpp"

#include <algorithm>
#include <array>

#include "model/text/strings.hpp"

namespace shapemark::ap214 {
namespace {

constexpr auto reserved_words = std::to_array<std::string_view>({
    // Of a property.
    "contact ratio",
    "document property",
    "full model change",
    "geometric validation property",
    "hardness",
    "surface texture",
    "tactile appearance",
    "treatment result",
    "visual appearance",
    no_identity,
    user_defined_attribute,
    // Of a product category.
    "alternative solution",
    "conceptual product",
    "document",
    "functionality",
    "physically realized product",
    "requirement",
    "composite assembly",
    "filament laminate",
    "ply",
    "ply laminate",
    "processed core",
    // Of a shape aspect, or of a relationship between two.
    "coating layer",
    "compound feature ordering",
    feature_geometry,
    feature_occurrence,
    // Of a class.
    "dimensioning principle",
});

bool is_reserved(std::string_view text) {
  if (text.starts_with(own_prefix)) return true;
  text = text.substr(0, text.find_last_not_of(' ') + 1);
  return std::ranges::any_of(reserved_words, [&](std::string_view word) {
    return word.size() == text.size() && equal_ignoring_case(word, text);
  });
}

}  // namespace

std::string guarded(std::string_view text) {
  return is_reserved(text) ? std::string{text} + ' ' : std::string{text};
}

std::string unguarded(std::string text) {
  if (text.ends_with(' ') && is_reserved(std::string_view{text}.substr(0, text.size() - 1))) text.pop_back();
  return text;
}

std::string guarded_id(std::string_view id) {
  return id.starts_with(no_identity) ? guarded(id) : std::string{id};
}

std::string unguarded_id(std::string id) {
  if (id == no_identity) return "";
  return id.starts_with(no_identity) ? unguarded(std::move(id)) : id;
}

}  // namespace shapemark::ap214
