#include "plugin/store/kernel.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <shapemark/measure.hpp>

#include "model/io/parallel.hpp"
#include "model/records/targets.hpp"
#include "plugin/recognition/recognize_model.hpp"
#include "plugin/recognition/type_filter.hpp"
#include "plugin/revision/carry.hpp"
#include "plugin/revision/remeasure.hpp"
#include "plugin/shapes/guard.hpp"
#include "plugin/shapes/solid_rows.hpp"
#include "plugin/shapes/step_shapes.hpp"
#include "plugin/store/step_model.hpp"

namespace shapemark {
namespace {

/// Only the indices of edges and vertices need the slower way to build an item.
const ItemShape& shapes_for(AnnotatedModel& model, const std::string& item, Target::Kind kind) {
  const bool is_coarse = kind == Target::Kind::face || kind == Target::Kind::solid;
  return is_coarse ? model.shapes().by_faces(item) : model.shapes().item(item);
}

/// One row per entity. `measure` gets the shapes that the entity became.
template <class Row, class Measure>
std::vector<Row> rows_of(AnnotatedModel& model, const std::string& item, Target::Kind kind,
                         const Measure& measure) {
  const auto& shape = shapes_for(model, item, kind);
  std::vector<Row> rows;
  for (const auto& target : shape.targets(kind))
    rows.push_back({item, target, {}, model.labels(item, target)});
  // An edge is measured against an index of the whole, which is made on first use.
  constexpr std::size_t least_for_threads = 32;
  const unsigned threads = kind == Target::Kind::face && rows.size() >= least_for_threads ? 0 : 1;
  const auto doing = fmt::format("{}, item {}: measuring", model.name(), item);
  const auto measure_row = [&](std::size_t i) {
    guarded(doing, [&] { rows[i].measurement = measure(shape.shapes_of({&rows[i].target, 1}), shape); });
  };
  run_in_parallel(rows.size(), measure_row, threads);
  return rows;
}

class OpenCascade final : public Kernel {
 public:
  std::shared_ptr<ShapeSource> shapes_of(StepModel& model) const override { return step_shapes(model); }

  Target entity_at(AnnotatedModel& model, const std::string& item, const Target& target) const override {
    const auto& shape = shapes_for(model, item, target.kind);
    const auto& all = shape.all(target.kind);
    if (target.index < 1 || target.index > all.Extent()) {
      throw InputError{fmt::format("{}: there is no {} on {}, which has {}", model.name(), to_string(target),
                                   item, all.Extent())};
    }
    const auto entity = *shape.target_of(all(target.index));
    if (entity.step_id == 0) {
      throw InputError{fmt::format("{}: {} of {} is not in the file: the kernel added it, as it does seams",
                                   model.name(), to_string(target), item)};
    }
    return entity;
  }

  void prepare(AnnotatedModel& model, std::span<const std::string> items,
               const Progress& progress) const override {
    model.shapes().prepare(items, progress);
  }

  std::vector<FaceRow> faces(AnnotatedModel& model, const std::string& item) const override {
    return rows_of<FaceRow>(model, item, Target::Kind::face,
                            [](const auto& pieces, const ItemShape&) { return measure_faces(pieces); });
  }

  std::vector<EdgeRow> edges(AnnotatedModel& model, const std::string& item) const override {
    return rows_of<EdgeRow>(model, item, Target::Kind::edge, [](const auto& pieces, const ItemShape& whole) {
      return measure_edges(pieces, whole.indexed());
    });
  }

  std::vector<SolidRow> solids(AnnotatedModel& model, const std::string& item) const override {
    return measure_solids(model, item);
  }

  std::vector<Target> neighbours(AnnotatedModel& model, const std::string& item,
                                 std::span<const Target> targets) const override {
    std::vector<Target> faces;
    if (targets.empty()) return faces;
    const auto is_face = [](const Target& target) { return target.kind == Target::Kind::face; };
    const auto& shape = shapes_for(
        model, item, std::ranges::all_of(targets, is_face) ? Target::Kind::face : Target::Kind::edge);
    guarded(fmt::format("{}, item {}: finding neighbours", model.name(), item), [&] {
      for (const auto& face : neighbouring_faces(shape.shapes_of(targets), shape.indexed()))
        faces.push_back(*shape.target_of(face));
    });
    return faces;
  }

  void measure(AnnotatedModel& model, GeneralFeature& feature) const override {
    measure_in_model(model, feature);
  }

  std::vector<Finding> check_geometry(AnnotatedModel& model, const Notices& notices) const override {
    return geometry_findings(model, notices);
  }

  std::vector<std::string> types_named(std::span<const std::string> words) const override {
    const auto types = recognition::types_named(words);
    return {types.begin(), types.end()};
  }

  std::vector<GeneralFeature> recognize(AnnotatedModel& model, const std::vector<std::string>& only,
                                        const RecognizeOptions& options, const Notices& notices,
                                        const Progress& progress) const override {
    RecognitionRequest request{
        .only = only, .items = options.items, .threads = options.threads, .progress = progress};
    for (const auto& library : options.libraries) request.libraries.push_back(library.records);
    return recognize_model(model, request, notices);
  }

  CarryResult carry(AnnotatedModel& earlier, AnnotatedModel& model, const CarryOptions& options,
                    const Notices& notices) const override {
    return carry_annotations(earlier, model, options, notices);
  }
};

}  // namespace
}  // namespace shapemark

/// What `kernel()` looks up after it has loaded this library.
extern "C" const shapemark::Kernel* shapemark_kernel() {
  static const shapemark::OpenCascade kernel;
  return &kernel;
}
