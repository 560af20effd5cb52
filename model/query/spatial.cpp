#include "model/query/spatial.hpp"

#include <map>

#include "model/query/directions.hpp"
#include "model/query/point_index.hpp"
#include "model/query/target_index.hpp"
#include "model/structure/vectors.hpp"
#include "model/units/compare.hpp"

namespace shapemark::query {
namespace {

/// How far apart, in mm, two axes may be and still be one.
constexpr double axis_offset_tolerance = 0.01;

using Locator = std::optional<Vector> (*)(const Site&);

std::map<std::string_view, PointIndex> index_by_space(Subset anchors, Locator locate) {
  std::map<std::string_view, std::vector<PointIndex::Entry>> entries;
  for (const std::size_t row : anchors.rows) {
    const Site site = anchors.table.site(row);
    if (const auto point = locate(site)) entries[site.space].push_back({*point, row});
  }
  std::map<std::string_view, PointIndex> indices;
  for (auto& [space, points] : entries) indices.emplace(space, std::move(points));
  return indices;
}

bool is_itself(Subset candidates, std::size_t row, Subset anchors, std::size_t anchor) {
  return &candidates.table == &anchors.table && row == anchor;
}

/// The point of the site's axis that is nearest to the origin, which coaxial sites have in common.
std::optional<Vector> foot_of_axis(const Site& site) {
  if (!site.on_axis || !site.direction) return std::nullopt;
  return *site.on_axis - dot(*site.on_axis, *site.direction) * *site.direction;
}

bool coaxial(const Site& a, const Site& b) {
  if (!a.on_axis || !a.direction || !b.on_axis || !b.direction) return false;
  return parallel(*a.direction, *b.direction) &&
         norm(cross(*a.on_axis - *b.on_axis, *b.direction)) <= axis_offset_tolerance;
}

bool only_faces(const std::vector<Target>& targets) {
  return std::ranges::all_of(targets, [](const Target& target) { return target.kind == Target::Kind::face; });
}

}  // namespace

Rows near_any(Subset candidates, Subset anchors, double distance) {
  const auto indices = index_by_space(anchors, [](const Site& site) { return site.point; });
  return keep(candidates.rows, [&](std::size_t row) {
    const Site site = candidates.table.site(row);
    const auto index = indices.find(site.space);
    if (!site.point || index == indices.end()) return false;
    const auto is_other = [&](std::size_t anchor) { return !is_itself(candidates, row, anchors, anchor); };
    return index->second.any_within(*site.point, distance + length_tolerance, std::cref(is_other));
  });
}

Rows coaxial_with_any(Subset candidates, Subset anchors) {
  const auto indices = index_by_space(anchors, foot_of_axis);
  return keep(candidates.rows, [&](std::size_t row) {
    const Site site = candidates.table.site(row);
    const auto foot = foot_of_axis(site);
    const auto index = indices.find(site.space);
    if (!foot || !site.on_axis || index == indices.end()) return false;
    // Turning an axis about its own point moves the foot by at most twice the angle times that lever.
    const double reach = axis_offset_tolerance + 2 * direction_tolerance * norm(*site.on_axis);
    const auto shares_axis = [&](std::size_t anchor) {
      return !is_itself(candidates, row, anchors, anchor) && coaxial(site, anchors.table.site(anchor));
    };
    return index->second.any_within(*foot, reach, std::cref(shares_axis));
  });
}

std::optional<Vector> direction_of(const Table& table, std::size_t row, const Reader& field) {
  if (!field) return table.site(row).direction;
  Cells cells;
  field(row, cells);
  const auto* direction = cells.empty() ? nullptr : std::get_if<Direction>(&cells[0]);
  return direction ? std::optional{direction->vector} : std::nullopt;
}

Rows directed_like_any(Subset candidates, const Reader& field, Subset anchors,
                       bool (*relation)(const Vector&, const Vector&)) {
  // Many anchors have few directions. Two rows of each are enough to find one that is not the candidate.
  std::map<std::string_view, std::map<Vector, Rows>> directions;
  for (const std::size_t row : anchors.rows) {
    const Site site = anchors.table.site(row);
    if (!site.direction) continue;
    Rows& rows = directions[site.space][*site.direction];
    if (rows.size() < 2) rows.push_back(row);
  }
  return keep(candidates.rows, [&](std::size_t row) {
    const auto own = direction_of(candidates.table, row, field);
    return own && std::ranges::any_of(directions[candidates.table.site(row).space], [&](const auto& entry) {
             return relation(*own, entry.first) &&
                    (entry.second.size() > 1 || !is_itself(candidates, row, anchors, entry.second[0]));
           });
  });
}

Rows adjacent_to_any(Subset candidates, const std::vector<Patch>& patches,
                     const decltype(Options::neighbours)& neighbours) {
  TargetIndex covered;
  TargetIndex bordering;
  std::set<std::string_view> items;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    const auto& [item, targets] = patches[i];
    if (targets.empty()) continue;
    items.insert(item);
    covered.add(item, targets, i);
    bordering.add(item, neighbours(std::string{item}, targets), i);
  }
  return keep(candidates.rows, [&](std::size_t row) {
    const std::string& item = candidates.table.item(row);
    if (!items.contains(item)) return false;
    const std::vector<Target> targets = candidates.table.targets(row, true);
    std::set<std::size_t> touched = bordering.find(item, targets);
    // Neighbours are faces, so an edge or a vertex has to be asked for its own.
    if (!only_faces(targets)) touched.merge(covered.find(item, neighbours(item, targets)));
    return !std::ranges::includes(covered.find(item, targets), touched);
  });
}

}  // namespace shapemark::query
