#include "model/part21/splice.hpp"

#include <catch2/catch.hpp>

#include "model/io/gzip.hpp"
#include "model/io/zip_archive.hpp"
#include "model/text/transcode.hpp"
#include "tests/model/part21/step_text.hpp"
#include "tests/support/files.hpp"

namespace shapemark::part21 {
namespace {

std::string stored_as(const std::string& form, std::string_view text) {
  if (form == "gzip") return gzip({&text, 1});
  if (form == "zip") return zip_model("inner name.step", {&text, 1});
  if (form == "plain") return std::string{text};
  return transcode("\uFEFF" + std::string{text}, "UTF-8", form).text + "\x1A";
}

}  // namespace

TEST_CASE("a splice changes only what it is told to", "[part21]") {
  const auto file = test::step_file("#1 = A( 1 ) ; /* kept */\n#2=B();\n#3=C();\n");
  Splice splice{*file};
  splice.append("#4=D();\n");
  splice.remove(2);
  splice.replace(1, "#1=A(2);");
  splice.replace_range({file->range_of(3).begin, file->range_of(3).begin}, "/* new */");
  CHECK(splice.text() == test::step_text("#1=A(2); /* kept */\n/* new */#3=C();\n#4=D();\n"));
  splice.remove(1);
  CHECK_THROWS_WITH(splice.text(), Catch::Contains("overlap"));
}

TEST_CASE("new numbers avoid those that the file only refers to", "[part21]") {
  CHECK(Splice{*test::step_file("#7=A('#99',#12);\n")}.first_free_id() == 13);
  CHECK_THROWS_AS(Splice{*test::step_file("#18446744073709551615=A();\n")}.first_free_id(), InputError);
}

TEST_CASE("appending and removing gives back the stored bytes, in any form", "[part21]") {
  const std::string form = GENERATE("plain", "UTF-16LE", "UTF-16BE", "gzip", "zip");
  const std::string line_end = GENERATE("\n", "\r\n", "\r", "");
  const test::Scratch scratch;
  const auto path = scratch / "Gehäuse 部品.stp";
  const auto original = stored_as(form, test::wrapped(test::step_text("#1=A('é');\n"), 13, line_end));
  test::write_file(path, original);

  const auto before = File::open(path);
  Splice adding{*before};
  adding.append("#2=B(#1);\n");
  adding.save(path);
  CHECK(test::read_file(path).substr(0, 2) == original.substr(0, 2));

  const auto after = File::open(path);
  CHECK(after->text().find("#2=B(#1);" + line_end + "E") != std::string_view::npos);
  Splice removing{*after};
  removing.remove(2);
  removing.save(path);
  CHECK(test::read_file(path) == original);
}

TEST_CASE("the name of the output decides whether it is packed", "[part21]") {
  const test::Scratch scratch;
  const auto text = test::step_text("#1=A();\n");
  Splice{*File::from_text(text, "a")}.save(scratch / "a.STPZ");
  CHECK(is_zip(test::read_file(scratch / "a.STPZ")));
  Splice{*File::open(scratch / "a.STPZ")}.save(scratch / "b.stp.gz");
  Splice{*File::open(scratch / "b.stp.gz")}.save(scratch / "c.stpz");
  CHECK(is_gzip(test::read_file(scratch / "c.stpz")));
  Splice{*File::open(scratch / "c.stpz")}.save(scratch / "d.stp");
  CHECK(test::read_file(scratch / "d.stp") == text);
}

TEST_CASE("a signed file is not changed without a warning", "[part21]") {
  const test::Scratch scratch;
  test::Heard heard;
  const auto file = File::from_text(test::step_text("") + "SIGNATURE\nQUJD\nENDSEC;\n", "a.stp",
                                    {.notices = heard.notices()});
  Splice splice{*file};
  splice.save(scratch / "copy.stp");
  CHECK(heard.messages.empty());
  splice.append("#1=A();\n");
  Splice{*splice.result()}.save(scratch / "changed.stp");
  REQUIRE(heard.messages.size() == 1);
  CHECK_THAT(heard.messages[0], Catch::Contains("signature"));
}

TEST_CASE("what another program wrote in the meantime is not overwritten", "[part21]") {
  const test::Scratch scratch;
  const auto path = scratch / "a.stp";
  test::write_file(path, test::step_text("#1=A();\n"));
  const auto file = File::open(path);
  Splice{*file}.save(path);
  Splice{*file}.save(path);
  test::write_file(path, "theirs");
  CHECK_THROWS_AS(Splice{*file}.save(path), FileError);
  CHECK(test::read_file(path) == "theirs");
}

}  // namespace shapemark::part21
