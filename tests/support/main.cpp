#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>

#include "tests/support/files.hpp"

int main(int argc, char** argv) {
  // Catch2 3 tells CTest that this status means skipped, whatever else it is told.
  constexpr int skipped_status = 4;
  if (Catch::Session{}.run(argc, argv) != 0) return 1;
  return shapemark::test::anything_skipped() ? skipped_status : 0;
}
