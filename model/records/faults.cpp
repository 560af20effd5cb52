#include "model/records/faults.hpp"

#include <fmt/core.h>

#include "model/text/strings.hpp"

namespace shapemark {

std::string Faults::located(std::string_view place, std::string_view cause) const {
  return fmt::format("{}{}{}: {}", source_, place.empty() ? "" : ", ", place, cause);
}

void Faults::add(std::string_view place, std::string_view cause) {
  constexpr std::size_t most_shown = 100;
  if (++count_ <= most_shown) lines_.push_back(located(place, cause));
}

void Faults::throw_if_any() const {
  if (count_ == 0) return;
  std::string message = join(lines_, "\n");
  if (count_ > lines_.size()) message += fmt::format("\nand {} more faults", count_ - lines_.size());
  throw InputError{message};
}

}  // namespace shapemark
