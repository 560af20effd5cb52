#include "geometry/recognize/families.hpp"
#include "geometry/recognize/reading.hpp"
#include "geometry/recognize/wall_ring.hpp"

// Features whose floor is a band between two loops: grooves along a closed path, and steps round a rim.

namespace shapemark::recognition {
namespace {

constexpr double gentlest_band_wall = radians(46);
/// How much the width of a groove may vary, and its greatest share of the island's width.
constexpr double groove_width_spread = 0.06;
constexpr double widest_path_groove = 0.5;
constexpr double lowest_island = 0.4;
/// A deeper step, in widths or in the part's thickness, is a body on a flange.
constexpr double deepest_rim_step = 4;
constexpr double greatest_rim_share = 0.7;

double distance_to_loop(const FaceGraph& graph, const gp_Pnt& point, std::span<const EdgeId> loop) {
  double least = Interval{}.low;
  for (const EdgeId id : loop) {
    const GraphEdge& edge = graph.edge(id);
    for (std::size_t i = 1; i < edge.points.size(); ++i) {
      const gp_Vec chord{edge.points[i - 1], edge.points[i]};
      const double share =
          gp_Vec{edge.points[i - 1], point}.Dot(chord) / std::max(chord.SquareMagnitude(), gp::Resolution());
      gp_Pnt nearest = edge.points[i - 1].Translated(std::clamp(share, 0.0, 1.0) * chord);
      if (const gp_Circ* circle = edge.circle();
          circle != nullptr && point.Distance(circle->Location()) > graph.tolerance()) {
        const gp_Vec toward{circle->Location(), point};
        const gp_Vec from{circle->Location(), edge.points[i - 1]};
        const gp_Vec to{circle->Location(), edge.points[i]};
        if (toward.Angle(from) + toward.Angle(to) < from.Angle(to) + same_angle) {
          nearest = circle->Location().Translated(toward.Normalized() * circle->Radius());
        } else {
          nearest = point.Distance(edge.points[i]) < point.Distance(edge.points[i - 1]) ? edge.points[i]
                                                                                        : edge.points[i - 1];
        }
      }
      least = std::min(least, point.Distance(nearest));
    }
  }
  return least;
}

double loop_length(const FaceGraph& graph, std::span<const EdgeId> loop) {
  double length = 0;
  for (const EdgeId id : loop) {
    const GraphEdge& edge = graph.edge(id);
    for (std::size_t i = 1; i < edge.points.size(); ++i) {
      const double chord = edge.points[i].Distance(edge.points[i - 1]);
      const double diameter = edge.circle() != nullptr ? 2 * edge.circle()->Radius() : 0;
      length += chord < diameter ? diameter * std::asin(chord / diameter) : chord;
    }
  }
  return length;
}

/// The distances from one loop to another that a tenth, a half and nine tenths of its length stay within.
std::array<double, 3> gaps_between(const FaceGraph& graph, std::span<const EdgeId> from,
                                   std::span<const EdgeId> to) {
  std::vector<std::pair<double, double>> gaps;
  double total = 0;
  for (const EdgeId edge : from) {
    gaps.emplace_back(distance_to_loop(graph, graph.edge(edge).middle, to), graph.edge(edge).length());
    total += gaps.back().second;
  }
  std::ranges::sort(gaps);
  std::array<double, 3> within{};
  double passed = 0;
  for (const auto& [gap, length] : gaps) {
    if (passed < 0.1 * total) within[0] = gap;
    if (passed < 0.49 * total) within[1] = gap;
    if (passed < 0.9 * total) within[2] = gap;
    passed += length;
  }
  return within;
}

/// Takes the ring's faces with the blends at their foot, and returns the width of those.
double take_ring(const Workpiece& piece, FaceId floor, std::span<const EdgeId> loop, const WallRing& ring,
                 Feature& feature) {
  append(feature.faces, ring.walls);
  append(feature.faces, ring.corners);
  double width = 0;
  for (const EdgeId edge : loop) {
    const auto link = piece.link_across(floor, edge);
    if (!link || !link->blend) continue;
    feature.faces.push_back(*link->blend);
    width = piece.blend(*link->blend)->size;
  }
  return width;
}

/// The height at which the walls end, with the blends along their rim.
double rim_height(const Workpiece& piece, const WallRing& ring, const gp_Dir& up) {
  Interval heights = extent(piece.graph(), ring.walls, up);
  for (const FaceId id : ring.walls) {
    for (const Link& link : piece.links(id)) {
      if (link.blend && link.convexity == Convexity::convex)
        heights.add(extent(piece.graph(), *link.blend, up));
    }
  }
  return heights.high;
}

/// Placed in the middle of the floor's outline, at the height of the mouth.
Feature band_feature(const Workpiece& piece, std::string_view type, FaceId floor, const WallRing& island,
                     double mouth) {
  const gp_Dir& up = piece.face(floor).normal();
  const gp_Dir along = length_direction(piece, island.walls, up);
  gp_XYZ centre = mouth * up.XYZ();
  for (const gp_Dir& way : {along, up ^ along})
    centre += extent(piece.graph(), floor, way).middle() * way.XYZ();
  return {type, {floor}, centre, up.Reversed(), along};
}

struct Band {
  FaceId floor{};
  std::span<const EdgeId> opening;
  const WallRing& ring;  ///< The walls that give the draft.
  double width{};
  double depth{};
};

void add_band_sizes(const Workpiece& piece, Feature& feature, std::string_view profile, const Band& band) {
  const GraphFace& floor = piece.face(band.floor);
  feature.add_text("profile", profile);
  feature.add_length(
      "length", (loop_length(piece.graph(), band.opening) + loop_length(piece.graph(), floor.outline)) / 2);
  feature.add_length("width", band.width);
  feature.add_length("depth", band.depth);
  if (const auto draft = common_draft(piece, band.ring.walls, floor.normal()))
    feature.add_angle("draft", *draft);
}

void try_path_groove(Workpiece& piece, FaceId id, std::span<const EdgeId> opening) {
  const FaceGraph& graph = piece.graph();
  const GraphFace& floor = piece.face(id);
  const WallRing island = wall_ring(piece, id, opening, Convexity::concave, gentlest_band_wall);
  const WallRing outer = island.is_whole()
                             ? wall_ring(piece, id, floor.outline, Convexity::concave, gentlest_band_wall)
                             : WallRing{};
  // Rings with upright walls have been judged by their diameters.
  if (!outer.is_whole() ||
      (outer.is_round && island.is_round && piece.face(outer.walls.front()).cylinder() != nullptr))
    return;
  const auto gaps = gaps_between(graph, opening, floor.outline);
  const double slack = groove_width_spread * gaps[1];
  if (gaps[2] - gaps[0] > slack || gaps_between(graph, floor.outline, opening)[2] > gaps[1] + slack) return;
  const gp_Dir& up = floor.normal();
  const double level = height_along(up, floor.centre);
  const double depth = rim_height(piece, outer, up) - level;
  Feature groove = band_feature(piece, "groove"_type, id, island, level + depth);
  const double width = gaps[1] + take_ring(piece, id, opening, island, groove) +
                       take_ring(piece, id, floor.outline, outer, groove);
  const double island_width = extent(graph, island.walls, up ^ groove.ref_direction.value_or(up)).length();
  if (width > widest_path_groove * island_width ||
      rim_height(piece, island, up) - level < lowest_island * depth)
    return;
  add_band_sizes(piece, groove, "general", {id, opening, outer, width, depth});
  piece.add(std::move(groove), Role::closed_cut);
}

void try_rim_step(Workpiece& piece, FaceId id, std::span<const EdgeId> opening) {
  const FaceGraph& graph = piece.graph();
  const GraphFace& floor = piece.face(id);
  const WallRing body = wall_ring(piece, id, opening, Convexity::concave, gentlest_band_wall);
  const auto top = body.is_whole() && !body.is_round ? top_of(piece, body, id) : std::nullopt;
  if (!top || piece.face(*top).area <= greatest_base_share * floor.area) return;
  const auto runs_into_wall = [&](EdgeId edge) {
    const auto link = piece.link_across(id, edge);
    return link && link->convexity != Convexity::convex;
  };
  if (std::ranges::any_of(floor.outline, runs_into_wall)) return;
  const gp_Dir& up = floor.normal();
  const double mouth = height_along(up, piece.face(*top).centre);
  const double depth = mouth - height_along(up, floor.centre);
  const auto gaps = gaps_between(graph, opening, floor.outline);
  Feature step = band_feature(piece, "through step"_type, id, body, mouth);
  double width = gaps[1] + take_ring(piece, id, opening, body, step);
  if (const auto link = piece.link_across(id, floor.outline.front()); link && link->blend)
    width += piece.blend(*link->blend)->size;
  if (depth > deepest_rim_step * width || depth > greatest_rim_share * piece.stock().extent(up).length())
    return;
  add_band_sizes(piece, step, "perimeter", {id, opening, body, width, depth});
  piece.add(std::move(step), Role::open_cut);
}

template <class Try>
void try_bands(Workpiece& piece, const Try& attempt) {
  for (FaceId id = 0; id < piece.face_count(); ++id) {
    for (const std::vector<EdgeId>& opening : piece.face(id).openings) {
      if (piece.is_available(id)) attempt(piece, id, opening);
    }
  }
}

}  // namespace

void find_path_grooves(Workpiece& piece) {
  try_bands(piece, try_path_groove);
}

void find_rim_steps(Workpiece& piece) {
  try_bands(piece, try_rim_step);
}

}  // namespace shapemark::recognition
