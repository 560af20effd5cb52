#include <fmt/core.h>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <gp_Circ.hxx>
#include <gp_Pln.hxx>

#include <shapemark/recognize.hpp>

#include "plugin/recognition/recognize_model.hpp"
#include "plugin/store/step_model.hpp"
#include "tests/bench/bench.hpp"
#include "tests/bench/peer.hpp"
#include "tests/support/files.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark::bench {
namespace {

TopoDS_Shape perforated_plate(int columns, int rows) {
  constexpr double pitch = 10;
  BRepBuilderAPI_MakeFace face{gp_Pln{}, 0, pitch * (columns + 1), 0, pitch * (rows + 1)};
  for (int i = 1; i <= columns; ++i) {
    for (int j = 1; j <= rows; ++j) {
      const gp_Circ rim{gp_Ax2{{pitch * i, pitch * j, 0}, -gp::DZ()}, pitch / 4};
      face.Add(BRepBuilderAPI_MakeWire{BRepBuilderAPI_MakeEdge{rim}.Edge()}.Wire());
    }
  }
  return BRepPrimAPI_MakePrism{face.Face(), gp_Vec{0, 0, pitch}}.Shape();
}

Cost time_plate(int columns, int rows) {
  const TopoDS_Shape plate = perforated_plate(columns, rows);
  const auto holes = static_cast<std::size_t>(columns) * rows;
  const Cost cost = time_call(
      [&] {
        if (recognize_features(plate).size() != holes + 1)
          throw Error{"the plate's holes and their pattern were not all found"};
      },
      5);
  report(fmt::format("recognise a plate with {} holes", holes), cost);
  return cost;
}

/// Contacts and records included, on one core, with the shapes already built.
void time_corpus() {
  Cost reading;
  Cost recognising;
  for (const auto& path : test::corpus_models()) {
    StepModel model{path};
    const auto recognise = [&] { recognize_model(model, {.threads = 1}, {}); };
    try {
      recognise();
    } catch (const GeometryError&) {
      continue;  // The kernel builds no shape from it.
    }
    reading.seconds += time_call([&] { test::read_step(path); }).seconds;
    recognising.seconds += time_call(recognise).seconds;
  }
  report("read the corpus with Open CASCADE", reading);
  report("recognise the corpus", recognising);
  report_at_most("recognition against reading", recognising.seconds / reading.seconds, 1, "times");
}

/// The rules alone, on real machined parts.
void time_parts(const std::filesystem::path& folder) {
  Cost reading;
  Cost recognising;
  FeaturesByFile found;
  for (const auto& entry : std::filesystem::directory_iterator{test::shared_path("parts")}) {
    if (entry.path().extension() != ".stp") continue;
    TopoDS_Shape shape;
    reading.seconds += time_call([&] { shape = test::read_step(entry.path()); }).seconds;
    recognising.seconds += time_call([&] { found[entry.path()] = recognize_features(shape); }).seconds;
  }
  report("read the real parts with Open CASCADE", reading);
  report("recognise the real parts", recognising);
  report_at_most("the rules against reading", recognising.seconds / reading.seconds, 0.2, "times");
  compare_with_peer(found, folder);
}

void run_recognition(const std::filesystem::path& folder) {
  const Cost small = time_plate(40, 25);
  const Cost large = time_plate(100, 100);
  report_at_most("ten times the holes", large.seconds / small.seconds, 15, "times");
  if (std::filesystem::exists(test::shared_path("corpus"))) time_corpus();
  if (std::filesystem::exists(test::shared_path("parts"))) time_parts(folder);
}

const Section recognition_section{"recognize", "Recognising features", run_recognition};

}  // namespace
}  // namespace shapemark::bench
