#pragma once

#include <optional>
#include <string>
#include <vector>

#include <shapemark/feature.hpp>
#include <shapemark/measurement.hpp>

namespace shapemark {

/// What a STEP file itself says about a face or an edge.
struct TopologyLabels {
  std::string name;
  std::vector<GeneralParameter> attributes;  ///< User-defined attributes.
};

/// One face entity, measured.
struct FaceRow {
  std::string item;
  Target target;
  FaceMeasurement measurement;
  TopologyLabels labels;
};

/// One edge entity, measured.
struct EdgeRow {
  std::string item;
  Target target;
  EdgeMeasurement measurement;
  TopologyLabels labels;
};

}  // namespace shapemark
