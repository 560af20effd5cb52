#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

/// The target is named by the environment, since the command line is libFuzzer's.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("SHAPEMARK_FUZZ_TARGET");
  static const auto target = shapemark::fuzz::target_named(name == nullptr ? "" : name);
  shapemark::fuzz::accepts([&] { target({reinterpret_cast<const char*>(data), size}); });
  return 0;
}
