#include <map>

#include "geometry/graph/disjoint_sets.hpp"
#include "geometry/recognize/families.hpp"
#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

constexpr double chamfer_slack = radians(0.5);
constexpr double shallowest_chamfer = radians(5);
constexpr double steepest_chamfer = radians(85);
constexpr double shallowest_uneven_chamfer = radians(14);
constexpr double bluntest_chamfer = radians(72);
constexpr std::size_t most_chamfer_edges = 24;

// The greatest width of a chamfer's face, as a share of what lies beside it.
constexpr double even_square_share = 1.5;    // of the wider side, at 45 degrees to both
constexpr double even_oblique_share = 0.95;  // of the wider side
constexpr double uneven_share = 0.35;        // of the narrower side
constexpr double conical_share = 0.75;       // of its radius

/// Two edges of a face that run side by side.
struct Rails {
  const GraphEdge* first{};
  const GraphEdge* second{};
  double width{};

  [[nodiscard]] double shallow() const { return std::min(std::abs(first->bend), std::abs(second->bend)); }
  [[nodiscard]] double steep() const { return std::max(std::abs(first->bend), std::abs(second->bend)); }
  [[nodiscard]] bool is_even() const { return steep() - shallow() < chamfer_slack; }
  [[nodiscard]] bool is_square() const { return std::abs(steep() + shallow() - M_PI_2) < chamfer_slack; }
  [[nodiscard]] bool could_be_chamfer() const {
    return first->convexity == second->convexity && shallow() > shallowest_chamfer &&
           steep() < steepest_chamfer &&
           (is_even() || (is_square() && shallow() > shallowest_uneven_chamfer));
  }
};

/// `on_rail(edge, rail)` tells whether an edge continues a rail.
template <class OnRail>
Blend chamfer_between(const FaceGraph& graph, FaceId id, const Rails& rails, const OnRail& on_rail) {
  const double leg = rails.width * std::sin(rails.steep()) / std::sin(rails.steep() + rails.shallow());
  Blend blend{Blend::Kind::chamfer, rails.first->convexity == Convexity::concave, leg, rails.shallow()};
  for (const EdgeId member : graph.face(id).outline) {
    const GraphEdge& edge = graph.edge(member);
    if (!on_rail(edge, *rails.first) && !on_rail(edge, *rails.second)) continue;
    blend.sides[on_rail(edge, *rails.first) ? 0 : 1].push_back(edge.other(id));
  }
  return blend;
}

double width_beside(const FaceGraph& graph, FaceId side, const gp_Dir& along) {
  const GraphFace& face = graph.face(side);
  if (face.cylinder() != nullptr) return face.cylinder()->Radius();
  if (face.plane() == nullptr || parallel(face.normal(), along)) return 0;
  return extent(graph, side, face.normal() ^ along).length();
}

bool is_narrow(const FaceGraph& graph, FaceId id, const Rails& rails) {
  const gp_Dir& along = rails.first->line()->Direction();
  if (extent(graph, id, graph.face(id).normal() ^ along).length() > rails.width * (1 + smooth_angle))
    return false;
  const double a = width_beside(graph, rails.first->other(id), along);
  const double b = width_beside(graph, rails.second->other(id), along);
  if (!rails.is_even()) {
    return rails.first->convexity == Convexity::convex && rails.width < uneven_share * std::min(a, b) &&
           rails.width < rails.first->length();
  }
  // The sides of a polygon are as wide as each other, or in a hexagon nearly so if some are cut or blended.
  const bool like_a_side =
      std::abs(rails.width - std::min(a, b)) < graph.tolerance() ||
      (std::abs(rails.steep() - M_PI / 3) < same_angle && rails.width > uneven_share * std::max(a, b));
  return !like_a_side &&
         rails.width < (rails.is_square() ? even_square_share : even_oblique_share) * std::max(a, b);
}

/// Whether the face stands on a floor that belongs to it alone, as the wall of a step does.
bool has_own_floor(const FaceGraph& graph, FaceId id, const Blend& blend) {
  if (blend.concave) return false;
  const auto is_side = [&](FaceId face) {
    return std::ranges::count(blend.sides[0], face) + std::ranges::count(blend.sides[1], face) > 0;
  };
  return std::ranges::any_of(graph.face(id).outline, [&](EdgeId member) {
    const GraphEdge& edge = graph.edge(member);
    if (edge.convexity != Convexity::concave || std::abs(edge.bend + M_PI_2) > chamfer_slack) return false;
    const FaceId floor = edge.other(id);
    return std::ranges::none_of(graph.face(floor).edges, [&](EdgeId other) {
      return graph.edge(other).convexity == Convexity::concave && is_side(graph.edge(other).other(floor));
    });
  });
}

