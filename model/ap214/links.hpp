#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>

#include "model/ap214/entity_text.hpp"
#include "model/part21/file.hpp"

namespace shapemark::ap214 {

/// References followed backwards, as most of what STEP says about an instance refers to it.
/// A type is indexed when it is first asked for.
class Links {
 public:
  explicit Links(const part21::File& file) : file_{&file} {}

  /// The instances of `type` that refer to `id` in any attribute, each once, by number.
  [[nodiscard]] std::span<const Id> users(std::string_view type, Id id);
  /// The first of them, or 0.
  [[nodiscard]] Id user(std::string_view type, Id id);

  /// Why an instance had to be left out of an index; or empty.
  [[nodiscard]] const std::string& flaw() const { return flaw_; }

 private:
  struct Table {
    Ids used;  ///< Sorted.
    Ids users;
  };
  [[nodiscard]] Table index(std::string_view type);

  const part21::File* file_;
  std::map<std::string, Table, std::less<>> tables_;
  std::string flaw_;
};

}  // namespace shapemark::ap214
