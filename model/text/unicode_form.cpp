#include "model/text/unicode_form.hpp"

#include <array>

namespace shapemark {

std::string wide_form_of(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";

  constexpr std::size_t sample_size = 64;
  const auto sample = bytes.substr(0, sample_size);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0';
  const auto half_of_characters = sample.size() / 4;
  if (zeros[0] == 0 && zeros[1] > half_of_characters) return "UTF-16LE";
  if (zeros[1] == 0 && zeros[0] > half_of_characters) return "UTF-16BE";
  return "";
}

}  // namespace shapemark
