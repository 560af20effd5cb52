#pragma once

#include <string>
#include <vector>

#include "geometry/mesh/mesh.hpp"
#include "plugin/store/annotated_model.hpp"

namespace shapemark::scene {

/// One face entity, however many faces the kernel made of it.
struct Face {
  Target target;
  FaceMesh mesh;
  bool rough{};        ///< The mesher ran out of time.
  bool loose{};        ///< It bounds no solid.
  std::string colour;  ///< The model's own, as "#ff0000"; or empty.
};

/// What can be shown of one item, in its own space and in mm. It is empty for an assembly.
struct Part {
  std::vector<Face> faces;
  std::vector<EdgeMesh> edges;  ///< Without seams.
  [[nodiscard]] bool empty() const { return faces.empty() && edges.empty(); }
};

/// Where a feature shows.
struct Footprint {
  std::size_t item{};
  std::vector<std::size_t> faces;  ///< Positions in the item's part, ascending. A solid has all of its own.
  std::vector<std::vector<Vector>> lines;
  std::vector<Vector> points;
  /// Positions in the scene's occurrences, for a feature that only some occurrences of its item have.
  std::optional<std::vector<std::size_t>> only_at;
};

/// A model, ready to be drawn.
struct Scene {
  std::string title;        ///< The model's name without its folder, which is no business of the reader's.
  std::vector<Part> parts;  ///< One per item.
  std::vector<Occurrence> occurrences;
  std::vector<Footprint> footprints;  ///< One per feature.
};

/// What cannot be built or meshed is named in a notice and left out.
/// Throws GeometryError if that leaves nothing.
[[nodiscard]] Scene build_scene(AnnotatedModel& model, const Notices& notices);

}  // namespace shapemark::scene
