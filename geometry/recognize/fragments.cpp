#include "geometry/recognize/fragments.hpp"

#include "geometry/graph/disjoint_sets.hpp"
#include "geometry/recognize/region.hpp"
#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

/// More faces than this in one group are no simple cut, and testing them all against each other is slow.
constexpr std::size_t most_fragment_faces = 200;

/// The groups of available faces, but for those that are `apart`.
std::vector<std::vector<FaceId>> concave_groups(const Workpiece& piece, const std::vector<bool>& apart) {
  const auto takes_part = [&](FaceId id) {
    return piece.is_available(id) && !apart[id] && !piece.face(id).edges.empty();
  };
  DisjointSets sets{piece.face_count()};
  for (FaceId id = 0; id < piece.face_count(); ++id) {
    if (!takes_part(id)) continue;
    for (const Link& link : piece.links(id)) {
      if (link.convexity != Convexity::convex && takes_part(link.face)) sets.join(id, link.face);
    }
  }
  auto groups = sets.sets();
  std::erase_if(groups, [&](const auto& group) {
    return !takes_part(group.front()) ||
           (group.size() == 1 && piece.stock().is_side(piece.face(group.front())));
  });
  return groups;
}

/// The plane that most faces of a group stand on, along its outline.
std::optional<FaceId> main_floor(const Workpiece& piece, std::span<const FaceId> group) {
  std::optional<FaceId> floor;
  std::pair<std::size_t, double> best{1, 0};
  for (const FaceId id : group) {
    const GraphFace& face = piece.face(id);
    if (face.plane() == nullptr || !piece.stock().is_aligned(face.normal())) continue;
    const auto walls =
        static_cast<std::size_t>(std::ranges::count(piece.links(id), Convexity::concave, &Link::convexity));
    if (walls > 1 && std::pair{walls, face.area} > best) {
      best = {walls, face.area};
      floor = id;
    }
  }
  return floor;
}

}  // namespace

std::vector<FaceId> Fragment::with_floor() const {
  std::vector<FaceId> all = faces;
  if (shared_floor) all.push_back(*shared_floor);
  return all;
}

bool bound_convex_volume(const Workpiece& piece, std::span<const FaceId> faces) {
  const bool are_simple = std::ranges::all_of(faces, [&](FaceId id) {
    const GraphFace& face = piece.face(id);
    return face.plane() != nullptr || (face.cylinder() != nullptr && face.surface.concave);
  });
  return are_simple && faces.size() <= most_fragment_faces && Region{piece, faces}.holds(faces);
}

std::vector<Fragment> convex_fragments(const Workpiece& piece) {
  std::vector<Fragment> fragments;
  for (auto& group : concave_groups(piece, std::vector<bool>(piece.face_count()))) {
    if (bound_convex_volume(piece, group)) fragments.push_back({std::move(group)});
  }
  return fragments;
}

std::vector<Fragment> fragments_on_shared_floors(const Workpiece& piece) {
  std::vector<bool> is_floor(piece.face_count());
  std::vector<std::optional<FaceId>> stands_on(piece.face_count());
  for (const auto& group : concave_groups(piece, is_floor)) {
    const auto floor = bound_convex_volume(piece, group) ? std::nullopt : main_floor(piece, group);
    if (!floor) continue;
    is_floor[*floor] = true;
    for (const EdgeId edge : piece.face(*floor).outline) {
      const auto link = piece.link_across(*floor, edge);
      if (link && link->convexity == Convexity::concave) stands_on[link->face] = floor;
    }
  }
  std::vector<Fragment> fragments;
  for (auto& group : concave_groups(piece, is_floor)) {
    const auto floor = stands_on[group.front()];
    if (floor && std::ranges::all_of(group, [&](FaceId id) { return stands_on[id] == floor; }) &&
        bound_convex_volume(piece, group)) {
      fragments.push_back({std::move(group), floor});
    }
  }
  return fragments;
}

}  // namespace shapemark::recognition
