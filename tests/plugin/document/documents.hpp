#pragma once

#include <string>
#include <vector>

#include <TDF_LabelSequence.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <shapemark/feature_tool.hpp>

#include "model/records/lookup.hpp"
#include "model/structure/vectors.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark::test {

inline const Vector top_centre{20, 15, 10};
inline const Vector bore_centre{10, 15, 5};

inline GeneralFeature of_type(const std::string& type) {
  return {.category = "design feature", .type = type};
}

inline Handle(XCAFDoc_ShapeTool) shape_tool(const FeatureTool& tool) {
  return XCAFDoc_DocumentTool::ShapeTool(tool.document()->Main());
}

inline TopLoc_Location shift(const Vector& by) {
  gp_Trsf motion;
  motion.SetTranslation(gp_Vec{by[0], by[1], by[2]});
  return motion;
}

inline bool is_near(const Vector& a, const Vector& b) {
  return norm(a - b) < 1e-6;
}

/// Whether the feature lies on exactly the faces with these centroids, in this order.
inline bool lies_on(const FeatureTool& tool, const std::string& id, const std::vector<Vector>& centroids) {
  return std::ranges::equal(tool.shapes_of(id), centroids, is_near, centroid_of);
}

/// NaN if the feature has no such parameter.
inline double size_of(const GeneralFeature& feature, const std::string& parameter) {
  const auto* found = find_parameter(feature, parameter);
  return found != nullptr ? std::get<Quantity>(found->value.data).value : std::nan("");
}

/// Keeps all notices as one text.
struct Remarks {
  std::string text;
  Notices notices{[this](const std::string& message) { text += message + '\n'; }};
};

}  // namespace shapemark::test
