#include <BRepLProp_SLProps.hxx>
#include <BRepTools.hxx>
#include <Precision.hxx>

#include "geometry/graph/disjoint_sets.hpp"
#include "geometry/recognize/families.hpp"
#include "geometry/surface/alignment.hpp"
#include "geometry/surface/oriented_surface.hpp"

namespace shapemark::recognition {
namespace {

/// An arc that turns further is the round end of something, not the rounding of an edge.
constexpr double widest_fillet = radians(150);
/// How much the radius of a free-form fillet may vary.
constexpr double radius_spread = 0.04;

/// Where an edge lies in the cross-section of a cylinder or torus, if it runs along the face.
std::optional<gp_XYZ> rail_position(const GraphFace& face, const GraphEdge& edge, double tolerance) {
  if (const gp_Cylinder* cylinder = face.cylinder()) {
    if (edge.line() == nullptr) return std::nullopt;
    const gp_Ax1& axis = cylinder->Axis();
    return edge.middle.XYZ() - point_at_height(axis, height_along(axis.Direction(), edge.middle)).XYZ();
  }
  const gp_Ax1& axis = face.torus()->Axis();
  if (edge.circle() == nullptr || !coaxial(edge.circle()->Axis(), axis, edge.middle, 10 * tolerance))
    return std::nullopt;
  return gp_XYZ{distance_from(axis, edge.middle) - face.torus()->MajorRadius(),
                gp_Vec{axis.Location(), edge.middle}.Dot(axis.Direction()), 0};
}

/// A cylinder or torus that is tangent to a face along each of its two rails.
std::optional<Blend> rolled_fillet(const FaceGraph& graph, FaceId id) {
  const GraphFace& face = graph.face(id);
  const double radius = face.cylinder() != nullptr ? face.cylinder()->Radius() : face.torus()->MinorRadius();
  Blend blend{Blend::Kind::fillet, face.surface.concave, radius};
  std::array<gp_XYZ, 2> rails;
  for (const EdgeId member : face.edges) {
    const GraphEdge& edge = graph.edge(member);
    const auto position =
        edge.convexity == Convexity::smooth ? rail_position(face, edge, graph.tolerance()) : std::nullopt;
    if (!position) continue;
    // Of two tangent arcs in an outline, the tighter one is the fillet.
    const gp_Cylinder* support = graph.face(edge.other(id)).cylinder();
    if (face.cylinder() != nullptr && support != nullptr && support->Radius() < radius - graph.tolerance())
      return std::nullopt;
    const bool first = blend.sides[0].empty() || (*position - rails[0]).Modulus() < smooth_angle * radius;
    rails[first ? 0 : 1] = *position;
    blend.sides[first ? 0 : 1].push_back(edge.other(id));
  }
  if (blend.sides[1].empty() || rails[0].Dot(rails[1]) < radius * radius * std::cos(widest_fillet))
    return std::nullopt;
  if (face.cylinder() != nullptr && sweep_about(graph, {&id, 1}, face.cylinder()->Axis()).span > M_PI)
    return std::nullopt;
  return blend;
}

/// The tighter curvature of a free form, if it is the same all over. It is positive where the face is
/// concave.
std::optional<double> steady_curvature(const TopoDS_Face& face) {
  double u0 = 0;
  double u1 = 0;
  double v0 = 0;
  double v1 = 0;
  BRepTools::UVBounds(face, u0, u1, v0, v1);
  const OrientedSurface surface{face};
  Interval curvatures;
  for (const auto& [s, t] : {std::pair{0.5, 0.5}, {0.25, 0.3}, {0.3, 0.75}, {0.75, 0.7}, {0.7, 0.25}}) {
    const double u = std::lerp(u0, u1, s);
    const double v = std::lerp(v0, v1, t);
    BRepLProp_SLProps local{surface.adaptor(), u, v, 2, Precision::Confusion()};
    const auto sample = surface.at(u, v);
    if (!sample || !local.IsCurvatureDefined()) return std::nullopt;
    const double tighter = local.MeanCurvature() > 0 ? local.MaxCurvature() : local.MinCurvature();
    curvatures.add(local.Normal().Dot(sample->normal) > 0 ? tighter : -tighter);
  }
  if (!(curvatures.length() < radius_spread * std::abs(curvatures.middle()))) return std::nullopt;
  return curvatures.middle();
}

bool same_radius(const Blend& a, const Blend& b) {
  return a.concave == b.concave && std::abs(a.size - b.size) <= radius_spread * a.size;
}

std::vector<FaceId> tangent_neighbours(const FaceGraph& graph, FaceId id) {
  std::vector<FaceId> neighbours;
  for (const EdgeId edge : graph.face(id).edges) {
    if (graph.edge(edge).convexity == Convexity::smooth) neighbours.push_back(graph.edge(edge).other(id));
  }
  make_set(neighbours);
  return neighbours;
}

std::optional<Blend> free_form_fillet(const FaceGraph& graph, FaceId id) {
  if (tangent_neighbours(graph, id).size() < 2) return std::nullopt;
  const auto curvature = steady_curvature(graph.face(id).pieces.front());
  if (!curvature) return std::nullopt;
  return Blend{Blend::Kind::fillet, *curvature > 0, 1 / std::abs(*curvature)};
}

/// The sides of a free-form fillet are its tangent neighbours that do not continue it.
void find_sides(const FaceGraph& graph, FaceId id, const Blends& blends, Blend& blend) {
  std::vector<FaceId> supports = tangent_neighbours(graph, id);
  std::erase_if(supports, [&](FaceId other) {
    const auto& neighbour = blends[other];
    return neighbour && same_radius(blend, *neighbour);
  });
  if (supports.size() == 2) blend.sides = {{{supports[0]}, {supports[1]}}};
}

/// The ball or ring at which fillets meet.
std::optional<Blend> corner_patch(const FaceGraph& graph, FaceId id, const Blends& blends) {
  const GraphFace& face = graph.face(id);
  const Blend patch{Blend::Kind::fillet, face.surface.concave,
                    face.sphere() != nullptr ? face.sphere()->Radius() : face.torus()->MinorRadius()};
  const auto continued = std::ranges::count_if(tangent_neighbours(graph, id), [&](FaceId other) {
    const auto& neighbour = blends[other];
    return neighbour && same_radius(patch, *neighbour);
  });
  if (continued < 2) return std::nullopt;
  return patch;
}

/// A cylinder or torus that is tangent to one side only, because another cut or fillet has taken the other.
std::optional<Blend> trimmed_fillet(const Workpiece& piece, FaceId id) {
  constexpr double thickest_ring = 0.34;
  const FaceGraph& graph = piece.graph();
  const GraphFace& face = piece.face(id);
  if (face.cylinder() == nullptr && face.torus() == nullptr) return std::nullopt;
  const Blend blend{Blend::Kind::fillet, face.surface.concave, blend_radius(face.surface).value_or(0)};
  bool continues = false;
  std::vector<gp_XYZ> rails;
  bool has_side = false;
  for (const EdgeId member : face.edges) {
    const GraphEdge& edge = graph.edge(member);
    const bool is_smooth = edge.convexity == Convexity::smooth;
    const Blend* next = piece.blend(edge.other(id));
    if (const auto position = rail_position(face, edge, graph.tolerance())) {
      rails.push_back(*position);
      has_side |= is_smooth;
    } else if (is_smooth && next != nullptr && next->kind == Blend::Kind::fillet) {
      continues |= same_radius(blend, *next);
    }
  }
  const auto turns_by_more_than = [&](double angle) {
    return std::ranges::any_of(rails, [&](const gp_XYZ& rail) {
      return rail.Dot(rails.front()) < blend.size * blend.size * std::cos(angle);
    });
  };
  const bool is_ring = face.torus() != nullptr && blend.size < thickest_ring * face.torus()->MajorRadius() &&
                       turns_by_more_than(radians(45));
  if (!has_side || turns_by_more_than(widest_fillet) || !(continues || is_ring)) return std::nullopt;
  return blend;
}

/// An arc whose radius is as large as the part rounds no edge: it is the part's shape.
bool is_contour(const Workpiece& piece, const Blend& blend) {
  constexpr double greatest_share = 0.75;
  return piece.goes_by_form() && std::ranges::all_of(piece.stock().axes(), [&](const gp_Dir& axis) {
           return blend.size > greatest_share * piece.stock().extent(axis).length();
         });
}

Feature fillet_feature(const Workpiece& piece, const std::vector<FaceId>& chain, const Blends& fillets) {
  // Exact forms give the radius and the placement before free forms do.
  const FaceId leader = std::ranges::min(chain, {}, [&](FaceId id) {
    return piece.face(id).cylinder() != nullptr ? 0 : axis_of(piece.face(id).surface) ? 1 : 2;
  });
  const GraphFace& face = piece.face(leader);
  Feature fillet{"fillet"_type, chain, face.centre};
  if (const auto axis = axis_of(face.surface)) {
    fillet.axis = upward(axis->Direction());
    fillet.origin = face.torus() != nullptr
                        ? axis->Location()
                        : point_at_height(*axis, extent(piece.graph(), leader, axis->Direction()).middle());
  } else {
    fillet.axis = {0, 0, 1};
  }
  fillet.add_length("radius", fillets[leader].value_or(Blend{}).size);
  return fillet;
}

}  // namespace

void mark_fillets(const FaceGraph& graph, Blends& blends) {
  const auto is_free_form = [&](FaceId id) { return graph.face(id).is_free_form(); };
  for (FaceId id = 0; id < blends.size(); ++id) {
    const GraphFace& face = graph.face(id);
    if (face.cylinder() != nullptr || face.torus() != nullptr) blends[id] = rolled_fillet(graph, id);
    if (is_free_form(id)) blends[id] = free_form_fillet(graph, id);
  }
  for (FaceId id = 0; id < blends.size(); ++id) {
    const GraphFace& face = graph.face(id);
    if (!blends[id] && (face.sphere() != nullptr || face.torus() != nullptr))
      blends[id] = corner_patch(graph, id, blends);
  }
  for (FaceId id = 0; id < blends.size(); ++id) {
    if (auto& blend = blends[id]; blend && is_free_form(id)) find_sides(graph, id, blends, *blend);
  }
}

void mark_split_sides(const FaceGraph& graph, Blends& blends) {
  for (FaceId id = 0; id < blends.size(); ++id) {
    std::optional<Blend>& blend = blends[id];
    if (!blend || !blend->sides[0].empty() || !graph.face(id).is_free_form()) continue;
    std::vector<EdgeId> edges = graph.face(id).edges;
    std::erase_if(edges, [&](EdgeId edge) {
      const auto& next = blends[graph.edge(edge).other(id)];
      return graph.edge(edge).convexity != Convexity::smooth || (next && same_radius(*blend, *next));
    });
    const auto rails = chains_among(graph, edges);
    for (std::size_t side = 0; side < 2 && rails.size() == 2; ++side) {
      // A link leads to the first.
      std::vector<EdgeId> rail = rails[side];
      std::ranges::stable_sort(rail, std::greater{}, [&](EdgeId edge) { return graph.edge(edge).length(); });
      for (const EdgeId edge : rail) blend->sides.at(side).push_back(graph.edge(edge).other(id));
    }
  }
}

void find_fillets(Workpiece& piece) {
  Blends fillets(piece.face_count());
  for (FaceId id = 0; id < fillets.size(); ++id) {
    if (piece.role(id) != Role::free) continue;
    if (const Blend* blend = piece.blend(id)) {
      if (blend->kind == Blend::Kind::fillet) fillets[id] = *blend;
    } else if (piece.goes_by_form()) {
      fillets[id] = trimmed_fillet(piece, id);
    }
  }
  DisjointSets chains{piece.face_count()};
  for (const GraphEdge& edge : piece.graph().edges()) {
    const auto& left = fillets[edge.left];
    const auto& right = fillets[edge.right];
    if (edge.convexity == Convexity::smooth && left && right && same_radius(*left, *right))
      chains.join(edge.left, edge.right);
  }
  for (const auto& chain : chains.sets()) {
    if (const auto& first = fillets[chain.front()]; first && !is_contour(piece, *first))
      piece.add(fillet_feature(piece, chain, fillets), Role::blend);
  }
}

}  // namespace shapemark::recognition
