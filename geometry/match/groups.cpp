#include "geometry/match/groups.hpp"

#include "geometry/graph/disjoint_sets.hpp"

namespace shapemark::match {

Groups::Groups(const Links& faces, const Body& before, const Body& after)
    : of_old(before.regions.size(), none), of_new(after.regions.size(), none) {
  const int offset = before.region_count();
  DisjointSets sets(offset + after.region_count());
  for (int face = 0; face < before.faces.size(); ++face) {
    for (const int image : faces.images(face))
      sets.join(before.region_of_face[face], offset + after.region_of_face[image]);
  }
  for (const std::vector<std::size_t>& group : sets.sets()) {
    if (group.size() == 1) continue;
    for (const int member : group)
      (member < offset ? of_old[member] : of_new[member - offset]) = static_cast<int>(group.front());
  }
}

}  // namespace shapemark::match
