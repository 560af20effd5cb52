#include "plugin/draw/in_world.hpp"

namespace shapemark::draw {

World::World(const xcaf::ShapeTree& tree) : tree_{tree}, by_item_(tree.outline().items.size()) {
  for (const auto& occurrence : tree.structure().occurrences()) {
    TopLoc_Location location;
    for (const auto instance : occurrence.instances)
      location = location * tree.outline().instances[instance].location;
    by_item_[occurrence.item].emplace_back(occurrence, location);
  }
}

TopoDS_Shape World::shape() const {
  std::vector<TopoDS_Shape> shapes;
  for (std::size_t item = 0; item < by_item_.size(); ++item) {
    if (!tree_.structure().items()[item].has_geometry) continue;
    for (const auto& [occurrence, location] : by_item_[item])
      shapes.push_back(tree_.outline().items[item].shape.Moved(location, false));
  }
  return xcaf::compound_of(shapes);
}

std::vector<TopLoc_Location> World::locations_of(const GeneralFeature& feature) const {
  std::vector<TopLoc_Location> locations;
  const auto item = tree_.find_item(feature.item);
  if (!item) return locations;
  for (const auto& [occurrence, location] : by_item_[*item])
    if (tree_.structure().is_at(occurrence, feature.occurrence)) locations.push_back(location);
  return locations;
}

}  // namespace shapemark::draw
