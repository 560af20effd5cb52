#include <unordered_map>

#include "geometry/graph/disjoint_sets.hpp"
#include "geometry/recognize/families.hpp"
#include "geometry/recognize/hole_patterns.hpp"
#include "geometry/recognize/hole_walls.hpp"

namespace shapemark::recognition {
namespace {

/// A blunter cone between two diameters is the point of the larger drill.
constexpr double bluntest_countersink = radians(112);
/// A more slender cone is a taper.
constexpr double sharpest_countersink = radians(25);

/// A wall with what closes it.
struct Section {
  RoundWall wall;
  std::optional<std::size_t> closed_end;
  Bottom bottom;
};

struct Countersink {
  std::vector<FaceId> faces;
  std::size_t end{};
  double radius{};
  double angle{};
  Interval heights;
};

/// Coaxial sections that lead into each other: the bore, and wider ones before or behind it.
struct Stack {
  const Section* bore{};
  std::vector<const Section*> counterbores;  ///< From the narrowest.
  std::vector<Countersink> countersinks;
  std::size_t mouth{};  ///< The end that it is drilled from.
};

double included_angle(const gp_Cone& cone) {
  return 2 * std::abs(cone.SemiAngle());
}

std::optional<Countersink> countersink_at(const Workpiece& piece, const RoundWall& wall, std::size_t end) {
  Countersink sink{.end = end};
  for (const FaceId id : wall.ends[end].opening) {
    const GraphFace& face = piece.face(id);
    if (face.cone() == nullptr || !face.surface.concave || !piece.is_available(id) ||
        !is_coaxial(piece, id, wall))
      continue;
    const double angle = included_angle(*face.cone());
    const bool is_shoulder = std::ranges::count(piece.links(id), Convexity::concave, &Link::convexity) > 0;
    if (angle < sharpest_countersink || (is_shoulder && angle > bluntest_countersink)) continue;
    sink.faces.push_back(id);
    sink.angle = angle;
    sink.radius = std::max(sink.radius, radial_extent(piece.graph(), id, wall.axis).high);
    sink.heights.add(extent(piece.graph(), id, wall.axis.Direction()));
  }
  if (sink.faces.empty()) return std::nullopt;
  return sink;
}

/// Whether an open end leads only into an undercut with a floor behind it.
bool ends_in_undercut(const Workpiece& piece, const RoundWall& wall, std::size_t end) {
  const auto closing = [&](FaceId id) {
    std::vector<FaceId> faces;
    for (const Link& link : piece.links(id)) {
      if (link.convexity == Convexity::concave && is_coaxial(piece, link.face, wall))
        faces.push_back(link.face);
    }
    return faces;
  };
  for (const FaceId flank : wall.ends[end].opening) {
    if (piece.role(flank) != Role::closed_cut || !is_coaxial(piece, flank, wall)) continue;
    for (const FaceId undercut : closing(flank)) {
      for (const FaceId floor : closing(undercut)) {
        if (floor != flank && piece.face(floor).plane() != nullptr && piece.face(floor).openings.empty())
          return true;
      }
    }
  }
  return false;
}

std::vector<Section> sections_of(const Workpiece& piece) {
  std::vector<Section> sections;
  for (RoundWall& wall : hole_walls(piece)) {
    Section section{std::move(wall)};
    for (const std::size_t end : {0, 1}) {
      if (!section.wall.ends[end].is_closed() && !ends_in_undercut(piece, section.wall, end)) continue;
      section.closed_end = end;
      section.bottom = bottom_of(piece, section.wall, end);
    }
    sections.push_back(std::move(section));
  }
  return sections;
}

std::size_t mouth_of(const Stack& stack) {
  if (stack.bore->closed_end) return 1 - *stack.bore->closed_end;
  std::array<double, 2> widest{};
  for (const Section* counterbore : stack.counterbores)
    widest[1 - counterbore->closed_end.value_or(0)] = counterbore->wall.radius;
  for (const Countersink& sink : stack.countersinks)
    widest[sink.end] = std::max(widest[sink.end], sink.radius);
  return widest[0] > widest[1] * (1 + same_angle) ? 0 : 1;
}

std::vector<Stack> stacks_of(const Workpiece& piece, const std::vector<Section>& sections) {
  std::unordered_map<FaceId, std::size_t> section_with;
  for (std::size_t i = 0; i < sections.size(); ++i) {
    for (const FaceId id : sections[i].wall.faces) section_with.emplace(id, i);
  }
  DisjointSets sets{sections.size()};
  for (std::size_t i = 0; i < sections.size(); ++i) {
    for (const FaceId bore : sections[i].bottom.bores) {
      if (const auto found = section_with.find(bore); found != section_with.end())
        sets.join(i, found->second);
    }
  }
  std::vector<Stack> stacks;
  for (auto& members : sets.sets()) {
    std::ranges::stable_sort(members, {}, [&](std::size_t i) { return sections[i].wall.radius; });
    Stack stack{&sections[members.front()]};
    for (const std::size_t i : members) {
      if (i != members.front()) stack.counterbores.push_back(&sections[i]);
      for (const std::size_t end : {0, 1}) {
        if (auto sink = countersink_at(piece, sections[i].wall, end))
          stack.countersinks.push_back(std::move(*sink));
      }
    }
    stack.mouth = mouth_of(stack);
    stacks.push_back(std::move(stack));
  }
  return stacks;
}

/// The angle of the cone that the section ends in, if it does.
std::optional<double> tip_angle(const Workpiece& piece, const Section& section) {
  if (!section.closed_end) return std::nullopt;
  for (const FaceId id : section.wall.ends[*section.closed_end].closing) {
    const gp_Cone* cone = piece.face(id).cone();
    if (cone != nullptr && has(section.bottom.faces, id) && piece.role(id) == Role::free)
      return included_angle(*cone);
  }
  return std::nullopt;
}

Feature section_feature(const Workpiece& piece, const Section& section, std::string_view type,
                        std::size_t mouth) {
  const RoundWall& wall = section.wall;
  Feature feature{type, wall.faces, wall.centre_of(mouth), wall.toward(1 - mouth)};
  append(feature.faces, section.bottom.faces);
  feature.add_length("diameter", 2 * wall.radius);
  feature.add_length("depth", wall.length());
  if (const auto tip = tip_angle(piece, section)) feature.add_angle("tip angle", *tip);
  return feature;
}

Feature countersink_feature(const Countersink& sink, const RoundWall& wall) {
  const double mouth = sink.end == 0 ? sink.heights.low : sink.heights.high;
  Feature feature{types::countersink, sink.faces, point_at_height(wall.axis, mouth),
                  wall.toward(1 - sink.end)};
  feature.add_length("diameter", 2 * sink.radius);
  feature.add_length("depth", sink.heights.length());
  feature.add_angle("angle", sink.angle);
  return feature;
}

std::string_view compound_type(const Workpiece& piece, const Stack& stack) {
  std::array<int, 2> steps{};
  bool has_flat_shoulder = false;
  for (const Section* counterbore : stack.counterbores) {
    if (++steps[counterbore->closed_end.value_or(0)] > 1 || tip_angle(piece, *counterbore))
      return types::stepped_hole;
    has_flat_shoulder |= std::ranges::any_of(counterbore->bottom.faces,
                                             [&](FaceId id) { return piece.face(id).plane() != nullptr; });
  }
  return has_flat_shoulder || stack.countersinks.empty() ? types::counterbored_hole : types::countersunk_hole;
}

/// The whole hole as a drawing calls it out, with depths from the mouth.
Feature compound_feature(const Workpiece& piece, const Stack& stack) {
  const RoundWall& bore = stack.bore->wall;
  Interval heights{bore.ends[0].height, bore.ends[1].height};
  const Section* counterbore = nullptr;
  const Countersink* countersink = nullptr;
  for (const Section* section : stack.counterbores) {
    heights.add({section->wall.ends[0].height, section->wall.ends[1].height});
    if (section->closed_end != stack.mouth) counterbore = section;
  }
  for (const Countersink& sink : stack.countersinks) {
    heights.add(sink.heights);
    if (sink.end == stack.mouth) countersink = &sink;
  }
  const double mouth = stack.mouth == 0 ? heights.low : heights.high;
  Feature hole{
      compound_type(piece, stack), {}, point_at_height(bore.axis, mouth), bore.toward(1 - stack.mouth)};
  hole.add_length("diameter", 2 * bore.radius);
  hole.add_length("depth", heights.length());
  if (const auto tip = tip_angle(piece, *stack.bore)) hole.add_angle("tip angle", *tip);
  if (counterbore != nullptr) {
    hole.add_length("counterbore diameter", 2 * counterbore->wall.radius);
    hole.add_length("counterbore depth", std::abs(counterbore->wall.ends[1 - stack.mouth].height - mouth));
  }
  if (countersink != nullptr) {
    hole.add_length("countersink diameter", 2 * countersink->radius);
    hole.add_angle("countersink angle", countersink->angle);
  }
  return hole;
}

/// Returns the position of the feature that stands for the whole hole.
std::size_t add_hole(Workpiece& piece, const Stack& stack) {
  std::vector<std::size_t> elements;
  // Countersinks go first, as one may be the shoulder of a wider section.
  for (const Countersink& sink : stack.countersinks) {
    elements.push_back(piece.add(countersink_feature(sink, stack.bore->wall), Role::hole));
  }
  Feature compound = compound_feature(piece, stack);
  for (const Section* section : stack.counterbores) {
    const std::size_t mouth = 1 - section->closed_end.value_or(0);
    elements.push_back(piece.add(section_feature(piece, *section, types::counterbore, mouth), Role::hole));
  }
  const auto type = stack.bore->closed_end ? types::blind_hole : types::through_hole;
  elements.push_back(piece.add(section_feature(piece, *stack.bore, type, stack.mouth), Role::hole));
  if (elements.size() == 1) return elements.front();
  compound.elements = std::move(elements);
  return piece.add(std::move(compound), Role::hole);
}

}  // namespace

void find_holes(Workpiece& piece) {
  const std::vector<Section> sections = sections_of(piece);
  std::vector<std::size_t> holes;
  for (const Stack& stack : stacks_of(piece, sections)) holes.push_back(add_hole(piece, stack));
  find_hole_patterns(piece, holes);
}

}  // namespace shapemark::recognition
