#include <algorithm>

#include <minizip/zip.h>

#include <shapemark/values.hpp>

#include "model/io/zip_stream.hpp"
#include "model/json/changes.hpp"
#include "model/json/document.hpp"
#include "model/library/class_library.hpp"
#include "model/query/select.hpp"
#include "model/table/changes.hpp"
#include "model/text/encoding.hpp"
#include "model/text/strings.hpp"
#include "model/text/utf8.hpp"
#include "model/units/compare.hpp"
#include "model/units/parse.hpp"
#include "model/workbook/tables.hpp"
#include "model/workbook/xlsx_reader.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/random_annotations.hpp"

namespace shapemark::fuzz {
namespace {

/// An assembly with records of every kind, for queries and tables to work on.
struct SampleModel {
  ProductStructure structure{
      {{.id = "ASM"}, {.id = "PLATE", .has_geometry = true}},
      {{.name = "left", .parent = 0, .child = 1}, {.name = "right", .parent = 0, .child = 1}}};
  Annotations records =
      test::RandomAnnotations{1, structure, {{"PLATE", {{.step_id = 11}, {.step_id = 12}, {.step_id = 13}}}}}
          .make(6);
};

const SampleModel& sample_model() {
  static const SampleModel model;
  return model;
}

/// Checksums would refuse nearly every change to an archive. So an input that is none lists its entries,
/// each as an @, its name on the rest of that line, and its content.
std::string archive_of(std::string_view input) {
  if (!input.starts_with('@')) return std::string{input};
  ZipStream stream;
  auto functions = stream.functions();
  auto* archive = zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions);
  for (const auto& entry : split(input.substr(1), '@')) {
    const auto line = std::min(entry.find('\n'), entry.size());
    const zip_fileinfo details{};
    zipOpenNewFileInZip(archive, entry.substr(0, line).c_str(), &details, nullptr, 0, nullptr, 0, nullptr, 0,
                        0);
    zipWriteInFileInZip(archive, entry.data() + line, static_cast<unsigned>(entry.size() - line));
    zipCloseFileInZip(archive);
  }
  zipClose(archive, nullptr);
  return stream.output;
}

}  // namespace

void read_workbook(std::string_view input) {
  const auto& model = sample_model();
  const auto bytes = archive_of(input);
  for (const auto& sheet : workbook::read_xlsx(bytes, "fuzz")) {
    for (const auto& [number, cells] : sheet.rows)
      require(std::ranges::all_of(cells, is_valid_utf8, &workbook::ShownCell::text), "cells are UTF-8");
  }
  Faults faults{"fuzz"};
  accepts([&] { std::ignore = workbook::read_changes(bytes, model.records, model.structure, faults); });
  accepts([&] { std::ignore = workbook::read_library(bytes, "fuzz"); });
}

void read_query(std::string_view input) {
  const auto& model = sample_model();
  const auto asked = query::parse(input);
  const std::vector<FaceRow> faces{{.item = "PLATE", .target = {.step_id = 11, .index = 1}}};
  query::Options options;
  options.neighbours = [](const std::string&, std::span<const shapemark::Target> targets) {
    return std::vector<shapemark::Target>{targets.begin(), targets.end()};
  };
  options.resolve = [](const std::string&, const shapemark::Target& target) { return std::vector{target}; };
  for (const bool world : {false, true}) {
    options.world = world;
    accepts([&] { std::ignore = query::select_features(asked, model.records, model.structure, options); });
  }
  accepts([&] { std::ignore = query::select_items(asked, model.records, model.structure); });
  accepts([&] { std::ignore = query::select_faces(asked, faces, model.records, model.structure); });
}

void read_quantity(std::string_view input) {
  const auto text = to_valid_utf8(input);
  accepts([&] { std::ignore = parse_parameter(text); });
  accepts([&] {
    std::ignore = in_model_units(parse_quantity(text, {"mm", ValueContext::DecimalMark::comma}));
  });
  const auto value = parse_value(text);
  std::ignore = to_label(value);
  const auto written = to_string(value);
  require(accepts([&] { require(parse_value(written) == value, "a value comes back from its text"); }),
          "a value's text can be read");
}

void read_table(std::string_view input) {
  const auto& model = sample_model();
  const auto text = decode_text(input, "", "fuzz", {});
  Faults faults{"fuzz"};
  const bool understood[] = {
      accepts([&] { std::ignore = read_csv_changes(text, model.records, model.structure, faults); }),
      accepts([&] { std::ignore = read_csv_library(text, "fuzz"); }), accepts([&] {
        std::ignore =
            read_json_changes(json::parse_tree(text, "fuzz"), model.records, model.structure, faults, {});
      }),
      accepts([&] { std::ignore = read_json_library(text, "fuzz", {}); }),
      accepts([&] { std::ignore = write_json(read_json(text, "fuzz")); })};
  if (std::ranges::count(understood, true) == 0) throw InputError{"it is no table"};
}

}  // namespace shapemark::fuzz