std::optional<Blend> flat_chamfer(const FaceGraph& graph, FaceId id) {
  const std::vector<EdgeId>& outline = graph.face(id).outline;
  if (outline.size() > most_chamfer_edges) return std::nullopt;
  const auto on_rail = [&](const GraphEdge& edge, const GraphEdge& rail) {
    return edge.line() != nullptr && parallel(edge.line()->Direction(), rail.line()->Direction()) &&
           rail.line()->Distance(edge.middle) <= graph.tolerance();
  };
  std::optional<Rails> best;
  for (std::size_t j = 0; j < outline.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      const GraphEdge& a = graph.edge(outline[i]);
      const GraphEdge& b = graph.edge(outline[j]);
      if (a.line() == nullptr || b.line() == nullptr ||
          !parallel(a.line()->Direction(), b.line()->Direction()))
        continue;
      const Rails rails{&a, &b, a.line()->Distance(b.middle)};
      if (rails.could_be_chamfer() && (!best || rails.width < best->width) && is_narrow(graph, id, rails))
        best = rails;
    }
  }
  if (!best) return std::nullopt;
  Blend blend = chamfer_between(graph, id, *best, on_rail);
  if (has_own_floor(graph, id, blend)) return std::nullopt;
  return blend;
}

/// A plane that takes an edge off the block at 45 degrees, however wide it is and whatever has cut its sides
/// away.
std::optional<Blend> block_chamfer(const FaceGraph& graph, const Stock& stock, FaceId id) {
  const GraphFace& face = graph.face(id);
  const auto diagonals = std::ranges::count_if(stock.axes(), [&](const gp_Dir& axis) {
    return std::abs(std::abs(axis.Dot(face.normal())) - M_SQRT1_2) < same_angle;
  });
  const auto is_convex = [&](EdgeId edge) { return graph.edge(edge).convexity == Convexity::convex; };
  if (stock.sides_left() < 6 || diagonals != 2 || !std::ranges::all_of(face.outline, is_convex))
    return std::nullopt;
  const double height = height_along(face.normal(), face.centre);
  const bool is_outermost = std::ranges::all_of(graph.edges(), [&](const GraphEdge& edge) {
    return height_along(face.normal(), edge.points.front()) <= height + graph.tolerance();
  });
  if (!is_outermost) return std::nullopt;
  return Blend{Blend::Kind::chamfer, false, (stock.extent(face.normal()).high - height) * M_SQRT2, M_PI_4};
}

std::optional<Blend> conical_chamfer(const FaceGraph& graph, FaceId id) {
  const GraphFace& face = graph.face(id);
  // Where a flat trims the cone, a short edge can pass for an arc about another axis.
  const auto goes_round = [&](const GraphEdge& edge) {
    return edge.circle() != nullptr && edge.circle()->Axis().IsParallel(face.cone()->Axis(), smooth_angle);
  };
  Rails rails;
  for (const EdgeId member : face.outline) {
    const GraphEdge& edge = graph.edge(member);
    if (!goes_round(edge)) continue;
    if (rails.first == nullptr || edge.circle()->Radius() < rails.first->circle()->Radius())
      rails.first = &edge;
    if (rails.second == nullptr || edge.circle()->Radius() > rails.second->circle()->Radius())
      rails.second = &edge;
  }
  if (rails.first == nullptr || !rails.could_be_chamfer()) return std::nullopt;
  const double inner = rails.first->circle()->Radius();
  const double outer = rails.second->circle()->Radius();
  rails.width = (outer - inner) / std::abs(std::sin(face.cone()->SemiAngle()));
  const bool is_whole = sweep_about(graph, {&id, 1}, face.cone()->Axis()).covered > M_PI + smooth_angle;
  const bool opens_hole = face.surface.concave && rails.first->convexity == Convexity::convex;
  if (rails.width < graph.tolerance() || (is_whole && rails.width > conical_share * outer) ||
      (is_whole && opens_hole && outer >= countersink_ratio * inner)) {
    return std::nullopt;
  }
  return chamfer_between(graph, id, rails, [&](const GraphEdge& edge, const GraphEdge& rail) {
    return goes_round(edge) &&
           std::abs(edge.circle()->Radius() - rail.circle()->Radius()) <= graph.tolerance();
  });
}

