#pragma once

#include <string>
#include <string_view>

namespace shapemark::query {

/// A pattern for whole texts in any letter case: `*` is any run of characters, `?` is any one, and a
/// backslash makes either stand for itself.
class Glob {
 public:
  explicit Glob(std::string_view pattern);
  [[nodiscard]] bool matches(std::string_view text) const;

 private:
  std::u32string pattern_;
};

}  // namespace shapemark::query
