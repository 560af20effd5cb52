#include "geometry/graph/box_index.hpp"

#include <algorithm>
#include <queue>

#include <BVH_BoxSet.hxx>
#include <BVH_LinearBuilder.hxx>
#include <BVH_Tools.hxx>

namespace shapemark {
namespace {

using BoxSet = BVH_BoxSet<double, 3, std::size_t>;
constexpr int boxes_per_leaf = 4;

BVH_Vec3d to_bvh(const gp_Pnt& point) {
  return BVH_Vec3d{point.X(), point.Y(), point.Z()};
}

gp_XYZ from_bvh(const BVH_Vec3d& point) {
  return {point.x(), point.y(), point.z()};
}

/// A node of the tree, or one of the boxes, that is still to be looked at.
struct Pending {
  double square_distance{};
  bool is_node{};
  int number{};
  auto operator<=>(const Pending&) const = default;
};

}  // namespace

struct BoxIndex::Tree {
  BoxSet boxes{new BVH_LinearBuilder<double, 3>{boxes_per_leaf, BVH_Constants_MaxTreeDepth}};
  opencascade::handle<BVH_Tree<double, 3>> nodes;
};

BoxIndex::BoxIndex(std::span<const Bnd_Box> boxes) {
  auto tree = std::make_shared<Tree>();
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    if (!boxes[i].IsVoid()) tree->boxes.Add(i, {to_bvh(boxes[i].CornerMin()), to_bvh(boxes[i].CornerMax())});
  }
  if (tree->boxes.Size() == 0) return;
  tree->boxes.Build();
  tree->nodes = tree->boxes.BVH();
  tree_ = std::move(tree);
}

void BoxIndex::search(const gp_Pnt& point, const Filter& filter,
                      const std::function<bool(std::size_t)>& visit) const {
  if (!tree_) return;
  const auto& nodes = *tree_->nodes;
  std::priority_queue<Pending, std::vector<Pending>, std::greater<>> pending;
  const auto offer = [&](const BVH_Vec3d& low, const BVH_Vec3d& high, bool is_node, int number) {
    if (!filter(from_bvh(low), from_bvh(high))) return;
    pending.push({BVH_Tools<double, 3>::PointBoxSquareDistance(to_bvh(point), low, high), is_node, number});
  };
  const auto offer_node = [&](int node) { offer(nodes.MinPoint(node), nodes.MaxPoint(node), true, node); };
  offer_node(0);
  while (!pending.empty()) {
    const Pending next = pending.top();
    pending.pop();
    if (!next.is_node) {
      if (!visit(tree_->boxes.Element(next.number))) return;
    } else if (nodes.IsOuter(next.number)) {
      for (int i = nodes.BegPrimitive(next.number); i <= nodes.EndPrimitive(next.number); ++i) {
        const auto box = tree_->boxes.Box(i);
        offer(box.CornerMin(), box.CornerMax(), false, i);
      }
    } else {
      offer_node(nodes.Child<0>(next.number));
      offer_node(nodes.Child<1>(next.number));
    }
  }
}

std::vector<std::size_t> BoxIndex::overlapping(const Bnd_Box& box) const {
  std::vector<std::size_t> found;
  if (box.IsVoid()) return found;
  const gp_Pnt least = box.CornerMin();
  const gp_Pnt most = box.CornerMax();
  const auto overlaps = [&](const gp_XYZ& low, const gp_XYZ& high) {
    return low.X() <= most.X() && low.Y() <= most.Y() && low.Z() <= most.Z() && high.X() >= least.X() &&
           high.Y() >= least.Y() && high.Z() >= least.Z();
  };
  search(least, overlaps, [&](std::size_t i) {
    found.push_back(i);
    return true;
  });
  std::ranges::sort(found);
  return found;
}

}  // namespace shapemark
