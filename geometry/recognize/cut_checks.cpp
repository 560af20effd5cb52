#include "geometry/recognize/cut_checks.hpp"

#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

/// In depths. A wider notch in the edge of a plate is outline.
constexpr double widest_notch = 2;
/// A step that leaves two legs of one thickness, and less than this share of its own size, is an angle.
constexpr double thickest_legs = 0.3;
/// Of its greatest size. Less is a mismatch between two faces, or the thickness of a print.
constexpr double lowest_step = 0.002;
/// The share of an open cut's outline that may run into material.
constexpr double greatest_blocked_share = 0.15;
/// How far from a face and its edges rays start, in the cut's least size.
constexpr double ray_offset = 0.02;

bool is_plate_outline(const Workpiece& piece, const Prism& prism, const Reading& reading,
                      const Feature& feature) {
  if (!piece.is(FormKind::plate) || !prism.floor.empty() ||
      !parallel(prism.axis, piece.form().axis.Direction()))
    return false;
  return reading.type != "through slot"_type || reading.profile == "triangular" ||
         feature.size("width") > widest_notch * feature.size("depth");
}

/// Whether the faces run into others through fillets that have no two sides, which no link shows.
bool is_blocked_by_blends(const Workpiece& piece, const Cut& cut, const Feature& feature) {
  double all = 0;
  double blocked = 0;
  for (const FaceId id : cut.faces) {
    for (const EdgeId member : piece.face(id).outline) {
      const GraphEdge& edge = piece.graph().edge(member);
      const Blend* blend = piece.blend(edge.other(id));
      all += edge.length();
      if (blend != nullptr && blend->concave && edge.convexity == Convexity::smooth &&
          !piece.link_across(id, member) && std::ranges::count(feature.faces, edge.other(id)) == 0)
        blocked += edge.length();
    }
  }
  return blocked > greatest_blocked_share * all;
}

/// Whether the two faces of a step are the inside of an angle, or a corner that some casting happens to have.
bool is_shape_of_part(const Workpiece& piece, const Prism& prism, const Reading& reading,
                      const Feature& feature) {
  if (reading.type != "through step"_type || prism.walls.size() != 2 || !prism.floor.empty()) return false;
  const Wall& a = prism.walls.front();
  const Wall& b = prism.walls.back();
  const auto behind = [&](const Wall& wall) {
    return height_along(wall.normal, wall.point) - piece.stock().extent(wall.normal).low;
  };
  if (reading.profile == "rectangular" && std::abs(behind(a) - behind(b)) <= piece.tolerance() &&
      behind(a) < thickest_legs * std::min(feature.size("width"), feature.size("depth")) &&
      piece.stock().is_aligned(a.normal))
    return true;
  if (piece.stock().sides_left() == 6) return false;
  const int square_rims = static_cast<int>(has_neighbour_facing(piece, a, b.normal)) +
                          static_cast<int>(has_neighbour_facing(piece, b, a.normal));
  if (piece.is(FormKind::turned) || piece.is(FormKind::block)) return square_rims == 0;
  return square_rims < 2 || feature.size("length") < std::min(feature.size("width"), feature.size("depth"));
}

/// Whether a ray gets from beside some flat face of the cut to its bounds along `direction`.
bool is_open_toward(const Workpiece& piece, const Cut& cut, const Feature& feature, const gp_Dir& direction) {
  const FaceGraph& graph = piece.graph();
  const double offset =
      ray_offset * std::min({feature.size("length"), feature.size("width"), feature.size("depth")});
  const double bound = extent(graph, cut.faces, direction).high + offset;
  bool has_flat_face = false;
  for (const FaceId id : cut.faces) {
    if (piece.face(id).plane() == nullptr) continue;
    has_flat_face = true;
    for (const EdgeId edge : piece.face(id).outline) {
      const gp_Pnt start =
          point_beside(graph, id, edge, offset).XYZ() + offset * piece.face(id).normal().XYZ();
      // From the near half, a ray would tell too little.
      const double reach = bound - height_along(direction, start);
      if (2 * reach >= extent(graph, id, direction).length() &&
          !piece.sight().first_hit(start, direction, reach))
        return true;
    }
  }
  // Beside the root of a narrow V there is no room for a ray, but there is between its walls.
  if (cut.prisms.front().section != Section::corner || feature.type != "through slot"_type)
    return !has_flat_face;
  const auto& walls = cut.prisms.front().walls;
  const gp_Pnt middle = (walls.front().point.XYZ() + walls.back().point.XYZ()) / 2;
  return !piece.sight().first_hit(middle, direction, bound - height_along(direction, middle));
}

}  // namespace

bool is_credible(const Workpiece& piece, const Cut& cut, const Reading& reading, const Feature& feature) {
  if (feature.has_length_within(piece.tolerance())) return false;
  const Prism& prism = cut.prisms.front();
  if (reading.type == "pocket"_type || reading.type == "passage"_type)
    return !piece.is(FormKind::sheet) || (!cut.pieced && prism.is_closed());
  if (piece.is(FormKind::sheet) || is_plate_outline(piece, prism, reading, feature) ||
      is_blocked_by_blends(piece, cut, feature) || is_shape_of_part(piece, prism, reading, feature))
    return false;
  const bool is_step = reading.type == "through step"_type || reading.type == "blind step"_type;
  const auto [least, most] =
      std::minmax({feature.size("length"), feature.size("width"), feature.size("depth")});
  // Faces that lie apart make a step only in a block that other cuts have crossed.
  if (is_step && (least < lowest_step * most || (cut.pieced && piece.is(FormKind::other)))) return false;
  const bool goes_through = reading.type == "through slot"_type || reading.type == "through step"_type;
  // Below a shallower cut, a wall that is not the prism's backs the mouth.
  std::size_t own = prism.floor.size();
  for (const Wall& wall : prism.walls) own += wall.faces.size();
  return (own < cut.faces.size() || is_open_toward(piece, cut, feature, reading.down.Reversed())) &&
         (!goes_through || (is_open_toward(piece, cut, feature, reading.along) &&
                            is_open_toward(piece, cut, feature, reading.along.Reversed())));
}

}  // namespace shapemark::recognition
