#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "geometry/graph/box_index.hpp"
#include "geometry/graph/face_graph.hpp"

namespace shapemark {

/// Planes that are this far apart, in mm, still touch.
inline constexpr double contact_gap = 0.01;
/// A shaft fits a bore whose diameter differs by up to this share of the larger one. That takes in a screw
/// in its clearance hole, and a thread that is modelled at its full diameter in its tapping hole.
inline constexpr double greatest_fit_share = 0.22;

/// A plane or cylinder of a part, on which another part could rest.
struct MatingFace {
  const FaceGraph* graph{};
  FaceId id{};
  std::size_t surface{};             ///< Equal for faces of the part on one surface.
  Bnd_Box box;                       ///< With room for a gap or a clearance.
  std::optional<BoxIndex> openings;  ///< Over a plane's inner loops.

  [[nodiscard]] const GraphFace& face() const { return graph->face(id); }
};

/// The mating faces of one part, worked out once for all its occurrences.
class MatingFaces {
 public:
  explicit MatingFaces(std::vector<std::shared_ptr<const FaceGraph>> bodies);

  [[nodiscard]] const Bnd_Box& box() const { return box_; }
  [[nodiscard]] std::span<const MatingFace> faces() const { return faces_; }
  [[nodiscard]] std::vector<std::size_t> near(const Bnd_Box& box) const { return index_.overlapping(box); }

 private:
  std::vector<std::shared_ptr<const FaceGraph>> bodies_;
  std::vector<MatingFace> faces_;
  BoxIndex index_;
  Bnd_Box box_;
};

}  // namespace shapemark
