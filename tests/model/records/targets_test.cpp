#include "model/records/targets.hpp"

#include <catch2/catch.hpp>

using namespace shapemark;

TEST_CASE("targets are read by entity number or by kind and index") {
  CHECK(parse_target("#212") == Target{.step_id = 212});
  CHECK(parse_target("edge7") == Target{.kind = Target::Kind::edge, .index = 7});
  CHECK(to_string(*parse_target("FACE3")) == "Face3");
  for (const char* bad : {"", "#", "#0", "Face", "Face0", "Wire2", "#12x", "Face99999999999"}) {
    CHECK_FALSE(parse_target(bad));
  }
}
