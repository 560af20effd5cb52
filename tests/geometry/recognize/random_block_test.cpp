#include "tests/geometry/recognize/random_block.hpp"

#include <map>

#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <catch2/catch.hpp>

#include "tests/geometry/recognize/found.hpp"

namespace shapemark::test {
namespace {

std::vector<FaceLabel> recognised_labels(const TopoDS_Shape& shape) {
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(shape, TopAbs_FACE, faces);
  std::vector<FaceLabel> labels(faces.Extent());
  for (const FoundFeature& feature : recognize_features(shape)) {
    const auto* profile = std::get_if<std::string>(&feature.parameters.front().value.data);
    for (const TopoDS_Face& face : feature.faces) {
      FaceLabel& label = labels[faces.FindIndex(face) - 1];
      REQUIRE(label.type.empty());
      label = {feature.type, profile != nullptr ? *profile : ""};
    }
  }
  return labels;
}

}  // namespace

TEST_CASE("features that cut through each other are recognised at any orientation and scale", "[recognize]") {
  const double scale = GENERATE(0.02, 1.0, 50.0);
  static const std::vector<LabelledPart> parts = [] {
    std::vector<LabelledPart> made;
    for (unsigned seed = 1000; seed < 1060; ++seed) made.push_back(random_block(seed));
    return made;
  }();
  double faces = 0;
  double right = 0;
  for (unsigned i = 0; i < parts.size(); ++i) {
    gp_Trsf growth;
    growth.SetScaleFactor(scale);
    const auto found = recognised_labels(transformed(parts[i].shape, skew_motion(i) * growth));
    for (std::size_t face = 0; face < found.size(); ++face) {
      ++faces;
      if (found[face].type == parts[i].labels[face].type &&
          found[face].profile == parts[i].labels[face].profile)
        ++right;
    }
  }
  CHECK(faces > 1000);
  CHECK(right / faces > 0.97);
}

TEST_CASE("features are recognised in round, conical and stacked blanks", "[recognize]") {
  const Blank blank = GENERATE(Blank::round, Blank::conical, Blank::stacked);
  double faces = 0;
  double right = 0;
  std::map<std::string, int> mistakes;
  for (unsigned seed = 2000; seed < 2040; ++seed) {
    const LabelledPart part = random_block(seed, blank);
    const auto found = recognised_labels(transformed(part.shape, skew_motion(seed)));
    for (std::size_t face = 0; face < found.size(); ++face) {
      ++faces;
      if (found[face].type == part.labels[face].type && found[face].profile == part.labels[face].profile) {
        ++right;
      } else {
        ++mistakes[part.labels[face].type + " as " + found[face].type];
      }
    }
  }
  for (const auto& [mistake, count] : mistakes) UNSCOPED_INFO(mistake << ": " << count);
  CAPTURE(blank, faces);
  CHECK(right / faces > 0.95);
}

}  // namespace shapemark::test
