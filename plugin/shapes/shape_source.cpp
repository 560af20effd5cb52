#include "plugin/shapes/shape_source.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>
#include <TopExp.hxx>

#include <shapemark/errors.hpp>
#include <shapemark/measure.hpp>

#include "model/records/targets.hpp"

namespace shapemark {
namespace {

constexpr std::array shape_types{TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX, TopAbs_SOLID};

std::size_t slot(Target::Kind kind) {
  return static_cast<std::size_t>(kind);
}

}  // namespace

TopAbs_ShapeEnum shape_type(Target::Kind kind) {
  return shape_types.at(slot(kind));
}

std::optional<Target::Kind> target_kind(TopAbs_ShapeEnum type) {
  const auto* found = std::ranges::find(shape_types, type);
  if (found == shape_types.end()) return std::nullopt;
  return static_cast<Target::Kind>(found - shape_types.begin());
}

ItemShape::ItemShape(const TopoDS_Shape& shape) : shape_{shape} {
  if (shape.IsNull()) return;
  for (std::size_t k = 0; k < kinds_.size(); ++k) {
    auto& kind = kinds_[k];
    TopExp::MapShapes(shape, shape_types[k], kind.shapes);
    kind.entities.resize(kind.shapes.Extent() + 1);
    for (int i = 1; i <= kind.shapes.Extent(); ++i)
      kind.by_topology.emplace(kind.shapes(i).TShape().get(), i);
  }
}

void ItemShape::set_entity(const TopoDS_Shape& sub_shape, std::uint64_t step_id) {
  const auto which = target_kind(sub_shape.ShapeType());
  if (!which) return;
  auto& kind = kinds_[slot(*which)];
  for (auto [it, end] = kind.by_topology.equal_range(sub_shape.TShape().get()); it != end; ++it) {
    auto& indices = kind.by_entity[step_id];
    const auto place = std::ranges::lower_bound(indices, it->second);
    if (place == indices.end() || *place != it->second) indices.insert(place, it->second);
    if (kind.entities[it->second] == 0) kind.entities[it->second] = step_id;
  }
}

const TopTools_IndexedMapOfShape& ItemShape::all(Target::Kind kind) const {
  return kinds_[slot(kind)].shapes;
}

const IndexedShape& ItemShape::indexed() const {
  if (!indexed_) indexed_ = std::make_shared<const IndexedShape>(shape_);
  return *indexed_;
}

bool ItemShape::has_entity(const Target& target) const {
  return kinds_[slot(target.kind)].by_entity.contains(target.step_id);
}

std::optional<Target> ItemShape::target_of(const TopoDS_Shape& sub_shape) const {
  const auto which = sub_shape.IsNull() ? std::nullopt : target_kind(sub_shape.ShapeType());
  if (!which) return std::nullopt;
  const auto& kind = kinds_[slot(*which)];
  const int index = kind.shapes.FindIndex(sub_shape);
  if (index == 0) return std::nullopt;
  return Target{*which, kind.entities[index], index};
}

std::vector<Target> ItemShape::targets(Target::Kind which) const {
  const auto& kind = kinds_[slot(which)];
  std::vector<Target> result;
  for (int i = 1; i <= kind.shapes.Extent(); ++i) {
    const auto entity = kind.entities[i];
    if (entity == 0 || kind.by_entity.at(entity).front() == i) result.push_back({which, entity, i});
  }
  return result;
}

std::vector<Target> ItemShape::ties() const {
  std::vector<Target> result;
  for (std::size_t k = 0; k < kinds_.size(); ++k) {
    for (const auto& [entity, indices] : kinds_[k].by_entity) {
      for (const int index : indices) result.push_back({static_cast<Target::Kind>(k), entity, index});
    }
  }
  // Of the entities that were merged into one shape, the first names it.
  std::partition(result.begin(), result.end(), [&](const Target& tie) {
    return kinds_[slot(tie.kind)].entities[tie.index] == tie.step_id;
  });
  return result;
}

std::vector<TopoDS_Shape> ItemShape::shapes_of(std::span<const Target> targets) const {
  std::vector<TopoDS_Shape> result;
  std::set<std::pair<Target::Kind, int>> seen;
  for (const auto& target : targets) {
    const auto& kind = kinds_[slot(target.kind)];
    const auto take = [&](int index) {
      if (seen.emplace(target.kind, index).second) result.push_back(kind.shapes(index));
    };
    if (const auto found = kind.by_entity.find(target.step_id); found != kind.by_entity.end()) {
      std::ranges::for_each(found->second, take);
    } else if (target.index >= 1 && target.index <= kind.shapes.Extent()) {
      take(target.index);
    } else {
      throw GeometryError{
          fmt::format("the kernel built no shape for {} {}", to_string(target.kind), to_string(target))};
    }
  }
  return result;
}

}  // namespace shapemark
