#include <catch2/catch.hpp>

#include "model/json/document.hpp"
#include "model/records/subjects.hpp"
#include "tests/model/ap214/step_texts.hpp"
#include "tests/support/files.hpp"

namespace shapemark::test {

// These files are what version 1 of the encoding wrote. They are never generated again.
TEST_CASE("version 1 of the STEP encoding is read whole, and stripped", "[ap214]") {
  const auto [name, schema] =
      GENERATE(table<std::string, std::string>({{"ap214", "AP214"}, {"ap242", "AP203"}}));
  const StepText frozen = StepText::open(source_path("tests/formats/step-1/" + name + ".stp"));
  const Annotations expected =
      read_json(read_file(source_path("tests/formats/step-1/records.json")), "records.json");
  for_each_kind_but_features([&](const char* kind, auto list) {
    CAPTURE(kind);
    CHECK_FALSE((expected.*list).empty());
  });
  CHECK(difference(frozen.annotations(), expected) == "");
  CHECK(frozen.findings().empty());

  const StepText bare = frozen.stripped();
  CHECK(bare.file().schema() == schema);
  CHECK(bare.file().max_id() == 90);
  CHECK_THAT(bare.text(), Catch::Contains("('part', /* all */ $,") && !Catch::Contains("hapemark"));
}

}  // namespace shapemark::test
