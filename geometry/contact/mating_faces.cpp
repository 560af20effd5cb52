#include "geometry/contact/mating_faces.hpp"

#include <map>

#include "geometry/graph/face_extent.hpp"
#include "geometry/surface/alignment.hpp"

namespace shapemark {
namespace {

/// A cylinder that turns less is a rounded edge, and holds nothing.
constexpr double least_fit_angle = radians(170);

Bnd_Box loop_box(const FaceGraph& graph, std::span<const EdgeId> loop) {
  Bnd_Box box;
  for (const EdgeId edge : loop) {
    const Interval x = extent(graph.edge(edge), {1, 0, 0});
    const Interval y = extent(graph.edge(edge), {0, 1, 0});
    const Interval z = extent(graph.edge(edge), {0, 0, 1});
    box.Update(x.low, y.low, z.low, x.high, y.high, z.high);
  }
  box.Enlarge(contact_gap);
  return box;
}

MatingFace mating_face(const FaceGraph& graph, FaceId id, std::size_t surface) {
  const GraphFace& face = graph.face(id);
  MatingFace mating{&graph, id, surface, loop_box(graph, face.outline)};
  if (face.cylinder() != nullptr)
    mating.box.Enlarge(contact_gap + greatest_fit_share * face.cylinder()->Radius());
  if (!face.openings.empty()) {
    std::vector<Bnd_Box> boxes;
    boxes.reserve(face.openings.size());
    for (const auto& loop : face.openings) boxes.push_back(loop_box(graph, loop));
    mating.openings.emplace(boxes);
  }
  return mating;
}

std::vector<MatingFace> mating_faces_of(std::span<const std::shared_ptr<const FaceGraph>> bodies) {
  std::vector<MatingFace> faces;
  std::size_t surface = 0;
  for (const auto& graph : bodies) {
    std::map<std::size_t, std::vector<FaceId>> by_carrier;
    for (FaceId id = 0; id < graph->faces().size(); ++id) {
      const GraphFace& face = graph->face(id);
      if (!face.outline.empty() && (face.plane() != nullptr || face.cylinder() != nullptr))
        by_carrier[face.carrier].push_back(id);
    }
    for (const auto& [carrier, ids] : by_carrier) {
      const gp_Cylinder* cylinder = graph->face(carrier).cylinder();
      if (cylinder != nullptr && sweep_about(*graph, ids, cylinder->Axis()).covered < least_fit_angle)
        continue;
      for (const FaceId id : ids) faces.push_back(mating_face(*graph, id, surface));
      ++surface;
    }
  }
  return faces;
}

BoxIndex index_of_faces(std::span<const MatingFace> faces) {
  std::vector<Bnd_Box> boxes;
  boxes.reserve(faces.size());
  for (const MatingFace& face : faces) boxes.push_back(face.box);
  return BoxIndex{boxes};
}

}  // namespace

MatingFaces::MatingFaces(std::vector<std::shared_ptr<const FaceGraph>> bodies)
    : bodies_{std::move(bodies)}, faces_{mating_faces_of(bodies_)}, index_{index_of_faces(faces_)} {
  for (const MatingFace& face : faces_) box_.Add(face.box);
}

}  // namespace shapemark
