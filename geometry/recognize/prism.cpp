#include "geometry/recognize/prism.hpp"

#include <map>
#include <tuple>

#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

constexpr double full_turn = 2 * M_PI;
constexpr double sixth_turn = full_turn / 6;
constexpr double angle_slack = 2 * same_angle;
constexpr std::size_t most_surfaces = 7;
/// An arc that turns further closes in on its mouth: it is a hole or a relief.
constexpr double widest_open_arc = radians(200);

bool is_angle(double angle, double wanted) {
  return std::abs(angle - wanted) < angle_slack;
}

void sort_around(std::vector<Wall>& walls, const gp_Dir& axis) {
  const gp_Dir start = walls.front().normal;
  const gp_Dir quarter = axis ^ start;
  const auto bearing = [&](const Wall& wall) {
    return std::atan2(wall.normal.Dot(quarter), wall.normal.Dot(start));
  };
  std::ranges::stable_sort(walls, {}, bearing);
  for (std::size_t i = 0; i < walls.size(); ++i) {
    const Wall& next = walls[(i + 1) % walls.size()];
    walls[i].turn = bearing(next) - bearing(walls[i]) + (i + 1 == walls.size() ? full_turn : 0) -
                    (walls[i].span + next.span) / 2;
  }
  std::rotate(walls.begin(), std::ranges::max_element(walls, {}, &Wall::turn) + 1, walls.end());
}

/// Where two lines in the section meet, each given by a normal and its height along it.
gp_XYZ crossing(const gp_XYZ& a, double height_a, const gp_XYZ& b, double height_b, const gp_Dir& axis) {
  const gp_XYZ& z = axis.XYZ();
  return (height_a * b.Crossed(z) + height_b * z.Crossed(a)) / z.DotCross(a, b);
}

double height_of(const Wall& wall) {
  return height_along(wall.normal, wall.point);
}

/// The centre and inner radius of the circle that touches the first three walls.
std::pair<gp_XYZ, double> inscribed_circle(const Prism& prism) {
  const auto& w = prism.walls;
  const gp_XYZ centre =
      crossing(w[1].normal.XYZ() - w[0].normal.XYZ(), height_of(w[1]) - height_of(w[0]),
               w[2].normal.XYZ() - w[0].normal.XYZ(), height_of(w[2]) - height_of(w[0]), prism.axis);
  return {centre, centre.Dot(w[0].normal.XYZ()) - height_of(w[0])};
}

/// Six walls need only the angles. Fewer must each be within a side of one regular hexagon.
bool is_hexagon(const Workpiece& piece, const Prism& prism) {
  const bool has_angles = std::ranges::all_of(prism.walls, [](const Wall& wall) {
    return wall.turn > angle_slack && is_angle(wall.turn, sixth_turn * std::round(wall.turn / sixth_turn));
  });
  if (!has_angles || prism.walls.size() == 6) return has_angles;
  const auto circle = inscribed_circle(prism);
  const gp_Pnt centre = circle.first;
  const double radius = circle.second;
  const double slack = 4 * piece.tolerance();
  return std::ranges::all_of(prism.walls, [&](const Wall& wall) {
    const gp_Dir along = prism.axis ^ wall.normal;
    const Interval reach = extent(piece.graph(), wall.faces, along);
    return std::abs(height_along(wall.normal, centre) - height_of(wall) - radius) < slack &&
           std::abs(reach.middle() - height_along(along, centre)) + reach.length() / 2 <
               radius * std::tan(sixth_turn / 2) + slack;
  });
}

Section flat_section(const Workpiece& piece, const Prism& prism) {
  const auto& walls = prism.walls;
  const double gap = walls.back().turn;
  if (walls.size() == 1) return Section::flat;
  if (walls.size() == 2) return is_angle(gap, M_PI) ? Section::facing : Section::corner;
  if (walls.size() == 3 && gap < M_PI - angle_slack) return Section::triangle;
  const bool is_square = std::all_of(walls.begin(), walls.end() - 1,
                                     [](const Wall& wall) { return is_angle(wall.turn, M_PI_2); });
  if (is_square) return walls.size() == 3 ? Section::channel : Section::rectangle;
  return is_hexagon(piece, prism) ? Section::hexagon : Section::other;
}

