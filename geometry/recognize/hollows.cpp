// Windows and pockets of any shape, found from their mouths in flat or curved faces.

#include <set>

#include "geometry/recognize/families.hpp"
#include "geometry/recognize/reading.hpp"
#include "geometry/recognize/wall_ring.hpp"

namespace shapemark::recognition {
namespace {

constexpr std::size_t most_hollow_faces = 300;
/// How far a hollow may reach under the rim of its mouth, in the mouth's lesser size.
constexpr double widest_overhang = 0.25;
/// Shares of the length of the mouth: what other features may have taken of it, what a pocket may have of
/// other rims, and what a window must have of them.
constexpr double greatest_mouth_breach = 0.3;
constexpr double greatest_pocket_leak = 0.15;
constexpr double least_window_exit = 0.5;
/// Of the mouth's area. A window has no larger ledge.
constexpr double greatest_window_ledge = 0.05;

/// What lies under a mouth.
struct Hollow {
  gp_Dir up;
  std::vector<FaceId> faces;  ///< Free, and without the blends of its rims.
  std::vector<FaceId> taken;  ///< By other features.
  std::vector<EdgeId> exits;  ///< Its rims, apart from the mouth.
};

/// The normal at the mouth, or the line along which the walls run if they all slant one way.
gp_Dir way_out(const Workpiece& piece, FaceId host, const Opening& mouth) {
  constexpr std::size_t most_walls = 12;
  constexpr double clearly_better = 0.5;
  std::vector<std::pair<gp_Dir, double>> normals;
  for (const EdgeId edge : mouth.edges) {
    const auto link = piece.link_across(host, edge);
    if (link && piece.face(link->face).plane() != nullptr && normals.size() < most_walls)
      normals.emplace_back(piece.face(link->face).normal(), piece.graph().edge(edge).length());
  }
  const auto lean = [&](const gp_Dir& direction) {
    double sum = 0;
    for (const auto& [normal, length] : normals) sum += length * std::abs(normal.Dot(direction));
    return sum;
  };
  gp_Dir best = mouth.up;
  double least = clearly_better * lean(best) - piece.tolerance();
  for (std::size_t j = 0; j < normals.size() && normals.size() > 2; ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (normals[i].first.IsParallel(normals[j].first, radians(20))) continue;
      const gp_Dir line = normals[i].first ^ normals[j].first;
      if (!line.IsParallel(mouth.up, radians(50)) || lean(line) >= least) continue;
      least = lean(line);
      best = line.Dot(mouth.up) > 0 ? line : line.Reversed();
    }
  }
  return best;
}

/// Tells whether a face lies under a mouth, seen along `up`.
class Shadow {
 public:
  Shadow(const FaceGraph& graph, const Opening& mouth, const gp_Dir& up) : graph_{&graph} {
    const gp_Ax2 frame{gp_Pnt{}, up};
    double least = Interval{}.low;
    for (std::size_t i = 0; i < sides; ++i) {
      ways_.at(i) = frame.XDirection().Rotated(frame.Axis(), M_PI * static_cast<double>(i) / sides);
      for (const EdgeId edge : mouth.edges) bounds_.at(i).add(extent(graph.edge(edge), ways_.at(i)));
      least = std::min(least, bounds_.at(i).length());
    }
    margin_ = widest_overhang * least;
  }

  [[nodiscard]] bool covers(FaceId id) const {
    for (std::size_t i = 0; i < sides; ++i) {
      const Interval own = extent(*graph_, id, ways_.at(i));
      if (own.low < bounds_.at(i).low - margin_ || own.high > bounds_.at(i).high + margin_) return false;
    }
    return true;
  }

