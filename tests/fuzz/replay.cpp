#include <filesystem>

#include <fmt/core.h>

#include "model/io/mapped_file.hpp"
#include "tests/fuzz/targets.hpp"

/// Runs a target on each file of a folder, without libFuzzer. Seeds must be accepted, or they would lead a
/// fuzzer nowhere; findings, whose names start with "finding", may be refused.
int main(int argc, char** argv) {
  if (argc != 3) {
    fmt::print(stderr, "Usage: shapemark_fuzz TARGET FOLDER\n");
    return 2;
  }
  const auto target = shapemark::fuzz::target_named(argv[1]);
  int replayed = 0;
  int failed = 0;
  for (const auto& entry : std::filesystem::directory_iterator{argv[2]}) {
    const auto input = shapemark::read_bytes(entry.path());
    ++replayed;
    try {
      if (entry.path().filename().string().starts_with("finding")) {
        shapemark::fuzz::accepts([&] { target(input); });
      } else {
        target(input);
      }
    } catch (const std::exception& error) {
      fmt::print(stderr, "{}: {}\n", entry.path().string(), error.what());
      ++failed;
    }
  }
  fmt::print("{} inputs, {} failed\n", replayed, failed);
  return replayed > 0 && failed == 0 ? 0 : 1;
}
