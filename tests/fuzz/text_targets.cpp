#include <algorithm>

#include <shapemark/values.hpp>

#include "model/json/changes.hpp"
#include "model/json/document.hpp"
#include "model/library/class_library.hpp"
#include "model/query/select.hpp"
#include "model/table/changes.hpp"
#include "model/text/encoding.hpp"
#include "model/text/utf8.hpp"
#include "model/units/compare.hpp"
#include "model/units/parse.hpp"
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

}  // namespace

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
