#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Shape.hxx>

#include <shapemark/errors.hpp>
#include <shapemark/feature.hpp>

namespace shapemark {

class IndexedShape;

/// The shapes of one item, in its own space and in mm, and the way between them and targets.
/// One entity of a STEP file may have become several shapes.
class ItemShape {
 public:
  explicit ItemShape(const TopoDS_Shape& shape);

  /// Notes that `sub_shape`, wherever the item has placed it, came from entity `step_id`.
  void set_entity(const TopoDS_Shape& sub_shape, std::uint64_t step_id);

  [[nodiscard]] const TopoDS_Shape& shape() const { return shape_; }
  /// Its sub-shapes of one kind in the kernel's order, oriented as they are in the shape.
  [[nodiscard]] const TopTools_IndexedMapOfShape& all(Target::Kind kind) const;
  /// Which of its sub-shapes touch. It is worked out on first use, and kept.
  [[nodiscard]] const IndexedShape& indexed() const;
  [[nodiscard]] bool has_entity(const Target& target) const;
  /// The target for a sub-shape, with its index and, if it has one, its entity number.
  [[nodiscard]] std::optional<Target> target_of(const TopoDS_Shape& sub_shape) const;
  /// One target per entity and per shape that has none, in the kernel's order.
  [[nodiscard]] std::vector<Target> targets(Target::Kind kind) const;
  /// Each pair of an entity and a sub-shape, in an order in which `set_entity` would make them again.
  [[nodiscard]] std::vector<Target> ties() const;
  /// The shapes that targets name, each once: by entity number where there is one, else by index.
  /// Throws GeometryError for a target that the kernel built no shape for.
  [[nodiscard]] std::vector<TopoDS_Shape> shapes_of(std::span<const Target> targets) const;

 private:
  struct SubShapes {
    TopTools_IndexedMapOfShape shapes;
    std::vector<std::uint64_t> entities;
    std::unordered_multimap<const void*, int> by_topology;
    std::unordered_map<std::uint64_t, std::vector<int>> by_entity;
  };

  TopoDS_Shape shape_;
  std::array<SubShapes, 4> kinds_;
  mutable std::shared_ptr<const IndexedShape> indexed_;
};

/// The kernel's name for a kind of target, and back.
[[nodiscard]] TopAbs_ShapeEnum shape_type(Target::Kind kind);
[[nodiscard]] std::optional<Target::Kind> target_kind(TopAbs_ShapeEnum type);

[[nodiscard]] inline bool is_edge_or_vertex(const Target& target) {
  return target.kind == Target::Kind::edge || target.kind == Target::Kind::vertex;
}

/// The geometry of a model, built on demand and kept. It is not for use from several threads.
class ShapeSource {
 public:
  virtual ~ShapeSource() = default;

  /// The item's own shapes, without those of its components.
  /// Throws GeometryError, with the cause, if it has none that the kernel can build.
  [[nodiscard]] virtual const ItemShape& item(const std::string& id) = 0;
  /// The same faster, for work that needs the indices only of faces and solids: edges and vertices may come
  /// in another order. It need not share any shape with `item`.
  [[nodiscard]] virtual const ItemShape& by_faces(const std::string& id) { return item(id); }
  /// Does the work of `item` for these items ahead, on all cores where it can.
  virtual void prepare_items(std::span<const std::string> /*ids*/) {}
  /// Does the work of `by_faces` for these items ahead, on up to `threads` threads (0 for all cores).
  /// Throws Cancelled if `progress` says to stop. Failures wait until the item is asked for.
  virtual void prepare(std::span<const std::string> /*ids*/, const Progress& /*progress*/ = {},
                       unsigned /*threads*/ = 0) {}
  /// At least the solids or shells of the item that hold `targets`, which can be much cheaper than the
  /// whole item. Indices in the result need not be the item's.
  [[nodiscard]] virtual const ItemShape& around(const std::string& id, std::span<const Target> /*targets*/) {
    return item(id);
  }
  /// Frees the items that are cheap to build again, if they have more than `most_faces`, at some 5 kB each.
  /// References to them end.
  virtual void release(std::size_t /*most_faces*/) {}
};

}  // namespace shapemark