/// The triangle at which three chamfers meet.
std::optional<Blend> corner_chamfer(const FaceGraph& graph, FaceId id, const Blends& blends) {
  const std::vector<EdgeId>& outline = graph.face(id).outline;
  if (outline.size() != 3) return std::nullopt;
  std::optional<Blend> corner;
  for (const EdgeId edge : outline) {
    corner = blends[graph.edge(edge).other(id)];
    if (!corner || corner->kind != Blend::Kind::chamfer) return std::nullopt;
    corner->sides = {};
  }
  return corner;
}

bool is_free_chamfer(const Workpiece& piece, FaceId id) {
  return piece.role(id) == Role::free && piece.blend(id) != nullptr &&
         piece.blend(id)->kind == Blend::Kind::chamfer;
}

Feature chamfer_feature(const Workpiece& piece, const std::vector<FaceId>& chain) {
  const FaceId leader =
      std::ranges::max(chain, {}, [&](FaceId id) { return piece.face(id).plane() != nullptr; });
  const GraphFace& face = piece.face(leader);
  Feature chamfer{"chamfer"_type, chain, face.centre};
  // A free form goes round the hole that is its first side.
  const FaceId round = face.is_free_form() && !piece.blend(leader)->sides[0].empty()
                           ? piece.blend(leader)->sides[0].front()
                           : leader;
  if (const auto axis = axis_of(piece.face(round).surface)) {
    chamfer.axis = upward(axis->Direction());
    chamfer.origin = point_at_height(*axis, extent(piece.graph(), leader, axis->Direction()).middle());
  } else {
    chamfer.axis = face.normal();
  }
  chamfer.add_length("width", piece.blend(leader)->size);
  chamfer.add_angle("angle", piece.blend(leader)->angle);
  return chamfer;
}

}  // namespace

void mark_chamfers(const FaceGraph& graph, const Stock& stock, Blends& blends) {
  const auto is_oblique = [&](FaceId id) {
    return graph.face(id).plane() != nullptr && !stock.is_aligned(graph.face(id).normal());
  };
  for (FaceId id = 0; id < blends.size(); ++id) {
    if (graph.face(id).cone() != nullptr) blends[id] = conical_chamfer(graph, id);
    if (!is_oblique(id)) continue;
    blends[id] = flat_chamfer(graph, id);
    if (!blends[id]) blends[id] = block_chamfer(graph, stock, id);
  }
  for (FaceId id = 0; id < blends.size(); ++id) {
    if (!blends[id] && is_oblique(id)) blends[id] = corner_chamfer(graph, id, blends);
  }
}

void unmark_blunt_chamfers(Blends& blends) {
  for (std::optional<Blend>& blend : blends) {
    if (blend && blend->kind == Blend::Kind::chamfer && blend->angle > bluntest_chamfer) blend.reset();
  }
}

void find_chamfers(Workpiece& piece) {
  DisjointSets chains{piece.face_count()};
  for (const GraphEdge& edge : piece.graph().edges()) {
    if (edge.convexity == Convexity::smooth && is_free_chamfer(piece, edge.left) &&
        is_free_chamfer(piece, edge.right)) {
      chains.join(edge.left, edge.right);
    }
  }
  // Pieces of one plane are one chamfer that other features have cut across.
  std::map<std::size_t, FaceId> first_on_plane;
  for (FaceId id = 0; id < piece.face_count(); ++id) {
    if (is_free_chamfer(piece, id) && piece.face(id).plane() != nullptr) {
      const FaceId first = first_on_plane.emplace(piece.face(id).carrier, id).first->second;
      if (std::abs(piece.blend(first)->size - piece.blend(id)->size) <= piece.tolerance())
        chains.join(first, id);
    }
  }
  for (const auto& chain : chains.sets()) {
    if (is_free_chamfer(piece, chain.front())) piece.add(chamfer_feature(piece, chain), Role::blend);
  }
}

}  // namespace shapemark::recognition
