#pragma once

#include <bit>
#include <cstddef>
#include <string>
#include <vector>

namespace shapemark::scene {

static_assert(std::endian::native == std::endian::little, "glTF and the page take little-endian numbers");

/// Arrays of numbers end to end, each starting at a multiple of four bytes.
class Binary {
 public:
  static constexpr std::size_t alignment = 4;

  /// Returns where the array starts.
  template <class Number>
  std::size_t add(const std::vector<Number>& numbers) {
    const std::size_t offset = bytes_.size();
    bytes_.append(reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number));
    pad(bytes_, '\0');
    return offset;
  }

  [[nodiscard]] const std::string& bytes() const { return bytes_; }

  static void pad(std::string& bytes, char filler) {
    bytes.append((alignment - bytes.size() % alignment) % alignment, filler);
  }

 private:
  std::string bytes_;
};

}  // namespace shapemark::scene
