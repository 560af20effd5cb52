#pragma once

#include <memory>
#include <string>
#include <vector>

#include "model/part21/file.hpp"

namespace shapemark::test {

/// A whole file around some instances. The first of them is on line 6.
inline std::string step_text(const std::string& data) {
  return "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 "
         "}'));\nENDSEC;\nDATA;\n" +
         data + "ENDSEC;\nEND-ISO-10303-21;\n";
}

/// Collects notices.
struct Heard {
  std::vector<std::string> messages;
  [[nodiscard]] Notices notices() {
    return Notices{[this](const std::string& message) { messages.push_back(message); }};
  }
};

inline std::shared_ptr<const part21::File> step_file(const std::string& data, const Notices& notices = {}) {
  return part21::File::from_text(step_text(data), "a.stp", {.notices = notices});
}

/// With a line end after every `width` bytes, and no others.
inline std::string wrapped(const std::string& text, std::size_t width, const std::string& line_end = "\n") {
  std::string result;
  std::size_t column = 0;
  for (const char c : text) {
    if (c == '\n' || c == '\r') continue;
    result += c;
    if (++column % width == 0) result += line_end;
  }
  return result;
}

}  // namespace shapemark::test
