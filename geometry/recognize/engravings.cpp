#include <set>

#include "geometry/recognize/families.hpp"
#include "geometry/recognize/reading.hpp"
#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

/// In mm, and in the size of a glyph.
constexpr double deepest_engraving = 3.01;
constexpr double deepest_glyph = 0.4;
/// The width of a letter's strokes, in its size.
constexpr double boldest_stroke = 0.27;
/// How far a dot or a bar may be from the letters, in their size.
constexpr double widest_letter_gap = 1.5;
constexpr std::size_t most_glyph_faces = 600;

/// All that stands in one opening of a face, and touches nothing else.
struct Glyph {
  std::vector<FaceId> faces;
  double height{};  ///< Negative if it is sunk.
  double size{};
  double outline{};
  gp_Pnt centre;
  gp_Dir up;
  bool is_letter{};  ///< It has thin strokes, and a shape that no plain pocket has.
};

/// How far the outline of a face is out of the material of a plane or cylinder.
Interval heights_over(const FaceGraph& graph, const GraphFace& host, FaceId id) {
  if (host.plane() != nullptr) {
    const Interval heights = extent(graph, id, host.normal());
    const double level = height_along(host.normal(), host.centre);
    return {heights.low - level, heights.high - level};
  }
  const Interval radii = radial_extent(graph, id, host.cylinder()->Axis());
  const double radius = host.cylinder()->Radius();
  return host.surface.concave ? Interval{radius - radii.high, radius - radii.low}
                              : Interval{radii.low - radius, radii.high - radius};
}

/// Whether a face is the same distance from the host all over, and looks the same way.
bool follows_host(const Workpiece& piece, const GraphFace& host, const GraphFace& face) {
  if (host.plane() != nullptr) return face.plane() != nullptr && same_direction(face.normal(), host.normal());
  return face.cylinder() != nullptr && face.surface.concave == host.surface.concave &&
         revolves_about(face.surface, host.cylinder()->Axis(), face.centre, 5 * piece.tolerance());
}

/// Empty if they reach too far to be a glyph.
std::vector<FaceId> faces_within(const Workpiece& piece, FaceId host, const Opening& opening) {
  const FaceGraph& graph = piece.graph();
  const GraphFace& base = piece.face(host);
  std::set<FaceId> seen{host};
  std::vector<FaceId> faces;
  const auto visit = [&](FaceId id) {
    if (!seen.insert(id).second) return true;
    faces.push_back(id);
    if (piece.role(id) != Role::free || (base.plane() != nullptr && piece.face(id).area > base.area / 2) ||
        faces.size() > most_glyph_faces)
      return false;
    const Interval heights = heights_over(graph, base, id);
    return std::max(heights.high, -heights.low) < deepest_engraving;
  };
  if (!visit(graph.edge(opening.edges.front()).other(host))) return {};
  std::size_t next = 0;
  while (next < faces.size()) {
    const FaceId id = faces[next++];
    if (!std::ranges::all_of(piece.face(id).edges,
                             [&](EdgeId edge) { return visit(graph.edge(edge).other(id)); }))
      return {};
  }
  return faces;
}

