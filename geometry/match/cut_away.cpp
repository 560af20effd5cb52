#include "geometry/match/cut_away.hpp"

#include <algorithm>
#include <cmath>

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>

#include "geometry/match/likeness.hpp"
#include "geometry/match/motions.hpp"
#include "geometry/measure/forms.hpp"

namespace shapemark::match {
namespace {

/// An edge of a region, and the face across it.
struct Rim {
  int edge{};
  int neighbour{};
};

std::vector<Rim> rims_with_linked_faces(const Links& faces, const Body& body, int region) {
  std::vector<Rim> rims;
  for (const int face : body.regions[region].faces) {
    for (const int edge : body.index.edges_of_face[face]) {
      for (const int other : body.index.faces_of_edge[edge]) {
        if (body.region_of_face[other] != region && faces.is_linked(other)) rims.push_back({edge, other});
      }
    }
  }
  return rims;
}

/// Whether the neighbour's surface is still there at some point of the edge.
bool is_still_covered(const Rim& rim, const Body& before, const Body& after, const gp_Trsf& motion) {
  const TopoDS_Edge& edge = before.index.edge(rim.edge);
  if (before.faces[rim.neighbour].samples.empty() || !BRep_Tool::IsGeometric(edge)) return false;
  const BRepAdaptor_Curve curve{edge};
  const OrientedSurface surface{before.index.face(rim.neighbour)};
  return std::ranges::any_of(std::array{0.1, 0.3, 0.5, 0.7, 0.9}, [&](double share) {
    const double parameter = std::lerp(curve.FirstParameter(), curve.LastParameter(), share);
    const auto normal = surface.normal_on(edge, parameter);
    if (!normal) return false;
    const Sample sample = Sample{curve.Value(parameter), *normal}.moved(motion);
    return !after.faces.holding(sample, before.faces[rim.neighbour].looseness, [](int) { return true; })
                .empty();
  });
}

/// As when a length in a design is changed.
bool has_slid_along_normal(const Patch& old_face, const Patch& new_face, const gp_Trsf& motion) {
  const auto& from = old_face.construction();
  const auto& to = new_face.construction();
  if (!from || !to) return false;
  gp_Trsf slide;
  slide.SetTranslation(gp_Vec{to->z} * gp_Vec{from->origin.Transformed(motion), to->origin}.Dot(to->z));
  return built_alike(old_face, new_face, slide * motion, exactly);
}

/// Any cut leaves faces that are square to the part, but only a design repeats the slope of a chamfer.
bool repeats_a_slope(const Body& before, const Region& region, const Region& successor,
                     const gp_Trsf& motion) {
  if (!region.direction || !successor.direction) return false;
  const gp_Dir& normal = *region.direction;
  const auto is_oblique = [&](const Region::Border& border) {
    const Region& other = before.regions[border.region];
    return other.is_flat() && other.direction && !other.direction->IsNormal(normal, direction_tolerance) &&
           !other.direction->IsParallel(normal, direction_tolerance);
  };
  return normal.Transformed(motion).IsParallel(*successor.direction, measure::same_direction) &&
         std::ranges::any_of(region.borders, is_oblique);
}

/// A blend of another radius runs smoothly into the same two faces.
bool is_blend_again(const Links& faces, const Body& before, const Region& region, const Body& after,
                    const Region& successor) {
  const auto blends_into = [&](int image) {
    return std::ranges::any_of(successor.borders, [&](const Region::Border& border) {
      return border.region == after.region_of_face[image] &&
             after.index.convexity(border.edge) == Convexity::smooth;
    });
  };
  const auto is_blended_again = [&](const Region::Border& border) {
    return before.index.convexity(border.edge) == Convexity::smooth &&
           std::ranges::any_of(before.regions[border.region].faces, [&](int face) {
             return std::ranges::any_of(faces.images(face), blends_into);
           });
  };
  return std::ranges::count_if(region.borders, is_blended_again) >= 2;
}

}  // namespace

bool may_be_cut_away(const Links& faces, const Body& before, int old_region, const Body& after,
                     int new_region, const gp_Trsf& motion) {
  const Region& region = before.regions[old_region];
  const Region& successor = after.regions[new_region];
  if (share_an_axis(region.moved(motion), successor) ||
      is_blend_again(faces, before, region, after, successor) ||
      repeats_a_slope(before, region, successor, motion) ||
      (region.is_flat() && has_slid_along_normal(before.patch(region.faces.front()),
                                                 after.patch(successor.faces.front()), motion))) {
    return false;
  }
  const std::vector<Rim> rims = rims_with_linked_faces(faces, before, old_region);
  const auto is_only_trimmed = [&](const Rim& rim) {
    const Patch& neighbour = before.patch(rim.neighbour);
    const auto keeps_surface = [&](int image) {
      return built_alike(neighbour, after.patch(image), motion, exactly);
    };
    // A spline's frame depends on how it is trimmed, so it tells nothing.
    return (neighbour.is_spline() || std::ranges::any_of(faces.images(rim.neighbour), keeps_surface)) &&
           !is_still_covered(rim, before, after, motion);
  };
  const auto is_elementary = [&](const Rim& rim) { return !before.patch(rim.neighbour).is_spline(); };
  return std::ranges::any_of(rims, is_elementary) && std::ranges::all_of(rims, is_only_trimmed);
}

}  // namespace shapemark::match
