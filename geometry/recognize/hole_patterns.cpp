#include "geometry/recognize/hole_patterns.hpp"

#include <set>

#include <ElCLib.hxx>
#include <gp_Pnt2d.hxx>

#include "geometry/graph/box_index.hpp"
#include "geometry/recognize/point_patterns.hpp"
#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

using Layout = PointPattern::Layout;
using Group = std::vector<std::size_t>;

/// Positions that were typed to a few decimals are less exact than faces.
constexpr double position_slack = 4;

/// Splits each group wherever the sorted keys of its members leave a gap.
template <class Key>
void split_by(std::vector<Group>& groups, double gap, const Key& key) {
  std::vector<Group> finer;
  for (Group& group : groups) {
    std::ranges::stable_sort(group, {}, key);
    for (std::size_t i = 0; i < group.size(); ++i) {
      if (i == 0 || key(group[i]) - key(group[i - 1]) > gap) finer.emplace_back();
      finer.back().push_back(group[i]);
    }
  }
  groups = std::move(finer);
}

/// Holes of one type and size.
std::vector<Group> like_holes(const Workpiece& piece, std::span<const std::size_t> holes) {
  const std::vector<Feature>& features = piece.features();
  std::vector<Group> groups{{holes.begin(), holes.end()}};
  std::size_t most_sizes = 0;
  for (const std::size_t hole : holes) most_sizes = std::max(most_sizes, features[hole].parameters.size());
  split_by(groups, 0, [&](std::size_t i) {
    return static_cast<double>(std::ranges::find(feature_types, features[i].type) - feature_types.begin());
  });
  for (std::size_t k = 0; k < most_sizes; ++k) {
    split_by(groups, piece.tolerance(), [&](std::size_t i) {
      const auto& sizes = features[i].parameters;
      // A through hole is as deep as the part happens to be there.
      if (k >= sizes.size() || (features[i].type == "through hole"_type && sizes[k].name == "depth"))
        return 0.0;
      return features[i].size(sizes[k].name);
    });
  }
  return groups;
}

/// Of those, the ones that go the same way from one plane.
std::vector<Group> equal_holes(const Workpiece& piece, std::span<const std::size_t> holes) {
  const std::vector<Feature>& features = piece.features();
  std::vector<Group> groups = like_holes(piece, holes);
  for (const gp_Dir& way : {gp::DX(), gp::DY(), gp::DZ()})
    split_by(groups, same_angle, [&](std::size_t i) { return features[i].axis.Dot(way); });
  std::vector<Group> level;
  for (Group& group : groups) {
    const gp_Dir axis = features[group.front()].axis;
    std::vector<Group> parts{std::move(group)};
    split_by(parts, piece.tolerance(), [&](std::size_t i) { return height_along(axis, features[i].origin); });
    for (Group& part : parts) {
      std::ranges::sort(part);
      if (part.size() > 2) level.push_back(std::move(part));
    }
  }
  std::ranges::sort(level);
  return level;
}

Feature pattern_feature(const Workpiece& piece, const PointPattern& pattern, const Group& group,
                        const gp_Ax2& plane) {
  Feature feature{"hole pattern"_type, {}, {}, plane.Direction()};
  for (const std::size_t member : pattern.members) feature.elements.push_back(group[member]);
  const std::size_t count = feature.elements.size();
  const auto place = [&](std::size_t i) { return piece.features()[feature.elements[i]].origin; };
  feature.add_count("count", count);
  if (pattern.layout == Layout::circular) {
    feature.origin = ElCLib::To3d(plane, gp_Pnt2d{pattern.centre});
    feature.ref_direction = gp_Vec{feature.origin, place(0)};
    feature.add_text("layout", "circular");
    feature.add_length("circle diameter", 2 * feature.origin.Distance(place(0)));
    feature.add_angle("angular pitch", gp_Vec{feature.origin, place(0)}.Angle({feature.origin, place(1)}));
    return feature;
  }
  feature.origin = (place(0).XYZ() + place(count - 1).XYZ()) / 2;
  struct Run {
    gp_Vec span;
    std::size_t count;
    [[nodiscard]] double pitch() const { return span.Magnitude() / static_cast<double>(count - 1); }
  };
  Run row{{place(0), place(pattern.columns - 1)}, pattern.columns};
  Run column{{place(0), place(count - pattern.columns)}, count / pattern.columns};
  // Rows are the longer way, whichever hole the search began at.
  if (column.span.Magnitude() > row.span.Magnitude() + piece.tolerance()) std::swap(row, column);
  feature.ref_direction = row.span;
  feature.add_text("layout", pattern.layout == Layout::grid ? "grid" : "linear");
  feature.add_length("pitch", row.pitch());
  if (pattern.layout == Layout::grid) {
    feature.add_length("row pitch", column.pitch());
    feature.add_count("columns", row.count);
    feature.add_count("rows", column.count);
  }
  return feature;
}

