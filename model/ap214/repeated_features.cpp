#include "model/ap214/repeated_features.hpp"

#include <algorithm>
#include <optional>

#include "model/limits/limits.hpp"
#include "model/records/lookup.hpp"
#include "model/step/topology.hpp"

namespace shapemark::ap214 {
namespace {

/// A vertex of a face, edge or solid, in the unit of its item. In each entity on the way, what bounds it
/// comes before its geometry.
Vector vertex_of(const part21::File& file, part21::Id id) {
  for (std::size_t depth = 0; depth < limits::nesting; ++depth) {
    if (file.is(id, "VERTEX_POINT")) return step::read_vector(file.at(id).attribute("VERTEX_POINT", 0, 1));
    const auto below = file.references_of(id);
    if (below.empty()) break;
    id = below.front();
  }
  return {};
}

class FeatureMover {
 public:
  FeatureMover(const step::Products& products, std::size_t file)
      : products_{products}, structure_{products.structure()}, file_{file}, topology_{products} {}

  /// `target` is its own, or that of an element.
  void move(GeneralFeature& feature, const Target& target) {
    const Item* old = structure_.find(feature.item);
    const std::size_t from = old == nullptr ? structure_.items().size()
                                            : static_cast<std::size_t>(old - structure_.items().data());
    if (old != nullptr && products_.item(from).file != file_) return;
    const auto owners = topology_.owners({target.kind, target.step_id}, file_);
    if (std::ranges::count(owners, from, &step::Owner::item) > 0) return;
    const auto owner = std::ranges::find_if(
        owners, [&](const step::Owner& one) { return products_.item(one.item).is_repeated_geometry; });
    if (owner == owners.end()) return;
    feature.item = structure_.items()[owner->item].id;
    if (old == nullptr) return;
    const auto way = nearest_way(from, owner->item, feature, target);
    if (!way) return;
    if (feature.placement) feature.placement = way->transform.inverse()(*feature.placement);
    if (feature.occurrence.empty()) return;
    for (const std::size_t instance : way->instances)
      feature.occurrence.instances.push_back(structure_.instances()[instance].name);
  }

 private:
  /// Of the places where `from` shows `to`, the one that the feature's placement was measured at.
  std::optional<Occurrence> nearest_way(std::size_t from, std::size_t to, const GeneralFeature& feature,
                                        const Target& target) const {
    constexpr std::size_t most_ways = 100'000;
    const Vector vertex =
        products_.item(to).units.millimetres * vertex_of(products_.file_of(to), target.step_id);
    const Vector origin = feature.placement.value_or(AxisPlacement{}).origin;
    const auto distance = [&](const Occurrence& way) { return norm(way.transform.point(vertex) - origin); };
    std::optional<Occurrence> nearest;
    std::vector<Occurrence> ways{{.item = from}};
    for (std::size_t next = 0; next < ways.size() && ways.size() < most_ways; ++next) {
      const Occurrence way = ways[next];
      if (way.item == to && (!nearest || distance(way) < distance(*nearest))) nearest = way;
      for (const std::size_t position : structure_.components(way.item)) {
        const Instance& instance = structure_.instances()[position];
        if (!products_.item(instance.child).is_repeated_geometry) continue;
        ways.push_back({instance.child, way.instances, way.transform * instance.place.transform()});
        ways.back().instances.push_back(position);
      }
    }
    return nearest;
  }

  const step::Products& products_;
  const ProductStructure& structure_;
  std::size_t file_;
  step::Topology topology_;
};

bool has_repeated_geometry(const step::Products& products) {
  for (std::size_t item = 0; item < products.structure().items().size(); ++item) {
    if (products.item(item).is_repeated_geometry) return true;
  }
  return false;
}

}  // namespace

void move_to_repeated_geometry(const step::Products& products, std::size_t file,
                               std::vector<GeneralFeature>& features) {
  if (!has_repeated_geometry(products)) return;
  FeatureMover mover{products, file};
  const auto by_id = index_by_id(features);
  for (GeneralFeature& feature : features) {
    const GeneralFeature* holder = &feature;
    for (std::size_t depth = 0;
         depth < limits::hierarchy_depth && holder->targets.empty() && !holder->elements.empty(); ++depth)
      holder = by_id.at(holder->elements.front());
    if (!holder->targets.empty()) mover.move(feature, holder->targets.front());
  }
}

}  // namespace shapemark::ap214
