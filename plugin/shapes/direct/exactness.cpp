#include "plugin/shapes/direct/exactness.hpp"

#include <algorithm>

#include "plugin/shapes/direct/crossings.hpp"
#include "plugin/shapes/direct/surface_feet.hpp"

namespace shapemark::direct {

bool is_exact(const Boundary::Face& face, const Boundary& boundary) {
  SurfaceFeet surface{face.surface};
  if (!surface.is_elementary()) return false;
  for (const auto& loop : face.loops) {
    for (std::size_t i = 0; i < loop.uses.size(); ++i) {
      const auto& in = loop.uses[i];
      const auto& out = loop.uses[(i + 1) % loop.uses.size()];
      const auto& edge = boundary.edges[out.edge];
      const gp_Pnt& corner = boundary.vertices[out.forward ? edge.start : edge.end].point;
      const EdgeEnd back = end_of(boundary.edges[in.edge], !in.forward);
      const EdgeEnd ahead = end_of(edge, out.forward);
      const gp_Pnt foot = surface.value(surface.place_of(corner, std::nullopt));
      const double gap = std::max(corner.Distance(back.point), corner.Distance(ahead.point));
      if (!(gap + corner.Distance(foot) < exact_gap) || is_cusp(back.inwards, ahead.inwards)) return false;
    }
  }
  return true;
}

}  // namespace shapemark::direct
