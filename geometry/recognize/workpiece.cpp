#include "geometry/recognize/workpiece.hpp"

#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {

Workpiece::Workpiece(const FaceGraph& graph, Rules rules)
    : graph_{graph},
      rules_{rules},
      stock_{graph_},
      sight_{graph_},
      form_{goes_by_form() ? decide_form(graph_, stock_, sight_) : Form{FormKind::block}},
      blends_(face_count()),
      links_(face_count()),
      openings_(face_count()),
      roles_(face_count()),
      owners_(face_count()) {
  mark_fillets(graph_, blends_);
  mark_chamfers(graph_, stock_, blends_);
  if (goes_by_form()) {
    mark_split_sides(graph_, blends_);
    unmark_blunt_chamfers(blends_);
    mark_mouth_chamfers(graph_, blends_);
  }
  for (FaceId id = 0; id < face_count(); ++id) {
    for (const EdgeId edge : face(id).edges) {
      if (const auto link = link_across(id, edge)) links_[id].push_back(*link);
    }
    if (goes_by_form()) openings_[id] = openings_in(graph_, id);
  }
  const auto is_convex_blend = [&](FaceId id) { return blend(id) != nullptr && !blend(id)->concave; };
  for (const GraphEdge& edge : graph_.edges()) {
    if (edge.convexity == Convexity::concave && (is_convex_blend(edge.left) || is_convex_blend(edge.right))) {
      blend_tips_.insert({edge.start, edge.end});
    }
  }
}

bool Workpiece::is_aligned(const gp_Dir& direction) const {
  if (!is(FormKind::turned)) return stock_.is_aligned(direction);
  return parallel(direction, form_.axis.Direction()) || perpendicular(direction, form_.axis.Direction());
}

const Blend* Workpiece::blend(FaceId id) const {
  const auto& found = blends_[id];
  return found ? &*found : nullptr;
}

std::optional<Link> Workpiece::link_across(FaceId id, EdgeId edge) const {
  const FaceId other = graph_.edge(edge).other(id);
  const Blend* between = blend(other);
  if (between == nullptr) return Link{other, edge, graph_.edge(edge).convexity};
  for (const std::size_t side : {0, 1}) {
    if (std::ranges::count(between->sides[side], id) == 0 || between->sides[1 - side].empty()) continue;
    return Link{between->sides[1 - side].front(), edge,
                between->concave ? Convexity::concave : Convexity::convex, other};
  }
  return std::nullopt;
}

Link Workpiece::link_or_edge(FaceId id, EdgeId edge) const {
  return link_across(id, edge).value_or(Link{graph_.edge(edge).other(id), edge, graph_.edge(edge).convexity});
}

std::size_t Workpiece::add(Feature feature, Role role) {
  make_set(feature.faces);
  std::erase_if(feature.faces, [&](FaceId id) { return roles_[id] != Role::free; });
  for (const FaceId id : feature.faces) {
    roles_[id] = role;
    owners_[id] = features_.size();
  }
  features_.push_back(std::move(feature));
  return features_.size() - 1;
}

void Workpiece::set_aside(std::span<const FaceId> faces) {
  for (const FaceId id : faces) {
    if (roles_[id] == Role::free) roles_[id] = Role::form;
  }
}

void make_set(std::vector<FaceId>& faces) {
  std::ranges::sort(faces);
  faces.erase(std::unique(faces.begin(), faces.end()), faces.end());
}

bool has(std::span<const FaceId> sorted_faces, FaceId face) {
  return std::ranges::binary_search(sorted_faces, face);
}

void append(std::vector<FaceId>& faces, std::span<const FaceId> more) {
  faces.insert(faces.end(), more.begin(), more.end());
}

}  // namespace shapemark::recognition
