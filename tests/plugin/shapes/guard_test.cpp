#include "plugin/shapes/guard.hpp"

#include <array>
#include <thread>

#include <catch2/catch.hpp>
#include <gp_Dir.hxx>

#include <shapemark/errors.hpp>
#include <shapemark/hosting.hpp>

using namespace shapemark;

TEST_CASE("a kernel exception becomes an error that says what was being done", "[kernel]") {
  CHECK_THROWS_WITH(guarded("making an axis",
                            [] {
                              gp_Dir{0, 0, 0};
                            }),
                    Catch::StartsWith("making an axis: the kernel failed with Standard_ConstructionError"));
}

TEST_CASE("endless recursion under a guard becomes an error on any thread", "[kernel]") {
  const std::function<void()> descend = [&descend] {
    std::array<volatile char, 256> frame{};
    descend();
    frame[0] = 1;
  };
  std::string message;
  catch_kernel_faults();
  std::thread{[&] {
    try {
      guarded("descending", descend);
    } catch (const GeometryError& error) {
      message = error.what();
    }
  }}.join();
  catch_kernel_faults(false);
  CHECK_THAT(message, Catch::StartsWith("descending: the kernel failed"));
}