 private:
  static constexpr std::size_t sides = 8;
  const FaceGraph* graph_;
  std::array<gp_Dir, sides> ways_;
  std::array<Interval, sides> bounds_;
  double margin_{};
};

bool is_rim_blend(const Workpiece& piece, FaceId id, const std::set<FaceId>& inside) {
  return piece.blend(id) != nullptr && !piece.blend(id)->concave &&
         std::ranges::any_of(piece.blend(id)->sides, [&](const std::vector<FaceId>& side) {
           return !side.empty() && !inside.contains(side.front());
         });
}

/// Empty if the faces run into others than those under the mouth.
std::optional<Hollow> hollow_under(const Workpiece& piece, FaceId host, const Opening& mouth) {
  const FaceGraph& graph = piece.graph();
  double breach = 0;
  std::vector<FaceId> pending;
  for (const EdgeId edge : mouth.edges) {
    const Link link = piece.link_or_edge(host, edge);
    if (link.convexity == Convexity::concave) return std::nullopt;
    if (piece.role(link.face) != Role::free) breach += graph.edge(edge).length();
    pending.push_back(graph.edge(edge).other(host));
  }
  if (breach > greatest_mouth_breach * length_of(graph, mouth.edges)) return std::nullopt;
  Hollow hollow{way_out(piece, host, mouth)};
  const Shadow shadow{graph, mouth, hollow.up};
  if (!std::ranges::all_of(pending,
                           [&](FaceId id) { return piece.role(id) != Role::free || shadow.covers(id); }))
    return std::nullopt;
  std::set<FaceId> seen{host};
  std::set<FaceId> inside;
  while (!pending.empty()) {
    const FaceId id = pending.back();
    pending.pop_back();
    if (!seen.insert(id).second || !shadow.covers(id)) continue;
    if (!inside.insert(id).second || inside.size() > most_hollow_faces) return std::nullopt;
    if (piece.role(id) != Role::free) continue;
    for (const EdgeId edge : piece.face(id).edges) pending.push_back(graph.edge(edge).other(id));
  }
  for (const FaceId id : inside) {
    if (is_rim_blend(piece, id, inside)) continue;
    (piece.role(id) == Role::free ? hollow.faces : hollow.taken).push_back(id);
    if (piece.role(id) != Role::free) continue;
    for (const Link& link : piece.links(id)) {
      if (link.face == host || inside.contains(link.face)) continue;
      if (link.convexity == Convexity::concave) return std::nullopt;
      hollow.exits.push_back(link.edge);
    }
  }
  return hollow;
}

/// Bores, cones and bowls are the holes' to name.
bool is_round_hollow(const Workpiece& piece, const Hollow& hollow) {
  const gp_Ax1 axis{piece.face(hollow.faces.front()).centre, hollow.up};
  const gp_Ax1 own = axis_of(piece.face(hollow.faces.front()).surface).value_or(axis);
  return std::ranges::all_of(hollow.faces, [&](FaceId id) {
    const GraphFace& face = piece.face(id);
    return face.sphere() != nullptr ||
           (own.Direction().IsParallel(hollow.up, radians(60)) &&
            revolves_about(face.surface, own, face.centre, 5 * piece.tolerance()));
  });
}

/// Whether some ray gets from the mouth past all the faces.
bool can_look_through(const Workpiece& piece, const Opening& mouth, const Hollow& hollow) {
  constexpr std::size_t most_rays = 12;
  const FaceGraph& graph = piece.graph();
  const Interval heights = extent(graph, hollow.faces, hollow.up);
  const std::size_t count = mouth.edges.size();
  for (std::size_t i = 0; i < std::min(count, most_rays); ++i) {
    // Midway between two edges: neighbours for a narrow, winding window, and opposite ones for a wide one.
    for (const std::size_t apart : {count / 2, std::min<std::size_t>(2, count - 1)}) {
      const gp_Pnt middle = (graph.edge(mouth.edges[i]).middle.XYZ() +
                             graph.edge(mouth.edges[(i + apart) % count]).middle.XYZ()) /
                            2;
      const gp_Pnt start = point_at_height({middle, hollow.up}, heights.high + 4 * piece.tolerance());
      if (!piece.sight().first_hit(start, hollow.up.Reversed(), heights.length() + 8 * piece.tolerance()))
        return true;
    }
  }
  return false;
}

bool is_window(const Workpiece& piece, const Opening& mouth, const Hollow& hollow) {
  const auto is_ledge = [&](FaceId id) {
    const GraphFace& face = piece.face(id);
    return face.plane() != nullptr && piece.blend(id) == nullptr &&
           std::abs(face.normal().Dot(hollow.up)) > M_SQRT1_2 &&
           face.area > greatest_window_ledge * mouth.area;
  };
  return length_of(piece.graph(), hollow.exits) > least_window_exit * length_of(piece.graph(), mouth.edges) &&
         std::ranges::none_of(hollow.faces, is_ledge) && can_look_through(piece, mouth, hollow);
}

/// A pocket goes down from its mouth, and has walls that are steeper than those of a dent.
bool is_closed_hollow(const Workpiece& piece, FaceId host, const Opening& mouth, const Hollow& hollow) {
  const FaceGraph& graph = piece.graph();
  Interval rim;
  double steep = 0;
  for (const EdgeId edge : mouth.edges) {
    rim.add(extent(graph.edge(edge), hollow.up));
    const auto link = piece.link_across(host, edge);
    if ((link && link->blend) || graph.edge(edge).bend > radians(30)) steep += graph.edge(edge).length();
  }
  const Interval heights = extent(graph, hollow.faces, hollow.up);
  const double length = length_of(graph, mouth.edges);
  return length_of(graph, hollow.exits) < greatest_pocket_leak * length && 2 * steep > length &&
         heights.low < rim.low - piece.tolerance() && heights.high < rim.high + (rim.low - heights.low) / 2 &&
         std::ranges::none_of(hollow.taken, [&](FaceId id) { return piece.role(id) == Role::open_cut; });
}

void add_hollow(Workpiece& piece, const Hollow& hollow, std::string_view type) {
  Fragment walls{hollow.faces};
  std::erase_if(walls.faces, [&](FaceId id) { return piece.blend(id) != nullptr; });
  if (walls.faces.empty()) return;
  const gp_Dir down = type == "pocket"_type ? hollow.up.Reversed() : upward(hollow.up).Reversed();
  Feature feature =
      milled_feature(piece, walls, {type, "general", down, length_direction(piece, walls.faces, hollow.up)});
  append(feature.faces, hollow.faces);
  piece.add(std::move(feature), Role::closed_cut);
}

template <class Take>
void try_hollows(Workpiece& piece, const Take& take) {
  if (piece.is(FormKind::sheet)) return;
  for (FaceId host = 0; host < piece.face_count(); ++host) {
    for (const Opening& mouth : piece.openings(host)) {
      const auto hollow = hollow_under(piece, host, mouth);
      if (hollow && !hollow->faces.empty() && !is_round_hollow(piece, *hollow)) take(host, mouth, *hollow);
    }
  }
}

}  // namespace

void find_windows(Workpiece& piece) {
  try_hollows(piece, [&](FaceId /*host*/, const Opening& mouth, const Hollow& hollow) {
    if (is_window(piece, mouth, hollow)) add_hollow(piece, hollow, "passage"_type);
  });
}

void find_closed_hollows(Workpiece& piece) {
  try_hollows(piece, [&](FaceId host, const Opening& mouth, const Hollow& hollow) {
    if (is_closed_hollow(piece, host, mouth, hollow)) add_hollow(piece, hollow, "pocket"_type);
  });
}

}  // namespace shapemark::recognition
