#include "geometry/match/piece.hpp"

#include <algorithm>
#include <cmath>

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>

#include "geometry/surface/coordinates.hpp"

namespace shapemark::match {

Pieces::Pieces(std::vector<std::unique_ptr<Piece>> pieces) : pieces_{std::move(pieces)} {
  Box all;
  std::vector<BoxTree::Entry> entries;
  for (int number = 0; number < size(); ++number) {
    if (pieces_[number]->samples.empty()) continue;
    entries.push_back({pieces_[number]->box, number});
    all.add(pieces_[number]->box);
  }
  tree_ = BoxTree{std::move(entries)};
  constexpr double share_of_size = 1e-4;
  if (all.diagonal() > 0) tolerance_ = std::min(usual_tolerance, share_of_size * all.diagonal());
}

bool Pieces::holds(int number, const Sample& sample, double looseness) const {
  const Piece& piece = *pieces_[number];
  const double tolerance = tolerance_ * std::max(looseness, piece.looseness);
  return !piece.samples.empty() && piece.box.meets(Box::around(sample.point, tolerance)) &&
         piece.holds(sample, tolerance);
}

std::vector<int> Pieces::holding(const Sample& sample, double looseness,
                                 const std::function<bool(int)>& wanted) const {
  std::vector<int> found;
  tree_.search(Box::around(sample.point, tolerance_ * spline_looseness), [&](int number) {
    if (wanted(number) && holds(number, sample, looseness)) found.push_back(number);
  });
  std::ranges::sort(found);
  return found;
}

Mass total_mass(const Pieces& pieces, const std::vector<int>& group) {
  Mass total;
  for (const int piece : group) total += pieces[piece].mass;
  return total;
}

Box box_of(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  if (box.IsVoid()) return {};
  return {to_vector(box.CornerMin()), to_vector(box.CornerMax())};
}

Mass moved(const Mass& mass, int dimensions, const gp_Trsf& motion) {
  return {mass.size * std::pow(std::abs(motion.ScaleFactor()), dimensions),
          mass.centroid.Transformed(motion)};
}

bool same_mass(const Mass& a, const Mass& b, int dimensions, double tolerance) {
  if (a.centroid.Distance(b.centroid) > 2 * tolerance) return false;
  const double boundary = dimensions == 2 ? 4 * std::sqrt(a.size) : 4;
  return dimensions == 0 || std::abs(a.size - b.size) <= boundary * tolerance;
}

}  // namespace shapemark::match