Section round_section(const Workpiece& piece, const Prism& prism) {
  std::vector<const Wall*> arcs;
  std::vector<const Wall*> flats;
  for (const Wall& wall : prism.walls) (wall.is_flat() ? flats : arcs).push_back(&wall);
  const double slack = 4 * piece.tolerance();
  for (const Wall* arc : arcs) {
    if (std::abs(arc->radius - arcs[0]->radius) > slack) return Section::other;
    for (const Wall* flat : flats) {
      if (std::abs(height_along(flat->normal, arc->point) - height_of(*flat) - arc->radius) > slack)
        return Section::other;
    }
  }
  if (arcs.size() > 2 || flats.size() > 2 ||
      (flats.size() == 2 && !parallel(flats[0]->normal, flats[1]->normal)))
    return Section::other;
  if (flats.empty() && arcs[0]->span > widest_open_arc) return Section::other;
  if (arcs.size() == 1) return std::array{Section::arc, Section::hook, Section::u_shape}[flats.size()];
  if (flats.empty()) return Section::other;
  return flats.size() == 1 && prism.walls.back().turn > M_PI - smooth_angle ? Section::trough
                                                                            : Section::obround;
}

std::vector<gp_Dir> possible_axes(const Workpiece& piece, std::span<const FaceId> faces) {
  std::vector<gp_Dir> normals;
  const auto add_new = [](std::vector<gp_Dir>& known, const gp_Dir& direction) {
    if (std::ranges::none_of(known, [&](const gp_Dir& other) { return parallel(other, direction); }))
      known.push_back(direction);
  };
  for (const FaceId id : faces) {
    const GraphFace& face = piece.face(id);
    if (face.cylinder() != nullptr) return {face.cylinder()->Axis().Direction()};
    add_new(normals, face.normal());
    if (normals.size() > most_surfaces) return {};
  }
  std::vector<gp_Dir> axes;
  if (normals.size() == 1) {
    // Parallel walls alone do not tell which way they were cut: take the way that they are longest.
    const GraphEdge* longest = nullptr;
    for (const EdgeId id : piece.face(faces.front()).outline) {
      const GraphEdge& edge = piece.graph().edge(id);
      if (edge.line() != nullptr && (longest == nullptr || edge.length() > longest->length()))
        longest = &edge;
    }
    if (longest != nullptr) axes.push_back(longest->line()->Direction());
  }
  for (std::size_t j = 0; j < normals.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) add_new(axes, normals[i] ^ normals[j]);
  }
  return axes;
}

std::tuple<bool, int, double> naturalness(const Workpiece& piece, const Prism& prism) {
  int rounded_corners = 0;
  for (const Wall& wall : prism.walls) {
    for (const Link& link : piece.links(wall.faces.front())) {
      const gp_Cylinder* fillet = link.blend ? piece.face(*link.blend).cylinder() : nullptr;
      if (link.convexity == Convexity::concave && fillet != nullptr &&
          parallel(fillet->Axis().Direction(), prism.axis))
        ++rounded_corners;
    }
  }
  double floor_area = 0;
  for (const FaceId id : prism.floor) floor_area += piece.face(id).area;
  return {prism.floor.empty(), rounded_corners, floor_area};
}

/// Whether a wall ends, at the height `top`, in a face square to `up`. Empty if it has no edge at that
/// height.
std::optional<bool> ends_square(const Workpiece& piece, const Wall& wall, const gp_Dir& up, double top) {
  std::optional<bool> square;
  for (const FaceId id : wall.faces) {
    for (const Link& link : piece.links(id)) {
      const Interval heights = extent(piece.graph().edge(link.edge), up);
      if (heights.low < top - piece.tolerance() || heights.high > top + piece.tolerance()) continue;
      const GraphFace& beyond = piece.face(link.face);
      if (link.blend || (beyond.plane() != nullptr && parallel(beyond.normal(), up))) return true;
      square = false;
    }
  }
  return square;
}

/// Whether a wall comes up to the mouth only as a knife edge, under a slope that begins there.
bool is_under_slope(const Workpiece& piece, const Prism& prism, const Wall& wall, const gp_Dir& up) {
  const double top = extent(piece.graph(), wall.faces, up).high;
  return ends_square(piece, wall, up, top) == false &&
         std::ranges::any_of(prism.walls,
                             [&](const Wall& other) { return ends_square(piece, other, up, top) == true; });
}

bool stops_short(const Workpiece& piece, const Prism& prism, const Wall& wall, const gp_Dir& up) {
  const FaceGraph& graph = piece.graph();
  const double top = extent(graph, wall.faces, up).high + graph.tolerance();
  for (const FaceId id : wall.faces) {
    for (const Link& link : piece.links(id)) {
      // Above a blended mouth the neighbours go on too.
      if (link.blend && link.convexity == Convexity::convex && extent(graph, *link.blend, up).high > top)
        return false;
    }
  }
  const auto rises_in_plane = [&](EdgeId id) {
    const GraphEdge& edge = graph.edge(id);
    return edge.line() != nullptr && parallel(edge.line()->Direction(), up) &&
           height_along(up, edge.middle) > top &&
           std::abs(height_along(wall.normal, edge.middle) - height_of(wall)) <= graph.tolerance();
  };
  return std::ranges::any_of(prism.walls, [&](const Wall& other) {
    return std::ranges::any_of(
        other.faces, [&](FaceId id) { return std::ranges::any_of(piece.face(id).outline, rises_in_plane); });
  });
}

}  // namespace

