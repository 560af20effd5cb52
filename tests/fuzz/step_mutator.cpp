#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

#include <fmt/core.h>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t largest);

namespace {

/// Changes values and leaves the syntax whole, so that inputs get as far as the geometry.
class ValueMutator {
 public:
  ValueMutator(std::string& text, unsigned seed) : text_{text}, random_{seed} {}

  void mutate() {
    const auto start = text_.find_first_of("(,", below(text_.size()));
    const auto end = text_.find_first_of("(),", start + 1);
    if (start == std::string::npos || end == std::string::npos) return;
    const auto first = text_.find_first_not_of(" \r\n", start + 1);
    const std::string value = text_.substr(first, end - first);
    if (value == ".T." || value == ".F.") {
      text_[first + 1] = value == ".T." ? 'F' : 'T';
    } else if (value.starts_with('#') && text_[start] == ',' && below(6) == 0) {
      text_.replace(start, end - start, below(2) == 0 ? "" : "," + value + "," + value);
    } else if (value.starts_with('#')) {
      text_.replace(first, end - first, one_like(value));
    } else if (!value.empty() && value.find_first_not_of("+-.0123456789E") == std::string::npos) {
      text_.replace(first, end - first, changed_number(value));
    } else if (below(8) > 0) {
      mutate();
    }
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }

  /// Another instance of the same type, mostly.
  std::string one_like(const std::string& reference) {
    const auto at = text_.find("\n" + reference + " =");
    const auto equals = text_.find('=', at);
    const std::string type = at == std::string::npos || below(5) == 0
                                 ? "="
                                 : text_.substr(equals, text_.find('(', equals) - equals);
    auto other = text_.find(type, below(text_.size()));
    if (other == std::string::npos) other = text_.find(type);
    const auto number = text_.rfind('#', other);
    return number == std::string::npos || other - number > 12 ? reference
                                                              : text_.substr(number, other - number - 1);
  }

  std::string changed_number(const std::string& text) {
    const double value = std::strtod(text.c_str(), nullptr);
    if (text.find('.') == std::string::npos)
      return fmt::format("{:.0f}", value + static_cast<double>(below(5)) - 2);
    constexpr std::array sizes{1e-9, 1e-7, 1e-5, 1e-4, 1e-3, 5e-3, 0.05, 0.5, 1.0, 3.0, 1e3, 1e11, 1e300};
    const double size = sizes.at(below(sizes.size()));
    const std::array choices{value + size, value - size, value * (1 + size), -value, size, 0.0};
    return fmt::format("{:.14E}", choices.at(below(choices.size())));
  }

  std::string& text_;
  std::minstd_rand random_;
};

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t largest,
                                               unsigned seed) {
  if (size == 0 || seed % 16 == 0) return LLVMFuzzerMutate(data, size, largest);
  std::string text{data, data + size};
  ValueMutator{text, seed}.mutate();
  if (text.size() > largest) return size;
  std::ranges::copy(text, data);
  return text.size();
}
