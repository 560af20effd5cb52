#include <catch2/catch.hpp>

#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

namespace shapemark {
namespace {

TEST_CASE("every face of a real assembly is meshed, the same on each run", "[scene]") {
  NEEDS_SHARED();
  const test::Scratch folder;
  const std::string model = test::shared_path("corpus/fusion_robot_arm.stp");
  for (const char* name : {"first.glb", "second.glb"}) {
    CHECK_THAT(test::cli_ok({"export", model, "-o", folder / name}).err, !Catch::Contains("no triangles"));
  }
  const bool same = test::read_file(folder / "first.glb") == test::read_file(folder / "second.glb");
  CHECK(same);
}

TEST_CASE("a model with nothing to show is refused with the cause", "[scene]") {
  NEEDS_SHARED();
  const test::Scratch folder;
  const auto outcome =
      test::cli({"export", test::shared_path("corpus/nist_ftc08_ap242_tess.stp"), "-o", folder / "out.glb"});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Catch::Contains("tessellated"));
  CHECK(std::filesystem::is_empty(folder.path()));
}

}  // namespace
}  // namespace shapemark
