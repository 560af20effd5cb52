#include "geometry/match/history.hpp"

#include <algorithm>

#include <BRepTools_History.hxx>

#include "geometry/match/motions.hpp"

namespace shapemark::match {
namespace {

/// Whether these are the same shapes under other locations, as a move without a copy leaves them.
bool is_relocated(const TopTools_IndexedMapOfShape& before, const TopTools_IndexedMapOfShape& after) {
  if (before.Extent() != after.Extent()) return false;
  for (int number = 1; number <= before.Extent(); ++number) {
    if (!before(number).IsPartner(after(number))) return false;
  }
  return true;
}

}  // namespace

Links recorded_links(const TopTools_IndexedMapOfShape& before, const TopTools_IndexedMapOfShape& after,
                     const BRepTools_History* history) {
  Links links{before.Extent(), after.Extent()};
  const bool relocated = is_relocated(before, after);
  for (int number = 0; number < before.Extent(); ++number) {
    const TopoDS_Shape& shape = before(number + 1);
    // Each map has one kind of shape, so what an edge generates as a face is not found.
    const auto link = [&](const TopoDS_Shape& image) {
      if (const int found = after.FindIndex(image); found != 0) links.add(number, found - 1);
    };
    link(shape);
    if (relocated && !links.is_linked(number)) links.add(number, number);
    if (history == nullptr) continue;
    for (const TopoDS_Shape& image : history->Modified(shape)) link(image);
    // Drafts and offsets record the successor of a face as generated.
    if (!links.is_linked(number) && shape.ShapeType() == TopAbs_FACE) {
      for (const TopoDS_Shape& image : history->Generated(shape)) link(image);
    }
    if (!links.is_linked(number) && history->IsRemoved(shape)) links.mark_removed(number);
  }
  return links;
}

gp_Trsf common_motion(const Links& faces, const Body& before, const Body& after) {
  std::vector<int> linked = largest_faces(before, before.faces.size());
  std::erase_if(linked, [&](int face) { return !faces.is_linked(face); });
  const auto followers = [&](const gp_Trsf& motion) {
    return std::ranges::count_if(linked, [&](int face) {
      return built_alike(before.patch(face), after.patch(faces.images(face).front()), motion,
                         after.faces.tolerance());
    });
  };
  const auto is_most = [&](const gp_Trsf& motion) { return 2 * followers(motion) > std::ssize(linked); };
  constexpr std::size_t faces_tried = 8;
  std::vector candidates{gp_Trsf{}};
  for (const int face : std::span{linked}.first(std::min(linked.size(), faces_tried))) {
    std::ranges::copy(construction_motions(before.patch(face), after.patch(faces.images(face).front())),
                      std::back_inserter(candidates));
  }
  const gp_Trsf best = *std::ranges::max_element(candidates, {}, followers);
  return is_most(best) ? best : gp_Trsf{};
}

}  // namespace shapemark::match
