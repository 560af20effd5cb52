#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "model/limits/limits.hpp"
#include "model/part21/byte_search.hpp"
#include "model/part21/plain_instance.hpp"
#include "model/part21/type_table.hpp"

namespace shapemark::part21 {

/// Where an instance is, and its type: 16 bytes.
struct Entry {
  Id id;
  std::uint64_t offset : 40;  ///< Of its `#`.
  std::uint64_t type : 24;    ///< Its number in Layout::types.
  bool operator==(const Entry&) const = default;
};

/// A DATA section.
struct SectionLayout {
  std::string_view parameters;  ///< Its name and schema, in their brackets; or empty.
  std::size_t end{};            ///< The offset of its ENDSEC.

  bool operator==(const SectionLayout&) const = default;
};

/// What one pass over a file finds.
struct Layout {
  std::vector<Entry> entries;  ///< In the order of the file.
  std::vector<TypeSet> types;
  std::vector<std::string_view> header;  ///< Each entry, with its semicolon.
  std::vector<Id> external_ids;          ///< Defined in a REFERENCE section.
  std::vector<SectionLayout> sections;
  std::size_t data_end{};  ///< That of the last section.
  bool is_signed{};
  bool operator==(const Layout&) const = default;
};

/// No choice here changes the result.
struct ScanMethod {
  ByteSearch search{fastest_search()};
  PlainReader read_plain{fastest_plain_reader()};    ///< Null reads every instance token by token.
  unsigned threads{};                                ///< 0 for all cores.
  std::size_t smallest_share{4 * limits::mebibyte};  ///< The least text that is worth a thread.
};

/// Finds the sections and instances of a Part 21 text. Throws SyntaxError.
[[nodiscard]] Layout scan(std::string_view text, const ScanMethod& method = {});

}  // namespace shapemark::part21
