#include <map>
#include <set>

#include "geometry/recognize/cut_checks.hpp"
#include "geometry/recognize/cut_search.hpp"
#include "geometry/recognize/families.hpp"
#include "geometry/recognize/reading.hpp"
#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

/// A cut may wait for the one that it opens into, and that for another.
constexpr int most_passes = 4;

bool is_untaken(const Workpiece& piece, const Cut& cut) {
  return std::ranges::all_of(cut.faces, [&](FaceId id) { return piece.is_available(id); });
}

bool is_step(const Reading& reading) {
  return reading.type == "through step"_type || reading.type == "blind step"_type;
}

/// The arcs that are cut into the walls or corners of a passage, to clear a screw or a square part.
void take_in_reliefs(const Workpiece& piece, const Cut& cut, Feature& passage) {
  for (const FaceId wall : cut.faces) {
    for (const Link& link : piece.links(wall)) {
      const GraphFace& arc = piece.face(link.face);
      if (arc.cylinder() == nullptr || !arc.surface.concave || !piece.is_available(link.face) ||
          !parallel(arc.cylinder()->Axis().Direction(), passage.axis) ||
          2 * arc.cylinder()->Radius() > passage.size("width"))
        continue;
      if (std::ranges::all_of(piece.links(link.face), [&](const Link& side) {
            return side.convexity == Convexity::convex &&
                   (piece.graph().edge(side.edge).line() == nullptr || has(cut.faces, side.face));
          }))
        passage.faces.push_back(link.face);
    }
  }
}

void take(Workpiece& piece, const Cut& cut, const Reading& reading) {
  Feature feature = milled_feature(piece, cut, reading);
  if (piece.goes_by_form() && !is_credible(piece, cut, reading, feature)) return;
  if (piece.goes_by_form() && reading.type == "passage"_type) take_in_reliefs(piece, cut, feature);
  const bool is_closed = reading.type == "pocket"_type || reading.type == "passage"_type;
  piece.add(std::move(feature), is_closed ? Role::closed_cut : Role::open_cut);
}

std::optional<Reading> read_open(const Workpiece& piece, const Prism& prism) {
  if (auto slot = read_slot(piece, prism)) return slot;
  return read_step(piece, prism);
}

/// Whether the faces are the inside of a bend in sheet, whose outside is rounded about the same axis.
bool is_bent(const Workpiece& piece, const Cut& cut) {
  for (const FaceId id : cut.faces) {
    for (const Link& link : piece.links(id)) {
      if (link.convexity != Convexity::concave || !link.blend) continue;
      const auto axis = axis_of(piece.face(*link.blend).surface);
      if (!axis) continue;
      for (const EdgeId edge : piece.face(*link.blend).edges) {
        if (piece.graph().edge(edge).convexity != Convexity::convex) continue;
        const FaceId rim = piece.graph().edge(edge).other(*link.blend);
        for (const EdgeId beyond : piece.face(rim).outline) {
          const GraphFace& outside = piece.face(piece.graph().edge(beyond).other(rim));
          if (outside.cylinder() != nullptr && !outside.surface.concave &&
              revolves_about(outside.surface, *axis, outside.centre, piece.tolerance())) {
            return true;
          }
        }
      }
    }
  }
  return false;
}

/// What lies beyond the open side of a prism: the lengths of its rim along each kind of neighbour.
struct Rim {
  double closed_cuts{};
  double open_cuts{};
  double rest{};
};

Rim rim_of(const Workpiece& piece, const Prism& prism) {
  Rim rim;
  for (const Wall* wall : {&prism.walls.front(), &prism.walls.back()}) {
    for (const FaceId id : wall->faces) {
      for (const Link& link : piece.links(id)) {
        const GraphEdge& edge = piece.graph().edge(link.edge);
        if (link.convexity != Convexity::convex || edge.line() == nullptr ||
            !parallel(edge.line()->Direction(), prism.axis))
          continue;
        const Role role = piece.role(link.face);
        const bool is_closed = role == Role::closed_cut || role == Role::hole;
        (is_closed ? rim.closed_cuts : role == Role::open_cut ? rim.open_cuts : rim.rest) += edge.length();
      }
    }
  }
  return rim;
}

bool touches_cut(const Workpiece& piece, const Cut& cut, std::initializer_list<Role> roles) {
  return std::ranges::any_of(cut.faces, [&](FaceId id) {
    return std::ranges::any_of(piece.links(id), [&](const Link& link) {
      return std::ranges::count(roles, piece.role(link.face)) > 0;
    });
  });
}

/// A channel whose middle is in line with the axis of the hole that it opens into.
bool is_keyway(const Workpiece& piece, const Prism& prism) {
  if (prism.section != Section::channel) return false;
  const Wall& side = prism.walls.front();
  const double middle =
      (height_along(side.normal, side.point) + height_along(side.normal, prism.walls.back().point)) / 2;
  return std::ranges::any_of(piece.links(side.faces.front()), [&](const Link& link) {
    const gp_Cylinder* bore = piece.face(link.face).cylinder();
    return bore != nullptr &&
           std::abs(height_along(side.normal, bore->Location()) - middle) <= piece.tolerance();
  });
}

