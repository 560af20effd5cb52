#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

/// Eight bytes of text at a time, in an ordinary integer.
namespace shapemark::part21 {

inline constexpr std::size_t word_size = sizeof(std::uint64_t);

constexpr std::uint64_t in_every_byte(unsigned char byte) {
  return 0x0101010101010101U * byte;
}

/// The first byte is the least significant, on any processor.
inline std::uint64_t load_word(const char* text) {
  std::uint64_t word{};
  std::memcpy(&word, text, word_size);
  return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

/// The high bit of each byte of `word` that is `byte`.
inline std::uint64_t bytes_equal(std::uint64_t word, char byte) {
  const auto difference = word ^ in_every_byte(static_cast<unsigned char>(byte));
  return ~(((difference & in_every_byte(0x7F)) + in_every_byte(0x7F)) | difference) & in_every_byte(0x80);
}

}  // namespace shapemark::part21
