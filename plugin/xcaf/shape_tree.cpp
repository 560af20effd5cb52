#include "plugin/xcaf/shape_tree.hpp"

#include <algorithm>

#include <fmt/core.h>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>

#include "plugin/shapes/guard.hpp"
#include "plugin/xcaf/origin.hpp"

namespace shapemark::xcaf {

std::size_t ShapeTree::LabelHash::operator()(const TDF_Label& label) const {
  if (label.IsNull() || label.IsRoot()) return 0;
  // An item is told by its tag, and a component by its assembly's as well.
  constexpr std::size_t spread = 1'000'003;
  return static_cast<std::size_t>(label.Father().Tag()) * spread + static_cast<std::size_t>(label.Tag());
}

ShapeTree::Change ShapeTree::refresh() {
  auto outline = outline_of(document_);
  if (outline == outline_) return Change::none;
  auto structure = structure_of(outline);

  Positions items;
  Positions instances;
  std::vector<Geometry> geometry(outline.items.size());
  for (std::size_t i = 0; i < outline.items.size(); ++i) {
    items.emplace(outline.items[i].label, i);
    const auto old = item_at(outline.items[i].label);
    if (old && outline_.items[*old].shape == outline.items[i].shape &&
        outline_.millimetres == outline.millimetres)
      geometry[i] = std::move(geometry_[*old]);
  }
  for (std::size_t i = 0; i < outline.instances.size(); ++i) instances.emplace(outline.instances[i].label, i);

  const bool harmless = is_kept_by(outline, structure, instances);
  if (!harmless) {
    by_topology_.clear();
    items_in_topology_ = 0;
  }
  placements_.clear();
  outline_ = std::move(outline);
  structure_ = std::move(structure);
  items_ = std::move(items);
  instances_ = std::move(instances);
  geometry_ = std::move(geometry);
  return harmless ? Change::harmless : Change::any;
}

bool ShapeTree::is_kept_by(const Outline& outline, const ProductStructure& structure,
                           const Positions& instances) const {
  if (outline.items.size() < outline_.items.size()) return false;
  for (std::size_t i = 0; i < outline_.items.size(); ++i)
    if (outline.items[i] != outline_.items[i] || structure.items()[i].id != id_of(i)) return false;
  return std::ranges::all_of(instances_, [&](const auto& entry) {
    const auto found = instances.find(entry.first);
    if (found == instances.end()) return false;
    const auto& before = structure_.instances()[entry.second];
    const auto& after = structure.instances()[found->second];
    return before.name == after.name && before.child == after.child;
  });
}

std::optional<std::size_t> ShapeTree::find_item(const std::string& id) const {
  const auto* found = structure_.find(id);
  if (found == nullptr) return std::nullopt;
  return found - structure_.items().data();
}

std::optional<std::size_t> ShapeTree::item_at(const TDF_Label& label) const {
  const auto found = items_.find(label);
  return found == items_.end() ? std::nullopt : std::optional{found->second};
}

std::optional<std::size_t> ShapeTree::instance_at(const TDF_Label& label) const {
  const auto found = instances_.find(label);
  return found == instances_.end() ? std::nullopt : std::optional{found->second};
}

const ItemShape& ShapeTree::held(std::size_t item) {
  auto& held = geometry_[item].held;
  if (!held) {
    held = std::make_unique<ItemShape>(outline_.items[item].shape);
    restore_entities(outline_.items[item], *held);
  }
  return *held;
}

const ItemShape& ShapeTree::item(const std::string& id) {
  const auto position = structure_.index_of(id);
  if (!structure_.items()[position].has_geometry)
    throw GeometryError{fmt::format("item {} has no shapes of its own", id)};
  if (outline_.millimetres == 1) return held(position);
  auto& copy = geometry_[position].in_millimetres;
  if (!copy) copy = std::make_unique<ItemShape>(scaled(outline_.items[position].shape, outline_.millimetres));
  return *copy;
}

std::vector<std::pair<std::size_t, Target>> ShapeTree::partners_of(const TopoDS_Shape& shape) {
  for (; items_in_topology_ < outline_.items.size(); ++items_in_topology_) {
    const auto& shapes = held(items_in_topology_);
    for (const auto kind : target_kinds) {
      for (int i = 1; i <= shapes.all(kind).Extent(); ++i) {
        const auto& sub_shape = shapes.all(kind)(i);
        if (const auto target = shapes.target_of(sub_shape))
          by_topology_.emplace(sub_shape.TShape().get(), std::pair{items_in_topology_, *target});
      }
    }
  }
  std::vector<std::pair<std::size_t, Target>> partners;
  for (auto [it, end] = by_topology_.equal_range(shape.TShape().get()); it != end; ++it)
    partners.push_back(it->second);
  std::ranges::sort(partners);
  return partners;
}

const std::vector<Transform>& ShapeTree::placements_of(std::size_t item) {
  if (placements_.empty()) {
    const auto occurrences = structure_.occurrences();
    placements_.resize(outline_.items.size());
    for (const auto& occurrence : occurrences) placements_[occurrence.item].push_back(occurrence.transform);
    for (const auto& occurrence : occurrences) {
      Transform from_below;
      for (std::size_t step = occurrence.instances.size(); step > 1; --step) {
        from_below = structure_.instances()[occurrence.instances[step - 1]].place.transform() * from_below;
        placements_[occurrence.item].push_back(from_below);
      }
    }
  }
  return placements_[item];
}

bool has_target(const ItemShape& shapes, const Target& target) {
  return shapes.has_entity(target) || (target.index >= 1 && target.index <= shapes.all(target.kind).Extent());
}

TopoDS_Shape scaled(const TopoDS_Shape& shape, double factor) {
  if (factor == 1) return shape;
  TopoDS_Shape copy;
  guarded("scaling a shape", [&] {
    gp_Trsf scaling;
    scaling.SetScale({}, factor);
    copy = BRepBuilderAPI_Transform{shape, scaling, true}.Shape();
  });
  return copy;
}

TopoDS_Shape compound_of(std::span<const TopoDS_Shape> shapes) {
  TopoDS_Compound compound;
  const BRep_Builder builder;
  builder.MakeCompound(compound);
  for (const auto& shape : shapes) builder.Add(compound, shape);
  return compound;
}

TopoDS_Shape without_location(const TopoDS_Shape& shape) {
  return shape.Location().IsIdentity() ? shape : compound_of({&shape, 1});
}

}  // namespace shapemark::xcaf
