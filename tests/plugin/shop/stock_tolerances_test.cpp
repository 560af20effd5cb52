#include <algorithm>

#include <fmt/core.h>
#include <STEPCAFControl_Reader.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <catch2/catch.hpp>

#include <shapemark/feature_tool.hpp>
#include <shapemark/step_file.hpp>

#include "model/pmi/tolerances.hpp"
#include "model/records/targets.hpp"
#include "model/structure/vectors.hpp"
#include "plugin/transfer/transfer.hpp"
#include "tests/support/files.hpp"

namespace shapemark::test {
namespace {

/// What two readers of one file must agree on. The faces are told by their area and its moment, since the
/// kernel may split one.
struct ComparedRow {
  std::string heading;  ///< Kind, type, label and datums.
  std::vector<Quantity> numbers;
  double area{};
  Vector moment{};
};

std::vector<Quantity> numbers_in(const std::optional<Value>& value) {
  if (!value) return {};
  if (const auto* quantity = std::get_if<Quantity>(&value->data)) return {*quantity};
  if (const auto* bound = std::get_if<ValueLimit>(&value->data)) return {bound->limit};
  const auto& [lower, upper, unit, nominal, fit] = std::get<ValueRange>(value->data);
  if (!nominal) return {{lower, unit}, {upper, unit}};
  return {{*nominal, unit}, {*nominal - lower, unit}, {upper - *nominal, unit}};
}

std::vector<ComparedRow> compared_rows(const Annotator& model) {
  const auto faces = model.faces();
  std::vector<ComparedRow> compared;
  for (const ToleranceRow& row : model.tolerances()) {
    ComparedRow& one = compared.emplace_back();
    one.heading = fmt::format("{} {} {}", to_string(row.kind), row.type, row.label);
    for (const DatumReference& datum : row.datums) one.heading += " | " + datum.label;
    one.numbers = numbers_in(row.value);
    for (const auto& face : faces) {
      if (face.item != row.item || std::ranges::none_of(row.targets, [&](const Target& target) {
            return same_shape(target, face.target);
          }))
        continue;
      one.area += face.measurement.area;
      one.moment = one.moment + face.measurement.area * face.measurement.centroid;
    }
  }
  return compared;
}

/// Open CASCADE 7.6 leaves some inches unconverted, takes some nominal sizes and deviations for limits, and
/// loses some faces, and magnitudes, which are then 0. So each number that it has must be one of ours, in mm
/// or as written.
bool bears_out(const ComparedRow& own, const ComparedRow& stock) {
  auto known = own.numbers;
  if (known.size() == 3) {
    known.push_back({known[0].value - known[1].value, known[0].unit});
    known.push_back({known[0].value + known[2].value, known[0].unit});
  }
  const auto is_known = [&](const Quantity& theirs) {
    return theirs.value == 0 || std::ranges::any_of(known, [&](const Quantity& ours) {
             return std::abs(ours.value - theirs.value) < 1e-5 ||
                    std::abs(convert(ours, theirs.unit) - theirs.value) < 1e-5;
           });
  };
  const bool same_faces =
      std::abs(own.area - stock.area) < 1e-3 * own.area && norm(own.moment - stock.moment) < 0.05 * own.area;
  return own.heading == stock.heading && (stock.area == 0 || same_faces) &&
         std::ranges::all_of(stock.numbers, is_known);
}

FeatureTool read_by_stock_kernel(const std::filesystem::path& path) {
  const FeatureTool empty;
  transferring(TransferFormat::step, "reading", [&] {
    STEPCAFControl_Reader reader;
    reader.SetGDTMode(true);
    reader.ReadFile(path.c_str());
    Handle(TDocStd_Document) document = empty.document();
    reader.Transfer(document);
  });
  return FeatureTool{empty.document()};
}

}  // namespace

TEST_CASE("what the kernel's own reader finds of tolerances, ours finds too", "[shop]") {
  NEEDS_SHARED();
  const auto [name, count] = GENERATE(table<std::string, std::size_t>({{"nist_ctc01_ap242", 21},
                                                                       {"nist_ctc03_ap242", 29},
                                                                       {"nist_ctc04_ap242", 25},
                                                                       {"nist_d2mi_904", 70},
                                                                       {"nist_ftc06_ap242", 62},
                                                                       {"nist_stc06_ap242", 48}}));
  const auto path = shared_path("corpus/" + name + ".stp");
  const auto ours = compared_rows(StepFile{path});
  CHECK(ours.size() == count);
  const auto stock = compared_rows(read_by_stock_kernel(path));
  REQUIRE_FALSE(stock.empty());
  for (const ComparedRow& theirs : stock) {
    if (theirs.heading.starts_with("dimension other")) continue;
    CAPTURE(name, theirs.heading, theirs.area, theirs.numbers.empty() ? 0 : theirs.numbers[0].value);
    CHECK(std::ranges::any_of(ours, [&](const ComparedRow& own) { return bears_out(own, theirs); }));
  }
}

TEST_CASE("a document opened from STEP has the file's tolerances", "[shop]") {
  NEEDS_SHARED();
  const auto path = shared_path("corpus/nist_ctc01_ap242.stp");
  const FeatureTool document = FeatureTool::open(path);
  CHECK(document.tolerances() == StepFile{path}.tolerances());
  CHECK(document.holes() == StepFile{path}.holes());
}

}  // namespace shapemark::test
