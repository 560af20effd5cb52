#include <zlib.h>

#include <fmt/core.h>
#include <catch2/catch.hpp>

#include <shapemark/errors.hpp>

#include "model/io/zip_archive.hpp"
#include "model/workbook/xlsx_reader.hpp"
#include "model/workbook/xlsx_writer.hpp"

namespace shapemark::workbook {
namespace {

using Catch::Contains;
using Texts = std::vector<std::string>;

/// A zip archive of stored entries.
std::string archive_of(const std::map<std::string, std::string>& parts) {
  const auto bytes = [](std::size_t number, std::size_t count) {
    std::string text(count, '\0');
    for (std::size_t i = 0; i < count; ++i, number >>= 8) text[i] = static_cast<char>(number);
    return text;
  };
  std::string body;
  std::string directory;
  for (const auto& [name, content] : parts) {
    const auto sum = crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
    const std::string head = bytes(20, 10) + bytes(sum, 4) + bytes(content.size(), 4) +
                             bytes(content.size(), 4) + bytes(name.size(), 4);
    directory +=
        fmt::format("PK\1\2{}{}{}{}{}", bytes(20, 2), head, bytes(0, 10), bytes(body.size(), 4), name);
    body += fmt::format("PK\3\4{}{}{}", head, name, content);
  }
  return body + directory + "PK\5\6" + bytes(0, 4) + bytes(parts.size(), 2) + bytes(parts.size(), 2) +
         bytes(directory.size(), 4) + bytes(body.size(), 4) + bytes(0, 2);
}

/// A workbook as other programs write it, around the XML of one sheet.
std::string workbook_around(const std::string& sheet) {
  return archive_of(
      {{"_rels/.rels",
        R"(<Relationships><Relationship Type="a/officeDocument" Target="/xl/b.xml"/></Relationships>)"},
       {"xl/_rels/b.xml.rels",
        R"(<Relationships><Relationship Id="r1" Type="a/worksheet" Target="w/../s.xml"/>
          <Relationship Type="a/styles" Target="f.xml"/><Relationship Type="a/sharedStrings" Target="t.xml"/>
          </Relationships>)"},
       {"xl/b.xml", R"(<x:workbook><x:sheet name="Tabelle1" r:id="r1"/></x:workbook>)"},
       {"xl/t.xml", "<sst><si><r><t>M</t></r><r><t>6</t></r><rPh><t>emu</t></rPh></si></sst>"},
       {"xl/f.xml", R"(<styleSheet><numFmt numFmtId="164" formatCode="[$-407]dd\.\ mmm"/>
          <numFmt numFmtId="165" formatCode="0.000&quot; in&quot;"/><numFmt numFmtId="166" formatCode="000"/>
          <numFmt numFmtId="167" formatCode="General"/><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
          <cellXfs><xf numFmtId="167"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/><xf numFmtId="9"/>
          <xf numFmtId="20"/></cellXfs></styleSheet>)"},
       {"xl/s.xml", sheet}});
}

Texts texts_of(const ShownSheet& sheet, std::size_t row) {
  Texts texts;
  for (const ShownCell& cell : sheet.rows.at(row)) texts.push_back(cell.text);
  return texts;
}

}  // namespace

TEST_CASE("a workbook keeps text as text and numbers as numbers", "[workbook]") {
  const Texts texts{"=1+1",  "007", "1-8", " a\r\nb\t", "_x0041_", "<r>&</r>", "\x01\xEF\xBF\xBF",
                    "Ø ↧ 😀", "#N/A"};
  const std::vector<Sheet> sheets{{"texts", texts, {{texts.begin(), texts.end()}}},
                                  {"numbers", {"a", "b", "c", "d"}, {{1.125, {}, -1e6, true}}}};
  const std::string bytes = write_xlsx(sheets);
  const auto read = read_xlsx(bytes, "x.xlsx");
  REQUIRE(read.size() == 2);
  CHECK(texts_of(read[0], 2) == texts);
  for (const ShownCell& cell : read[0].rows.at(2)) CHECK(cell.kind == ShownCell::Kind::text);
  CHECK(read[1].name == "numbers");
  CHECK(texts_of(read[1], 2) == Texts{"1.125", "", "-1000000", "TRUE"});
  CHECK(read[1].rows.at(2).at(0).kind == ShownCell::Kind::number);
  CHECK_THAT(unzip_entry(bytes, "x.xlsx", "xl/worksheets/sheet1.xml").value_or(""),
             Contains("state=\"frozen\"") && !Contains("<f>"));
  CHECK_THROWS_WITH(write_xlsx(std::vector<Sheet>{{"s", {"note"}, {{std::string(40'000, 'x')}}}}),
                    Contains("sheet s, row 2, column note"));
}

TEST_CASE("cells are read as they are shown", "[workbook]") {
  const ShownSheet sheet = read_xlsx(workbook_around(R"(<worksheet><row r="3">
      <c t="s"><v>0</v></c><c t="inlineStr"><is><t>in line</t></is></c><c r="D3"><f>0.1+0.2</f><v>0.30000000000000004</v></c>
      <c s="1"><v>45299</v></c><c s="2"><v>0.25</v></c><c s="3"><v>7</v></c><c s="4"><v>0.07</v></c>
      <c s="5"><v>0.4375</v></c><c t="e"><v>#DIV/0!</v></c><c><f>A1</f></c></row>
      <row><c r="B4" t="str"><f>"x"</f><v>x</v></c><c r="XFD4" s="1"/></row><mergeCell ref="A3:A5"/></worksheet>)"),
                                     "x.xlsx")
                               .at(0);
  CHECK(texts_of(sheet, 3) ==
        Texts{"M6", "in line", "", "0.3", "2024-01-08", "0.25 in", "007", "7 %", "10:30", "#DIV/0!", "#N/A"});
  CHECK(texts_of(sheet, 4) == Texts{"M6", "x"});
  CHECK(sheet.rows.size() == 2);
}

TEST_CASE("what is no sound workbook is refused with its cause", "[workbook]") {
  const auto refusal = [](const std::string& bytes) -> std::string {
    try {
      return read_xlsx(bytes, "x.xlsx").at(0).name;
    } catch (const InputError& error) {
      return error.what();
    }
  };
  CHECK(refusal("id,type\n") == "x.xlsx: it is no .xlsx workbook");
  CHECK_THAT(refusal("\xD0\xCF\x11\xE0"), Contains("password"));
  CHECK_THAT(refusal(archive_of({{"content.xml", "<a/>"}})), Contains("save it as one"));
  CHECK_THAT(refusal(workbook_around("<a/>").substr(0, 300)), Contains("truncated"));
  CHECK_THAT(refusal(workbook_around("<a><b></a>")), Contains("xl/s.xml is damaged"));
  CHECK_THAT(refusal(workbook_around(R"(<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>)")),
             Contains("document type"));
  CHECK_THAT(refusal(workbook_around(R"(<c r="A1" t="s"><v>9</v></c>)")), Contains("damaged near row 1"));
  CHECK_THAT(refusal(workbook_around(R"(<c r="ZZZZ1"><v>9</v></c>)")), Contains("damaged"));
  std::string sparse;
  for (int row = 1; row < 2000; ++row) sparse += fmt::format(R"(<c r="XFD{}"><v>1</v></c>)", row);
  CHECK_THAT(refusal(workbook_around("<a>" + sparse + "</a>")), Contains("more than the limit"));
}

}  // namespace shapemark::workbook
