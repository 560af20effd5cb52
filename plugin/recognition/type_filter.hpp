#pragma once

#include <set>
#include <span>
#include <string>

namespace shapemark::recognition {

/// The types that words stand for: a type, or the last word of several ("hole", "slot"), in any letter case
/// and also in the plural. No words stand for all types. Throws InputError for a word that names none.
[[nodiscard]] std::set<std::string, std::less<>> types_named(std::span<const std::string> words);

}  // namespace shapemark::recognition
