#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "model/part21/cursor.hpp"

namespace shapemark::part21 {

/// The type of a simple instance, or the types of the parts of a complex one.
struct TypeSet {
  bool complex{};
  std::vector<std::string> names;
  bool operator==(const TypeSet&) const = default;
  bool operator<(const TypeSet& other) const {
    return complex != other.complex ? other.complex : names < other.names;
  }
};

/// Numbers the type sets of a file, in the order in which they first occur.
class TypeTable {
 public:
  /// The number of the empty set, which an instance has if its type cannot be read.
  static constexpr std::uint32_t none = 0;

  TypeTable() { add({}); }

  /// Throws std::length_error past the limit on types.
  std::uint32_t add(const TypeSet& types);
  /// Numbers the types of the instance whose text after the equals sign is `body`. Its first bracket is at
  /// `type_length`, and the text that it is part of goes on to `text_end`.
  std::uint32_t add_from(std::string_view body, std::size_t type_length, const char* text_end);

  [[nodiscard]] const std::vector<TypeSet>& sets() const { return sets_; }

 private:
  /// The bytes up to and including the first bracket, then zeros.
  using Key = std::array<std::uint64_t, 6>;
  struct Spelling {
    Key key{};
    std::uint32_t number{};
  };
  static constexpr int spelling_bits = 10;

  std::uint32_t add_by_reading(std::string_view body);

  std::vector<TypeSet> sets_;
  std::map<TypeSet, std::uint32_t> numbers_;
  /// Recent keywords as written, by hash, which spares nearly all instances from being tokenised.
  std::vector<Spelling> spellings_ = std::vector<Spelling>(1 << spelling_bits);
};

}  // namespace shapemark::part21
