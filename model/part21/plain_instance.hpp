#pragma once

#include <string_view>

#include "model/part21/instance.hpp"

/// The scan's short cut for instances as exporters write nearly all of them: with no comment, no backslash,
/// and a comma or bracket straight after each string. It works on bit masks, with few branches to mispredict,
/// and leaves every other instance to the Cursor.
namespace shapemark::part21 {

struct PlainInstance {
  Id id{};
  std::string_view body;      ///< From after the equals sign to just past the semicolon. Empty if not plain.
  std::size_t type_length{};  ///< Bytes of the body before its first bracket.
};

/// `text` starts with `#`.
using PlainReader = PlainInstance (*)(std::string_view text);

[[nodiscard]] PlainInstance read_plain_portably(std::string_view text);

/// AVX2 where the processor has it, otherwise the portable one.
[[nodiscard]] PlainReader fastest_plain_reader();

}  // namespace shapemark::part21
