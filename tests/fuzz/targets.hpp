#pragma once

#include <stdexcept>
#include <string_view>

#include <shapemark/errors.hpp>

namespace shapemark::fuzz {

/// Reads any bytes. It may refuse them with an Error; anything else that it throws is a finding.
using Target = void (*)(std::string_view input);

void read_part21(std::string_view input);
void read_ap214(std::string_view input);
void read_query(std::string_view input);
void read_quantity(std::string_view input);
void read_table(std::string_view input);
void read_records(std::string_view input);
void read_library(std::string_view input);
void read_workbook(std::string_view input);
void read_pmi(std::string_view input);
void read_callout(std::string_view input);

/// Each has the name of its folder of seeds. Throws std::invalid_argument for one that the program lacks.
[[nodiscard]] Target target_named(std::string_view name);

/// Runs `work`, and says whether it accepted its input.
template <class Work>
bool accepts(const Work& work) {
  try {
    work();
    return true;
  } catch (const Error&) {
    return false;
  }
}

/// A promise that holds for every input.
inline void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error{promise};
}

}  // namespace shapemark::fuzz
