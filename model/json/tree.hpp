#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shapemark::json {

/// A JSON value as read, with the members of an object in their order and repeated keys kept.
struct Tree {
  /// `typed` is text from a command line, where nothing tells a number from a word.
  enum class Kind { null, boolean, number, string, typed, array, object };
  Kind kind{};
  std::string key;   ///< In its parent, if that is an object.
  std::string text;  ///< A string; "true" or "false"; the digits of a whole number.
  double number{};
  std::vector<Tree> children;
};

/// Comments are skipped. Throws InputError with `source`, line and column, also for nesting past the limit.
[[nodiscard]] Tree parse_tree(std::string_view text, const std::string& source);

}  // namespace shapemark::json
