#pragma once

#include <memory>

#include "plugin/shapes/shape_source.hpp"

namespace shapemark {

class StepModel;

/// The geometry of a STEP model. Shapes are built straight from the index, unless the environment has
/// SHAPEMARK_READER=kernel. The kernel's reader is given what is left, one item or a few solids at a time,
/// and never the tolerances and annotations that it trips over. `model` must outlive the result.
[[nodiscard]] std::shared_ptr<ShapeSource> step_shapes(StepModel& model);

}  // namespace shapemark
