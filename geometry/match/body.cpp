#include "geometry/match/body.hpp"

#include <algorithm>
#include <cmath>

#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>

#include "geometry/graph/disjoint_sets.hpp"
#include "geometry/measure/extent.hpp"
#include "geometry/measure/forms.hpp"

namespace shapemark::match {
namespace {

Pieces patches_of(const IndexedShape::Index& index) {
  std::vector<std::unique_ptr<Piece>> patches;
  patches.reserve(index.faces.Extent());
  for (int face = 0; face < index.faces.Extent(); ++face)
    patches.push_back(std::make_unique<Patch>(index.face(face)));
  return Pieces{std::move(patches)};
}

/// Sets all that a region has from its surface, as it is near `point`.
void describe_form(Region& region, const AnalyticSurface& surface, const gp_Pnt& point) {
  region.form = surface.form.index();
  region.concave = surface.concave;
  region.center = point;
  region.radius = measure::blend_radius(surface).value_or(0);
  if (const auto* plane = std::get_if<gp_Pln>(&surface.form)) region.direction = plane->Axis().Direction();
  if (const auto* sphere = std::get_if<gp_Sphere>(&surface.form)) region.center = sphere->Location();
  if (const auto* cone = std::get_if<gp_Cone>(&surface.form))
    region.radius = measure::radius_at(*cone, point);
  if (const auto axis = measure::axis_of(surface)) {
    region.direction = axis->Direction();
    region.center = measure::point_on(*axis, measure::height_on(*axis, point));
  }
}

/// For faces that share an edge, which then need no test of their positions along it.
bool on_one_surface(const AnalyticSurface& a, const AnalyticSurface& b, const gp_Pnt& point) {
  using measure::same_direction;
  using measure::same_place;
  if (a.form.index() == 0 || a.form.index() != b.form.index() || a.concave != b.concave) return false;
  Region first;
  Region second;
  describe_form(first, a, point);
  describe_form(second, b, point);
  if (first.center.Distance(second.center) > same_place ||
      std::abs(first.radius - second.radius) > same_place)
    return false;
  if (const auto* torus = std::get_if<gp_Torus>(&a.form)) {
    if (torus->Location().Distance(std::get<gp_Torus>(b.form).Location()) > same_place) return false;
  }
  if (!first.direction || !second.direction) return true;
  return first.is_flat() ? first.direction->IsEqual(*second.direction, same_direction)
                         : first.direction->IsParallel(*second.direction, same_direction);
}

}  // namespace

Region Region::moved(const gp_Trsf& motion) const {
  const double scale = std::abs(motion.ScaleFactor());
  Region result{{},
                form,
                concave,
                match::moved(mass, 2, motion),
                scale * reach,
                scale * radius,
                direction,
                center.Transformed(motion)};
  if (result.direction) result.direction->Transform(motion);
  return result;
}

bool congruent(const Region& a, const Region& b) {
  constexpr double share = 1e-3;
  return a.form == b.form && a.concave == b.concave && std::abs(a.radius - b.radius) <= share * a.radius &&
         std::abs(a.mass.size - b.mass.size) <= share * a.mass.size;
}

Body::Body(const IndexedShape& shape) : index{shape.index()}, faces{patches_of(index)} {
  find_regions();
  find_borders();
  if (!index.shape.IsNull()) TopExp::MapShapes(index.shape, TopAbs_SOLID, solids);
  faces_of_solid.resize(solids.Extent());
  solid_of_face.assign(faces.size(), -1);
  for (int solid = 0; solid < solids.Extent(); ++solid) {
    for (TopExp_Explorer it{solids(solid + 1), TopAbs_FACE}; it.More(); it.Next()) {
      faces_of_solid[solid].push_back(index.faces.FindIndex(it.Current()) - 1);
      solid_of_face[faces_of_solid[solid].back()] = solid;
    }
  }
}

void Body::find_regions() {
  DisjointSets sets(faces.size());
  for (const std::vector<int>& sides : index.faces_of_edge) {
    if (sides.size() != 2 || faces[sides[0]].samples.empty() || faces[sides[1]].samples.empty()) continue;
    if (on_one_surface(index.surface(sides[0]), index.surface(sides[1]), faces[sides[0]].mass.centroid)) {
      sets.join(sides[0], sides[1]);
    }
  }
  for (const std::vector<std::size_t>& members : sets.sets())
    regions.push_back({.faces = std::vector<int>(members.begin(), members.end())});
  region_of_face.resize(faces.size());
  for (int number = 0; number < region_count(); ++number) {
    Region& region = regions[number];
    for (const int face : region.faces) {
      region_of_face[face] = number;
      region.mass += faces[face].mass;
    }
    for (const int face : region.faces) {
      for (const Sample& sample : faces[face].samples) {
        region.reach = std::max(region.reach, sample.point.Distance(region.mass.centroid));
      }
    }
    const int first = region.faces.front();
    if (!faces[first].samples.empty()) describe_form(region, index.surface(first), region.mass.centroid);
  }
}

void Body::find_borders() {
  for (int edge = 0; edge < index.edges.Extent(); ++edge) {
    const std::vector<int>& sides = index.faces_of_edge[edge];
    if (sides.size() != 2) continue;
    const int first = region_of_face[sides[0]];
    const int second = region_of_face[sides[1]];
    if (first == second) continue;
    regions[first].borders.push_back({second, edge});
    regions[second].borders.push_back({first, edge});
  }
  for (Region& region : regions) {
    std::ranges::stable_sort(region.borders, {}, &Region::Border::region);
    const auto same = [](const Region::Border& a, const Region::Border& b) { return a.region == b.region; };
    region.borders.erase(std::unique(region.borders.begin(), region.borders.end(), same),
                         region.borders.end());
  }
}

}  // namespace shapemark::match
