#include <catch2/catch.hpp>

#include <shapemark/measure.hpp>

#include "geometry/graph/bodies.hpp"
#include "geometry/recognize/body_features.hpp"
#include "model/records/lookup.hpp"
#include "model/records/targets.hpp"
#include "model/structure/vectors.hpp"
#include "model/units/compare.hpp"
#include "plugin/recognition/recognize_model.hpp"
#include "plugin/revision/carry.hpp"
#include "plugin/revision/remeasure.hpp"
#include "plugin/shapes/shape_source.hpp"
#include "plugin/store/step_model.hpp"
#include "tests/support/files.hpp"

namespace shapemark::test {
namespace {

std::vector<std::filesystem::path> real_models() {
  std::vector<std::filesystem::path> models = corpus_models();
  for (const auto& entry : std::filesystem::directory_iterator{shared_path("parts")}) {
    if (entry.path().extension() == ".stp") models.push_back(entry.path());
  }
  models.push_back(shared_path("cases/models/own_body_in_assembly.stp"));
  std::ranges::sort(models);
  return models;
}

void check_tags_alike(const FoundFeature& found, const IndexedShape& whole) {
  const std::vector<TopoDS_Shape> faces{found.faces.begin(), found.faces.end()};
  GeneralFeature tag{.type = found.type};
  measure_feature(tag, faces, whole);
  INFO(found.type);
  CHECK(tag.parameters == found.parameters);
  CHECK(tag.placement.value_or(AxisPlacement{}).origin == found.placement.origin);
}

/// Files hold what the rules of a block gave, before any others were there.
void check_values_stay(const FoundFeature& found, std::span<const FoundFeature> all, const ItemShape& as_read,
                       const ItemShape& now) {
  std::vector<Target> targets;
  for (std::vector parts{&found}; !parts.empty();) {
    const FoundFeature& part = *parts.back();
    parts.pop_back();
    for (const TopoDS_Face& face : part.faces) {
      if (const auto target = as_read.target_of(face)) targets.push_back(*target);
    }
    for (const std::size_t element : part.elements) parts.push_back(&all[element]);
  }
  GeneralFeature stored{.type = found.type,
                        .parameters = found.parameters,
                        .placement = found.placement,
                        .origin_measured = true,
                        .axis_measured = true,
                        .ref_direction_measured = true,
                        .recognized = true};
  if (targets.empty()) return;
  measure_feature(stored, now.shapes_of(targets), now.indexed());
  INFO(found.type << " on " << to_string(targets.front()));
  CHECK(norm(stored.placement.value_or(AxisPlacement{}).origin - found.placement.origin) < 0.002);
  for (const GeneralParameter& size : found.parameters) {
    const GeneralParameter* fresh = find_parameter(stored, size.name);
    INFO(size.name);
    CHECK((fresh != nullptr && same_value(fresh->value, size.value)));
  }
}

void check_solids_of(StepModel& model) {
  for (const auto& item : model.structure().items()) {
    if (!item.has_geometry) continue;
    const ItemShape& shape = model.shapes().by_faces(item.id);
    const ItemShape& as_read = model.shapes().item(item.id);
    for (const FoundFeature& found : recognize_features(shape.shape())) {
      if (found.elements.empty()) check_tags_alike(found, shape.indexed());
    }
    for (const TopoDS_Shape& body : bodies_of(as_read.shape())) {
      const auto earlier = recognition::body_features(body, FaceGraph{body}, recognition::Rules::of_a_block);
      for (const FoundFeature& found : earlier) check_values_stay(found, earlier, as_read, shape);
    }
  }
}

}  // namespace

TEST_CASE("recognize, tag, check and carry measure real models alike", "[recognition][corpus]") {
  NEEDS_SHARED();
  const Notices ignored;
  int without_geometry = 0;
  for (const auto& path : real_models()) {
    INFO(path);
    StepModel model{path};
    try {
      recognize_model(model, {}, ignored);
    } catch (const GeometryError&) {
      ++without_geometry;
      continue;
    }
    const Annotations recognised = model.annotations();
    for (const Finding& finding : geometry_findings(model, ignored))
      FAIL_CHECK(finding.subject << ": " << finding.message);
    recognize_model(model, {.threads = 1}, ignored);
    CHECK((model.annotations() == recognised));
    check_solids_of(model);

    StepModel same{path};
    const CarryResult carried = carry_annotations(model, same, {}, ignored);
    for (const FeatureOutcome& outcome : carried.outcomes) {
      INFO(outcome.id << ": " << outcome.remark);
      CHECK((outcome.status == FeatureOutcome::Status::kept && outcome.changes.empty()));
    }
    CHECK(carried.untagged.empty());
  }
  CHECK(without_geometry <= 3);
}

}  // namespace shapemark::test