std::vector<FaceId> without_backing(const Workpiece& piece, const Prism& prism) {
  for (const gp_Dir& up : {prism.axis, prism.axis.Reversed()}) {
    std::vector<FaceId> rest = prism.floor;
    bool is_backed = false;
    for (const Wall& wall : prism.walls) {
      if (wall.is_flat() && (stops_short(piece, prism, wall, up) || is_under_slope(piece, prism, wall, up))) {
        is_backed = true;
      } else {
        append(rest, wall.faces);
      }
    }
    if (is_backed) return rest;
    if (!prism.floor.empty()) break;
  }
  return {};
}

gp_Dir Prism::opening() const {
  return walls.front().normal.Rotated({gp_Pnt{}, axis},
                                      (full_turn - walls.back().turn - walls.front().span) / 2);
}

std::optional<Prism> prism_along(const Workpiece& piece, std::span<const FaceId> faces, const gp_Dir& axis,
                                 double draft) {
  std::map<std::size_t, std::vector<FaceId>> by_carrier;
  for (const FaceId id : faces) by_carrier[piece.face(id).carrier].push_back(id);
  if (by_carrier.size() > most_surfaces) return std::nullopt;
  Prism prism{upward(axis)};
  for (auto& [carrier, pieces] : by_carrier) {
    const GraphFace& face = piece.face(pieces.front());
    if (const gp_Cylinder* cylinder = face.cylinder()) {
      if (!parallel(cylinder->Axis().Direction(), axis)) return std::nullopt;
      const Sweep sweep = sweep_about(piece.graph(), pieces, cylinder->Axis());
      prism.walls.push_back(
          {std::move(pieces), sweep.middle.Reversed(), cylinder->Location(), cylinder->Radius(), sweep.span});
    } else if (parallel(face.normal(), axis) && prism.floor.empty()) {
      prism.axis = face.normal();
      prism.floor = std::move(pieces);
    } else if (std::abs(face.normal().Dot(axis)) < std::sin(draft)) {
      prism.walls.push_back({std::move(pieces), axis.CrossCrossed(face.normal(), axis), face.centre});
    } else {
      return std::nullopt;
    }
  }
  if (prism.walls.empty()) return std::nullopt;
  sort_around(prism.walls, prism.axis);
  const bool is_flat = std::ranges::all_of(prism.walls, &Wall::is_flat);
  prism.section = is_flat ? flat_section(piece, prism) : round_section(piece, prism);
  return prism;
}

std::vector<Prism> prisms_of(const Workpiece& piece, std::span<const FaceId> faces) {
  std::vector<Prism> prisms;
  for (const gp_Dir& axis : possible_axes(piece, faces)) {
    if (auto prism = prism_along(piece, faces, axis, same_angle)) prisms.push_back(std::move(*prism));
  }
  std::ranges::stable_sort(prisms, std::greater{},
                           [&](const Prism& prism) { return naturalness(piece, prism); });
  return prisms;
}

bool has_neighbour_facing(const Workpiece& piece, const Wall& wall, const gp_Dir& normal) {
  return std::ranges::any_of(wall.faces, [&](FaceId id) {
    return std::ranges::any_of(piece.links(id), [&](const Link& link) {
      const GraphFace& other = piece.face(link.face);
      return link.convexity == Convexity::convex && other.plane() != nullptr &&
             same_direction(other.normal(), normal);
    });
  });
}

std::vector<gp_Pnt> corners_of(const Prism& prism) {
  std::vector<gp_Pnt> corners;
  const auto& walls = prism.walls;
  const gp_XYZ level = height_along(prism.axis, walls.front().point) * prism.axis.XYZ();
  if (prism.section == Section::hexagon && walls.size() < 6) {
    const auto [centre, radius] = inscribed_circle(prism);
    for (int i = 0; i < 6; ++i) {
      const gp_Dir spoke = walls.front().normal.Rotated({gp_Pnt{}, prism.axis}, (i + 0.5) * sixth_turn);
      corners.emplace_back(level + centre + radius / std::cos(sixth_turn / 2) * spoke.XYZ());
    }
  } else if (prism.is_closed() && prism.section != Section::obround) {
    for (std::size_t i = 0; i < walls.size(); ++i) {
      const Wall& next = walls[(i + 1) % walls.size()];
      corners.emplace_back(level + crossing(walls[i].normal.XYZ(), height_of(walls[i]), next.normal.XYZ(),
                                            height_of(next), prism.axis));
    }
  }
  return corners;
}

}  // namespace shapemark::recognition
