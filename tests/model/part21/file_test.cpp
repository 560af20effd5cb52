#include "model/part21/file.hpp"

#include <random>

#include <catch2/catch.hpp>

#include "model/limits/limits.hpp"
#include "model/part21/literals.hpp"
#include "model/part21/scan.hpp"
#include "model/text/transcode.hpp"
#include "tests/model/part21/step_text.hpp"
#include "tests/support/files.hpp"

namespace shapemark::part21 {
namespace {

using Catch::Contains;
using test::step_file;
using test::step_text;
using Ids = std::vector<Id>;

const std::string tricky_data =
    "#10=POINT('a;b #7=X(); /* it''s */',(1.5,-2.E-3,+3.));\n"
    "/* #8=HIDDEN('); */\n"
    "#200 = ( UNIT ( * ) NAMED ( ')(' , .MILLI. ) /* GHOST() */ SI(LENGTH(2.5)) ) ;\n"
    "#30=list(/* #10 */(#200,$,(#10)),\"0FF\");\n";

void check_tricky_file(const File& file) {
  REQUIRE(file.ids() == Ids{10, 200, 30});
  CHECK(file.schema() == "AP214");
  CHECK(file.types() == std::vector<std::string_view>{"LIST", "NAMED", "POINT", "SI", "UNIT"});
  CHECK(file.at(10)[0].string() == "a;b #7=X(); /* it's */");
  const auto numbers = file.at(10)[1].list();
  REQUIRE(numbers.size() == 3);
  CHECK(numbers[1].number() == -0.002);
  CHECK(numbers[2].integer() == 3);
  CHECK(file.ids_of("NAMED") == Ids{200});
  CHECK(file.at(200).attribute("NAMED", 1).enumeration() == "MILLI");
  CHECK(file.at(200).attribute("SI", 0).type() == "LENGTH");
  CHECK(file.at(200).attribute("SI", 0).number() == 2.5);
  CHECK(file.references_of(30) == Ids{200, 10});
  CHECK(file.at(30)[0].list()[0].follow().is("UNIT"));
  CHECK(file.referrers(Ids{10, 7, 8}) == Ids{30});
  CHECK(file.dangling_references(1).empty());
}

std::string error_of(const std::string& text) {
  try {
    const auto file = File::from_text(text, "a.stp");
    for (const Id id : file->ids()) std::ignore = file->at(id);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

std::string random_instances(std::mt19937& random) {
  const std::vector<std::string> values{"';\n#5=FAKE(1);\n#6=FAKE('''",
                                        "''",
                                        "/* ;\n#9=FAKE(');*/1.",
                                        "#1",
                                        "(1.,(2.))",
                                        "'/*'",
                                        "'='",
                                        "'Bob's;'",
                                        "'\\S\\''",
                                        "';' ",
                                        "'" + std::string(57, ';') + "'",
                                        "$"};
  std::string data;
  for (int id = 1; id <= 300; ++id) {
    const bool complex = random() % 5 == 0;
    data += "#" + std::to_string(id) + (complex ? "=(A()T" : "=T") + std::to_string(random() % 9) + "(";
    for (auto count = random() % 12; count > 0; --count) data += values[random() % values.size()] + ",";
    data += complex ? "0));" : "0);";
    data += random() % 40 == 0 ? "\nENDSEC;\nDATA;\n" : "\n";
  }
  return data;
}

}  // namespace

TEST_CASE("strings and comments do not fool the index", "[part21]") {
  check_tricky_file(*step_file(tricky_data));
}

TEST_CASE("a line may break anywhere, with any line end", "[part21]") {
  const std::string line_end = GENERATE("\n", "\r\n", "\r", "");
  for (std::size_t width = 1; width < 20; ++width) {
    const auto file = File::from_text(test::wrapped(step_text(tricky_data), width, line_end), "a.stp");
    check_tricky_file(*file);
    CHECK(file->line_end() == line_end);
  }
}

TEST_CASE("marks, wide encodings and bytes after the end change nothing", "[part21]") {
  const auto text = step_text(tricky_data);
  const std::string mark = GENERATE("", "\uFEFF");
  const std::string form = GENERATE("UTF-8", "UTF-16LE", "UTF-16BE");
  check_tricky_file(
      *File::from_text(transcode(mark + text + "#1=LATE('", "UTF-8", form).text + "\x1A", "a.stp"));
}

TEST_CASE("every section of the third edition is passed or read", "[part21]") {
  const auto file = File::from_text(
      "/* first */ISO-10303-21;HEADER;ENDSEC;ANCHOR;<a;'b>=#1;ENDSEC;REFERENCE;#9=<x/*y#z>;ENDSEC;"
      "DATA('one',('S'));#1=A(#2,#9);ENDSEC;DATA('two',('S'));#2=B();ENDSEC;END-ISO-10303-21;SIGNATURE AB/= "
      "ENDSEC;",
      "a.stp");
  CHECK(file->ids() == Ids{1, 2});
  CHECK(file->text().substr(file->data_end()).starts_with("ENDSEC;END-"));
  CHECK(file->is_signed());
  CHECK(file->dangling_references(1).empty());
}

TEST_CASE("entity numbers may be huge, sparse and in any order", "[part21]") {
  const auto ids =
      GENERATE(Ids{1, 2, 3}, Ids{2, 40, 41, 900}, Ids{3, 1, 4}, Ids{18446744073709551615U, 5, 4294967296});
  std::string data;
  for (const Id id : ids) data += "#" + std::to_string(id) + "=A(#" + std::to_string(id) + ");\n";
  const auto file = step_file(data);
  for (const Id id : ids) {
    CHECK(file->at(id)[0].reference() == id);
    CHECK(file->contains(id + 1) == (std::ranges::count(ids, id + 1) == 1));
  }
  CHECK_THAT(error_of(step_text("#18446744073709551616=A();")), Contains("past the limit"));
}

TEST_CASE("a reference is found however long its number, and wherever a line breaks it", "[part21]") {
  const Id wanted = GENERATE(Id{70}, 7654321, 87654321, 987654321, 999999999999999, 9999999999999999);
  const std::string number = std::to_string(wanted);
  const std::string filler = "=B('#" + number + "',/*#" + number + "*/#1," + std::string(150, '1') + ".);\n";
  const std::string data = "#1=A();#2" + filler + "#3=A(#" + number + ");#4" + filler + "#5=A(#00" + number +
                           ");#6=A(#" + number + "0);#7" + filler + "#8=A(#" + number + ");";
  for (const std::size_t width : {1, 2, 3, 5, 7, 11, 13, 64, 5000}) {
    const auto file = File::from_text(test::wrapped(step_text(data), width, "\r\n"), "a.stp");
    CHECK(file->referrers(Ids{wanted}) == Ids{3, 5, 8});
    CHECK(file->dangling_references(9).size() == 4);
  }
}

TEST_CASE("references are found on both sides of the border between two threads' shares", "[part21]") {
  const Ids users{1, 65536, 65537, 70000};
  std::string data;
  for (Id id = 1; id <= users.back(); ++id)
    data += "#" + std::to_string(id) + (std::ranges::count(users, id) == 1 ? "=A(#5);" : "=A(#6);");
  CHECK(step_file(data)->referrers(Ids{5}) == users);
}

TEST_CASE("the vector scan, the portable scan and any number of threads agree", "[part21]") {
  std::mt19937 random{GENERATE(range(1U, 11U))};
  const auto text = step_text(random_instances(random));
  const auto expected = scan(text, {.search = search_portably, .read_plain = nullptr, .threads = 1});
  CHECK(scan(text, {.search = search_portably, .read_plain = read_plain_portably}) == expected);
  REQUIRE(expected.entries.size() == 300);
  for (const unsigned threads : {1, 2, 7, 31})
    CHECK(scan(text, {.threads = threads, .smallest_share = 1}) == expected);
}

TEST_CASE("too many types are refused, also where no thread's share has too many", "[part21]") {
  std::string data;
  for (std::size_t id = 1; id <= limits::entity_types; ++id)
    data += "#" + std::to_string(id) + "=A" + std::to_string(id) + "();\n";
  CHECK_THROWS_AS(scan(step_text(data), {.threads = GENERATE(1U, 2U), .smallest_share = 1000}), SyntaxError);
}

TEST_CASE("both byte searches find the first wanted byte at every offset", "[part21]") {
  for (const auto search : {fastest_search(), ByteSearch{search_portably}}) {
    for (std::size_t at = 0; at <= 70; ++at) {
      const auto text = std::string(at, at % 2 ? '\xBB' : ':') + std::string(70 - at, "';/="[at % 4]);
      CHECK(search(text.data(), text.data() + text.size(), {';', '\'', '/', '='}) == text.data() + at);
    }
  }
}

TEST_CASE("a file cut at any byte is refused, with its line", "[part21]") {
  const auto text = step_text(tricky_data);
  for (std::size_t size = 0; size < text.size() - 2; ++size)
    CHECK_THAT(error_of(text.substr(0, size)), Contains("a.stp, line "));
}

TEST_CASE("a broken file is refused with the line and the cause", "[part21]") {
  CHECK_THAT(error_of("solid cube\n"), Contains("line 1: not a STEP file"));
  CHECK_THAT(error_of(step_text("#1=A()\n#2=B();\n")), Contains("line 7: a semicolon is missing"));
  CHECK_THAT(error_of(step_text("#1=A('x,1);\n#2=B('y');\n")), Contains("line 6: this string is not closed"));
  CHECK_THAT(error_of(step_text("#1=A();\n#2=B((1,2);\n")), Contains("line 7: #2: expected \",\" or \")\""));
  CHECK_THAT(error_of(step_text("#1=A();\nwords\n")), Contains("line 7: expected an instance or ENDSEC"));
  CHECK_THAT(error_of(step_text("#1=A(" + std::string(100000, '(') + ");")),
             Contains("nested deeper than the limit"));
  CHECK_THAT(error_of(step_text("#1=A('" + std::string(limits::string_length + 1, 'x') + "');")),
             Contains("longer than the limit"));
}

TEST_CASE("a wrong or missing parameter names its instance", "[part21]") {
  const auto file = step_file("#1=A();\n#2=B('x',#9,NaN);\n");
  CHECK_THROWS_WITH(file->at(2)[0].number(), "a.stp, line 7: #2: expected a number, but found 'x'");
  CHECK_THROWS_WITH(file->at(2)[1].follow(), "a.stp, line 7: #2: it refers to #9, which does not exist");
  CHECK_THROWS_WITH(file->at(9), "a.stp, line 7: #2: it refers to #9, which does not exist");
  CHECK_THROWS_WITH(file->at(2)[2].number(), Contains("found NaN"));
  CHECK_THROWS_WITH(file->at(2)[3], Contains("B has 3 parameters"));
  CHECK_THROWS_WITH(file->at(5), "a.stp: there is no entity #5");
  CHECK(file->dangling_references(9) ==
        std::vector<std::string>{"a.stp, line 7: #2: it refers to #9, which does not exist"});
}

TEST_CASE("a duplicate id is a notice until that instance is read", "[part21]") {
  test::Heard heard;
  const auto file = step_file("#1=A(1);\n#2=A(2);\n#1=A(3);\n#2=A(2);\n", heard.notices());
  REQUIRE(heard.messages.size() == 2);
  CHECK(heard.messages[0] == "a.stp, line 8: #1 is a duplicate id: it is also defined on line 6");
  CHECK(file->ids_of("A") == Ids{1, 2});
  CHECK(file->at(2)[0].integer() == 2);
  CHECK_THROWS_WITH(file->at(1), Contains("line 6: #1: duplicate id") && Contains("line 8"));
}

TEST_CASE("strings are read as exporters write them", "[part21]") {
  const auto [written, meant] =
      GENERATE(table<std::string, std::string>({{R"(\X2\00D803A9\X0\6)", "ØΩ6"},
                                                {R"(\X2\D83DDE00\X0\)", "😀"},
                                                {R"(\X4\0001F600\X0\)", "😀"},
                                                {R"(\X\E9t\X\e9)", "été"},
                                                {R"(\S\Dh)", "Äh"},
                                                {R"(\PE\\S\0)", "А"},
                                                {R"(\S\' 1)", "§ 1"},
                                                {R"(\S\')", "§"},
                                                {R"(C:\temp\X2\new)", R"(C:\temp\X2\new)"},
                                                {R"(a\\b)", R"(a\b)"},
                                                {"Bob's 6' bar", "Bob's 6' bar"},
                                                {"Größe", "Größe"}}));
  CHECK(step_file("#1=A('" + written + "',1);\n#2=B('');\n")->at(1)[0].string() == meant);
}

TEST_CASE("any text and any real come back from their literals", "[part21]") {
  std::mt19937 random{1};
  const std::vector<std::string> pieces{"'", "\\",  "S",  "X2", "N", ",", ")",
                                        ";", "#1=", "\n", "é",  "😀", " ", "/*"};
  for (int round = 0; round < 500; ++round) {
    std::string text;
    for (auto count = random() % 9; count > 0; --count) text += pieces[random() % pieces.size()];
    const double real =
        std::ldexp(static_cast<double>(random()) - 2e9, static_cast<int>(random() % 200) - 120);
    const auto file = step_file("#1=A(" + string_literal(text) + "," + real_literal(real) + ");\n");
    REQUIRE(file->at(1)[0].string() == text);
    REQUIRE(file->at(1)[1].number() == real);
  }
  CHECK(real_literal(6) == "6.");
  CHECK(real_literal(1e-7) == "1.E-07");
}

TEST_CASE("legacy code pages are detected, with one notice", "[part21]") {
  const auto [code_page, name] =
      GENERATE(table<std::string, std::string>({{"CP1252", "Gehäuse Ø6 größer"},
                                                {"GBK", "切除-拉伸 圆角"},
                                                {"CP932", "ソリッド 表面"},
                                                {"CP1251", "Корпус подшипника левый"}}));
  const auto data = "#1=A('" + transcode(name, "UTF-8", code_page).text + "');\n";
  test::Heard heard;
  const auto file = step_file(data, heard.notices());
  CHECK(file->at(1)[0].string() == name);
  CHECK(file->at(1)[0].string() == name);
  CHECK(heard.messages.size() == 1);
  CHECK(File::from_text(step_text(data), "a.stp", {.encoding = code_page})->at(1)[0].string() == name);
}

TEST_CASE("an encoding that is unknown or wrong is refused", "[part21]") {
  const auto text = step_text("#1=A('\xE4');\n");
  CHECK_THROWS_WITH(File::from_text(text, "a.stp", {.encoding = "klingon"}),
                    Contains("unknown encoding klingon"));
  CHECK_THROWS_WITH(File::from_text(text, "a.stp", {.encoding = "UTF-8"})->at(1)[0].string(),
                    Contains("line 6: #1"));
}

TEST_CASE("the code pages of the corpus are told apart", "[part21][corpus]") {
  NEEDS_SHARED();
  const auto [name, code_page] =
      GENERATE(table<std::string, std::string>({{"enc_gbk_hand_base", "GB18030"},
                                                {"enc_sjis_capacitor", "SHIFT_JIS"},
                                                {"enc_latin1_sensor", "WINDOWS-1252"}}));
  test::Heard heard;
  const auto file = File::open(test::shared_path("corpus/" + name + ".stp"), {.notices = heard.notices()});
  std::ignore = file->string_as_utf8("\xE4\xE4");
  REQUIRE(heard.messages.size() == 1);
  CHECK_THAT(heard.messages[0], Contains(code_page));
}

}  // namespace shapemark::part21
