#pragma once

#include <memory>

#include "plugin/shapes/shape_source.hpp"

namespace shapemark {

class StepModel;

/// The geometry of a STEP model. Faces are built straight from the index, unless the environment has
/// SHAPEMARK_READER=kernel. The kernel's reader is given one item, or a few solids, at a time, and never the
/// tolerances and annotations that its readers trip over. `model` must outlive the result.
[[nodiscard]] std::shared_ptr<ShapeSource> step_shapes(StepModel& model);

/// Frees the items that `shapes` has built directly, if they have more than `most_faces`, at some 5 kB each.
/// References to them end, and they are built again when asked for. Other sources stay as they are.
void release_shapes(ShapeSource& shapes, std::size_t most_faces = 50'000);

/// Whether SHAPEMARK_READER asks for directly built shapes also where their edges can be counted: in
/// documents, and in Python. Otherwise those are the kernel's reader's, whose order of edges programs rely
/// on.
[[nodiscard]] bool hands_out_direct_shapes();

}  // namespace shapemark
