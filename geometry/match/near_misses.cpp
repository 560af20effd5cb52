#include "geometry/match/near_misses.hpp"

#include <algorithm>
#include <set>

#include "geometry/match/cut_away.hpp"
#include "geometry/match/motions.hpp"

namespace shapemark::match {
namespace {

/// Whether a part of `patch` lies exactly on `other`. One row of samples may run along a tangent spline.
bool lies_exactly_on(const Patch& patch, const Patch& other, const gp_Trsf& motion) {
  constexpr double more_than_a_row = 0.3;
  const double needed = patch.is_spline() || other.is_spline() ? more_than_a_row : 0;
  double share = 0;
  for (const Sample& sample : patch.samples) {
    if (other.holds(sample.moved(motion), exactly)) share += sample.share;
    if (share > needed) return true;
  }
  return false;
}

/// The new regions that have an old face's own stored surface.
std::set<int> surviving_regions(const Patch& patch, const std::vector<int>& images, const Body& after,
                                const gp_Trsf& motion) {
  std::set<int> regions;
  for (const int image : images) {
    if (patch.is_spline() ? lies_exactly_on(after.patch(image), patch, motion.Inverted())
                          : built_alike(patch, after.patch(image), motion, exactly)) {
      regions.insert(after.region_of_face[image]);
    }
  }
  return regions;
}

}  // namespace

void drop_near_misses(Links& faces, const Body& before, const Body& after, const gp_Trsf& motion) {
  for (int face = 0; face < before.faces.size(); ++face) {
    const std::vector<int> images = faces.images(face);
    const Patch& patch = before.patch(face);
    const Mass mass = moved(patch.mass, 2, motion);
    if (images.size() == 1 && same_mass(mass, after.faces[images.front()].mass, 2, after.faces.tolerance()))
      continue;
    const std::set<int> surviving = surviving_regions(patch, images, after, motion);
    const auto is_near_miss = [&](int image) {
      const int region = after.region_of_face[image];
      if (surviving.contains(region) || lies_exactly_on(patch, after.patch(image), motion) ||
          lies_exactly_on(after.patch(image), patch, motion.Inverted())) {
        return false;
      }
      return !surviving.empty() ||
             may_be_cut_away(faces, before, before.region_of_face[face], after, region, motion);
    };
    for (const int image : images) {
      if (is_near_miss(image)) faces.take_back(face, image);
    }
  }
}

}  // namespace shapemark::match