std::optional<Glyph> glyph_in(const Workpiece& piece, FaceId host, const Opening& opening) {
  const FaceGraph& graph = piece.graph();
  const GraphFace& base = piece.face(host);
  const gp_Dir& up = opening.up;
  Glyph glyph{.faces = faces_within(piece, host, opening), .up = up};
  std::optional<FaceId> floor;
  for (const FaceId id : glyph.faces) {
    const double height =
        follows_host(piece, base, piece.face(id)) ? heights_over(graph, base, id).middle() : 0;
    if (std::abs(height) <= std::abs(glyph.height) + piece.tolerance()) continue;
    floor = id;
    glyph.height = height;
  }
  if (!floor) return std::nullopt;
  const GraphFace& face = piece.face(*floor);
  glyph.centre = face.centre;
  glyph.size = 2 * radial_extent(graph, *floor, {face.centre, up}).high;
  glyph.outline = length_of(graph, face.plane() != nullptr ? face.outline : opening.edges);
  if (std::abs(glyph.height) > deepest_glyph * glyph.size && face.outline.size() > 4) return std::nullopt;
  // A pocket's walls all turn one way, and a pad's the other.
  const bool is_sunk = glyph.height < 0;
  const bool turns_back = std::ranges::any_of(glyph.faces, [&](FaceId id) {
    const GraphFace& wall = piece.face(id);
    if (follows_host(piece, base, wall)) return false;
    if (wall.plane() == nullptr)
      return wall.is_free_form() ||
             (wall.torus() == nullptr && wall.surface.concave != is_sunk && piece.blend(id) == nullptr);
    return !parallel(wall.normal(), up) && std::ranges::any_of(piece.links(id), [&](const Link& link) {
      return link.convexity == (is_sunk ? Convexity::convex : Convexity::concave) && link.face != host &&
             extent(graph.edge(link.edge), up).length() > piece.tolerance() &&
             !follows_host(piece, base, piece.face(link.face));
    });
  });
  const double area = face.plane() != nullptr ? face.area : opening.area;
  glyph.is_letter = turns_back && (!piece.openings(*floor).empty() ||
                                   2 * area < boldest_stroke * glyph.size * glyph.outline);
  return glyph;
}

/// `glyphs` are of one height.
void try_engraving(Workpiece& piece, std::span<const Glyph> glyphs) {
  Interval outlines;
  for (const Glyph& glyph : glyphs) {
    if (glyph.is_letter) outlines.add(glyph.outline);
  }
  // One shape, however often it is repeated, is a pocket.
  if (!(outlines.length() > smooth_angle * outlines.high)) return;
  gp_XYZ middle;
  for (const Glyph& glyph : glyphs) middle += glyph.centre.XYZ() / static_cast<double>(glyphs.size());
  const Glyph& central = *std::ranges::min_element(
      glyphs, {}, [&](const Glyph& glyph) { return glyph.centre.Distance(middle); });
  const gp_Dir& up = central.up;
  const double height = glyphs.front().height;
  Feature engraving{"engraving"_type, {}, {}, height < 0 ? up.Reversed() : up};
  for (const Glyph& glyph : glyphs) {
    const auto is_beside = [&](const Glyph& letter) {
      return letter.is_letter && glyph.size < 2 * letter.size &&
             glyph.centre.Distance(letter.centre) < widest_letter_gap * letter.size;
    };
    if (std::ranges::any_of(glyphs, is_beside)) append(engraving.faces, glyph.faces);
  }
  const gp_Dir along = length_direction(piece, engraving.faces, up);
  gp_XYZ centre = (height_along(up, central.centre) - height) * up.XYZ();
  for (const gp_Dir& way : {along, up ^ along})
    centre += extent(piece.graph(), engraving.faces, way).middle() * way.XYZ();
  engraving.origin = centre;
  engraving.ref_direction = along;
  engraving.add_length(height < 0 ? "depth" : "height", std::abs(height));
  piece.add(std::move(engraving), height < 0 ? Role::closed_cut : Role::boss);
}

}  // namespace

void find_engravings(Workpiece& piece) {
  for (FaceId host = 0; host < piece.face_count(); ++host) {
    if (piece.openings(host).size() < 2 ||
        (piece.face(host).plane() == nullptr && piece.face(host).cylinder() == nullptr))
      continue;
    std::vector<Glyph> glyphs;
    for (const Opening& opening : piece.openings(host)) {
      if (auto glyph = glyph_in(piece, host, opening)) glyphs.push_back(*std::move(glyph));
    }
    std::ranges::stable_sort(glyphs, {}, &Glyph::height);
    for (auto first = glyphs.begin(); first != glyphs.end();) {
      const auto last = std::find_if(first, glyphs.end(), [&](const Glyph& glyph) {
        return glyph.height > first->height + piece.tolerance();
      });
      try_engraving(piece, {first, last});
      first = last;
    }
  }
}

}  // namespace shapemark::recognition
