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

/// How many of the first bytes of `word` are digits.
inline std::size_t leading_digits(std::uint64_t word) {
  const auto from_zero = word ^ in_every_byte('0');
  const auto no_digits =
      (((from_zero & in_every_byte(0x7F)) + in_every_byte(0x80 - 10)) | from_zero) & in_every_byte(0x80);
  return std::countr_zero(no_digits) / word_size;
}

/// The number in the first `digits` bytes of `word`, by joining neighbours: pairs, then fours, then all.
inline std::uint64_t digits_value(std::uint64_t word, std::size_t digits) {
  word = (word & in_every_byte(0x0F)) << (word_size - digits) * 8;
  word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
  word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
  return (word * 10000 + (word >> 32)) & 0xFFFFFFFF;
}

}  // namespace shapemark::part21