BoxIndex cylinder_boxes(const Workpiece& piece) {
  std::vector<Bnd_Box> boxes(piece.face_count());
  for (FaceId id = 0; id < boxes.size(); ++id) {
    if (piece.face(id).cylinder() != nullptr) boxes[id] = outline_box(piece.graph(), id);
  }
  return BoxIndex{boxes};
}

/// Whether one of the cylinders nearest to the axis's origin goes round it.
bool has_cylinder_about(const Workpiece& piece, const BoxIndex& cylinders, const gp_Ax1& axis) {
  constexpr int most_looks = 32;
  bool found = false;
  int looks = 0;
  cylinders.search(
      axis.Location(), [](const gp_XYZ&, const gp_XYZ&) { return true; },
      [&](FaceId id) {
        found =
            revolves_about(piece.face(id).surface, axis, axis.Location(), position_slack * piece.tolerance());
        return !found && ++looks < most_looks;
      });
  return found;
}

/// Like holes that point at the axis of a turned part, evenly spaced around it.
void find_radial_patterns(Workpiece& piece, Group holes) {
  const gp_Ax1& axis = piece.form().axis;
  const double slack = position_slack * piece.tolerance();
  // Either end of a through hole may count as its mouth.
  const auto middle = [&](std::size_t i) -> gp_Pnt {
    const Feature& hole = piece.features()[i];
    return hole.origin.XYZ() + hole.size("depth") / 2 * hole.axis.XYZ();
  };
  std::erase_if(holes, [&](std::size_t i) {
    const Feature& hole = piece.features()[i];
    return !perpendicular(hole.axis, axis.Direction()) ||
           distance_from(axis, middle(i)) < hole.size("diameter") / 2 ||
           distance_from({hole.origin, hole.axis}, foot_on(axis, hole.origin)) > slack;
  });
  std::vector<Group> rings = like_holes(piece, holes);
  split_by(rings, slack, [&](std::size_t i) { return height_along(axis.Direction(), middle(i)); });
  for (Group& ring : rings) {
    if (ring.size() < 3) continue;
    const gp_Pnt centre = foot_on(axis, middle(ring.front()));
    const gp_Dir first = gp_Vec{centre, middle(ring.front())};
    const auto bearing = [&](std::size_t i) {
      return first.AngleWithRef(gp_Vec{centre, middle(i)}, axis.Direction());
    };
    std::ranges::sort(ring, {}, bearing);
    const double pitch = 2 * M_PI / static_cast<double>(ring.size());
    const auto is_uneven = [&](std::size_t a, std::size_t b) {
      return std::abs(bearing(b) - bearing(a) - pitch) > same_angle;
    };
    if (std::ranges::adjacent_find(ring, is_uneven) != ring.end()) continue;
    Feature pattern{"hole pattern"_type, {}, centre, axis.Direction(), first, {}, ring};
    pattern.add_count("count", ring.size());
    pattern.add_text("layout", "radial");
    pattern.add_angle("angular pitch", pitch);
    piece.add(std::move(pattern), Role::hole);
  }
}

}  // namespace

void find_hole_patterns(Workpiece& piece, std::span<const std::size_t> holes) {
  std::optional<BoxIndex> cylinders;
  std::set<std::size_t> unpatterned{holes.begin(), holes.end()};
  for (const Group& group : equal_holes(piece, holes)) {
    const gp_Ax2 plane{piece.features()[group.front()].origin, piece.features()[group.front()].axis};
    std::vector<gp_XY> points;
    for (const std::size_t hole : group) {
      const gp_Vec offset{plane.Location(), piece.features()[hole].origin};
      points.emplace_back(offset.Dot(plane.XDirection()), offset.Dot(plane.YDirection()));
    }
    const auto is_hub = [&](const gp_XY& centre) {
      if (!cylinders) cylinders = cylinder_boxes(piece);
      return has_cylinder_about(piece, *cylinders,
                                {ElCLib::To3d(plane, gp_Pnt2d{centre}), plane.Direction()});
    };
    for (const PointPattern& pattern :
         find_point_patterns(points, position_slack * piece.tolerance(), is_hub, piece.goes_by_form())) {
      for (const std::size_t member : pattern.members) unpatterned.erase(group[member]);
      piece.add(pattern_feature(piece, pattern, group, plane), Role::hole);
    }
  }
  if (piece.is(FormKind::turned)) find_radial_patterns(piece, {unpatterned.begin(), unpatterned.end()});
}

}  // namespace shapemark::recognition