/// A small arc along a much wider bore, for a round key.
bool is_round_keyway(const Workpiece& piece, const Prism& prism) {
  constexpr double least_bore = 3;
  const Wall& arc = prism.walls.front();
  return piece.goes_by_form() && prism.section == Section::arc &&
         std::ranges::any_of(piece.links(arc.faces.front()), [&](const Link& link) {
           const gp_Cylinder* bore = piece.face(link.face).cylinder();
           return bore != nullptr && piece.role(link.face) == Role::hole &&
                  parallel(bore->Axis().Direction(), prism.axis) && bore->Radius() > least_bore * arc.radius;
         });
}

/// The rest of a pocket or passage, if another has taken its other walls.
std::optional<Reading> read_remnant(const Workpiece& piece, const Cut& cut) {
  for (const Prism& prism : cut.prisms) {
    const Rim rim = rim_of(piece, prism);
    if (rim.closed_cuts > rim.open_cuts + rim.rest && !is_keyway(piece, prism)) {
      if (auto reading = read_pocket(piece, prism)) return reading;
    }
  }
  return std::nullopt;
}

std::optional<Reading> read_clear(const Workpiece& piece, const Cut& cut) {
  const Prism& prism = cut.prisms.front();
  if (prism.is_closed()) {
    // Half a hexagon may as well be a slot with sloping sides.
    const bool is_half = prism.section == Section::hexagon && prism.walls.size() == 3;
    return is_half && (cut.clear_throughout || cut.pieced) ? std::nullopt : read_pocket(piece, prism);
  }
  if (!cut.clear_throughout || cut.pieced || is_bent(piece, cut)) return std::nullopt;
  return read_open(piece, prism);
}

std::optional<Reading> read_crossed(const Workpiece& piece, const Cut& cut) {
  const Prism& prism = cut.prisms.front();
  if (cut.pieced && !touches_cut(piece, cut, {Role::open_cut, Role::closed_cut, Role::hole}))
    return std::nullopt;
  if (prism.is_closed()) return read_pocket(piece, prism);
  if (is_bent(piece, cut)) return std::nullopt;
  if (cut.clear_throughout || is_round_keyway(piece, prism)) return read_open(piece, prism);
  if (auto remnant = read_remnant(piece, cut)) return remnant;
  auto reading = read_open(piece, prism);
  const bool needs_neighbour = reading && (is_step(*reading) || cut.pieced ||
                                           prism.section == Section::corner || prism.section == Section::arc);
  if (needs_neighbour && !touches_cut(piece, cut, {Role::open_cut})) return std::nullopt;
  return reading;
}

std::optional<Reading> read_on_shared_floor(const Workpiece& piece, const Cut& cut) {
  const Prism& prism = cut.prisms.front();
  if (prism.is_closed()) return read_pocket(piece, prism);
  auto reading = is_bent(piece, cut) ? std::nullopt : read_open(piece, prism);
  if (!reading || (!cut.clear_throughout && prism.section != Section::channel)) return std::nullopt;
  // On a part that is no block, a wall beside a floor is just the shape of the part.
  if (is_step(*reading) && piece.stock().sides_left() < 6) return std::nullopt;
  return reading;
}

/// Returns whether any cut was taken.
template <class Read>
bool take_cuts(Workpiece& piece, const std::vector<Cut>& cuts, const Read& read) {
  const std::size_t before = piece.features().size();
  for (const Cut& cut : cuts) {
    if (!is_untaken(piece, cut)) continue;
    if (const auto reading = read(piece, cut)) take(piece, cut, *reading);
  }
  return piece.features().size() > before;
}

}  // namespace

void find_clear_cuts(Workpiece& piece) {
  take_cuts(piece, possible_cuts(piece, convex_fragments(piece)), read_clear);
}

void find_crossed_cuts(Workpiece& piece) {
  const std::vector<Cut> cuts = possible_cuts(piece, convex_fragments(piece));
  for (int pass = 0; pass < most_passes && take_cuts(piece, cuts, read_crossed); ++pass) {
  }
}

void find_cuts_on_shared_floors(Workpiece& piece) {
  std::vector<Cut> cuts = possible_cuts(piece, fragments_on_shared_floors(piece));
  std::set<FaceId> explained;
  for (const Cut& cut : cuts) {
    if (read_on_shared_floor(piece, cut)) explained.insert(cut.faces.begin(), cut.faces.end());
  }
  // A floor with other walls on it too is a face with pads, which only happen to have gaps between them.
  std::map<FaceId, bool> is_milled;
  std::erase_if(cuts, [&](const Cut& cut) {
    const auto [entry, is_new] = is_milled.try_emplace(cut.shared_floor.value_or(0));
    if (is_new) {
      entry->second = std::ranges::all_of(piece.links(entry->first), [&](const Link& link) {
        return link.convexity != Convexity::concave || !piece.is_available(link.face) ||
               explained.contains(link.face);
      });
    }
    return !entry->second;
  });
  take_cuts(piece, cuts, read_on_shared_floor);
}

}  // namespace shapemark::recognition
