#pragma once

#include <cstdint>
#include <string>

namespace shapemark {

/// Throws InputError if `packed` bytes of `file` may not grow to `unpacked` bytes.
void check_unpacked_size(const std::string& file, std::uint64_t packed, std::uint64_t unpacked);

}  // namespace shapemark
