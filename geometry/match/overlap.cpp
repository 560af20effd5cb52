#include "geometry/match/overlap.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "geometry/measure/forms.hpp"

namespace shapemark::match {
namespace {

/// How much of the old piece lies on the new one, and of the new on the old.
struct Shares {
  double of_old{};
  double of_new{};
  [[nodiscard]] double larger() const { return std::max(of_old, of_new); }
};

class OverlapSearch {
 public:
  OverlapSearch(Links& links, const Pieces& before, const Pieces& after, const gp_Trsf& motion,
                const Admits& admits)
      : links_{links},
        before_{before},
        after_{after},
        motion_{motion},
        admits_{admits},
        has_twin_(after.size()) {}

  void run() {
    for (int piece = 0; piece < before_.size(); ++piece) {
      if (!links_.is_linked(piece) && !before_[piece].samples.empty()) link_twin(piece);
    }
    for (int piece = 0; piece < before_.size(); ++piece) {
      if (!links_.is_linked(piece)) sample_old(piece);
    }
    const gp_Trsf back = motion_.Inverted();
    for (int piece = 0; piece < after_.size(); ++piece) {
      if (!has_twin_[piece] && !links_.is_claimed(piece)) sample_new(piece, back);
    }
    link_shared();
  }

 private:
  [[nodiscard]] bool may_link(int old_piece, int new_piece) const {
    return !(links_.is_removed(old_piece) && links_.is_claimed(new_piece)) && admits_(old_piece, new_piece);
  }

  /// Most pieces of a revision are unchanged, and one sample finds them.
  void link_twin(int number) {
    const Piece& piece = before_[number];
    const std::vector<int> found = after_.holding(piece.samples.front().moved(motion_), piece.looseness,
                                                  [&](int other) { return may_link(number, other); });
    if (found.size() != 1) return;
    const Piece& twin = after_[found.front()];
    const double tolerance = after_.tolerance() * std::max(piece.looseness, twin.looseness);
    if (!same_mass(moved(piece.mass, piece.dimensions, motion_), twin.mass, piece.dimensions, tolerance))
      return;
    links_.add(number, found.front());
    has_twin_[found.front()] = true;
  }

  void sample_old(int number) {
    const Piece& piece = before_[number];
    double contested = 0;
    for (const Sample& sample : piece.samples) {
      const std::vector<int> found = after_.holding(sample.moved(motion_), piece.looseness, [&](int other) {
        return !has_twin_[other] && may_link(number, other);
      });
      for (const int other : found) shares_[{number, other}].of_old += sample.share;
      if (found.size() > 1) contested += sample.share;
    }
    // One sample may fall on the border of two pieces.
    constexpr double most_contested = 0.3;
    if (contested > most_contested) contested_.insert(number);
  }

  void sample_new(int number, const gp_Trsf& back) {
    const Piece& piece = after_[number];
    const auto wanted = [&](int other) { return !links_.is_linked(other) && may_link(other, number); };
    for (const Sample& sample : piece.samples) {
      for (const int other : before_.holding(sample.moved(back), piece.looseness, wanted)) {
        shares_[{other, number}].of_new += sample.share;
      }
    }
  }

  /// A spline that is tangent to a piece stays within the tolerance of it for a little way.
  [[nodiscard]] bool is_mere_touch(const std::pair<int, int>& pair, const Shares& shares) const {
    constexpr double least_share = 0.2;
    return std::max(before_[pair.first].looseness, after_[pair.second].looseness) > 1 &&
           shares.larger() < least_share;
  }

  /// A piece that only grazes a new one, which mostly comes from another, has not become it: its
  /// neighbour has grown into its place. That does not hold where the same geometry is only split anew.
  void link_shared() {
    std::erase_if(shares_, [&](const auto& entry) { return is_mere_touch(entry.first, entry.second); });
    std::vector<double> strongest(after_.size());
    Links all = links_;
    for (const auto& [pair, shares] : shares_) {
      strongest[pair.second] = std::max(strongest[pair.second], shares.larger());
      all.add(pair.first, pair.second);
    }
    constexpr double half = 0.5;
    const auto grazes = [&](const auto& entry) {
      return entry.second.larger() < std::min(half, strongest[entry.first.second]);
    };
    const std::vector<Fate> fates =
        std::ranges::any_of(shares_, grazes) ? all.fates(before_, after_, motion_) : std::vector<Fate>{};
    for (const auto& entry : shares_) {
      const auto [old_piece, new_piece] = entry.first;
      if (contested_.contains(old_piece)) {
        links_.doubt(old_piece, {new_piece});
      } else if (!grazes(entry) || fates[old_piece].kind == Fate::Kind::same) {
        links_.add(old_piece, new_piece);
      }
    }
  }

  Links& links_;
  const Pieces& before_;
  const Pieces& after_;
  const gp_Trsf& motion_;
  const Admits& admits_;
  std::vector<bool> has_twin_;
  std::map<std::pair<int, int>, Shares> shares_;
  std::set<int> contested_;
};

/// A fillet touches the faces beside it, and the fillet of another radius that it replaces.
bool may_share_surface(const AnalyticSurface& a, const AnalyticSurface& b, double scale, double tolerance) {
  if (a.form.index() == 0 || b.form.index() == 0 || a.recovered || b.recovered) return true;
  return a.form.index() == b.form.index() && std::abs(scale * measure::blend_radius(a).value_or(0) -
                                                      measure::blend_radius(b).value_or(0)) <= tolerance;
}

}  // namespace

void link_overlaps(Links& links, const Pieces& before, const Pieces& after, const gp_Trsf& motion,
                   const Admits& admits) {
  OverlapSearch{links, before, after, motion, admits}.run();
}

void link_overlapping_faces(Links& links, const Body& before, const Body& after, const gp_Trsf& motion) {
  const Admits same_surface = [&](int old_face, int new_face) {
    return may_share_surface(before.index.surface(old_face), after.index.surface(new_face),
                             std::abs(motion.ScaleFactor()), after.faces.tolerance());
  };
  Links first = links;
  link_overlaps(first, before.faces, after.faces, motion, same_surface);
  std::vector<bool> in_doubt(before.faces.size());
  std::set<std::pair<int, int>> solid_pairs;
  std::set<int> placed_solids;
  for (int face = 0; face < before.faces.size(); ++face) {
    in_doubt[face] = first.is_in_doubt(face);
    for (const int image : first.images(face)) {
      solid_pairs.emplace(before.solid_of_face[face], after.solid_of_face[image]);
      placed_solids.insert(before.solid_of_face[face]);
    }
  }
  if (std::ranges::count(in_doubt, true) == 0) {
    links = std::move(first);
    return;
  }
  // Solids that coincide entirely can only go by their order.
  const bool same_order =
      before.solids.Extent() == after.solids.Extent() && before.faces.size() == after.faces.size();
  link_overlaps(links, before.faces, after.faces, motion, [&](int old_face, int new_face) {
    const std::pair solids{before.solid_of_face[old_face], after.solid_of_face[new_face]};
    const bool own_solid = placed_solids.contains(solids.first)
                               ? solid_pairs.contains(solids)
                               : !same_order || solids.first == solids.second;
    return (!in_doubt[old_face] || own_solid) && same_surface(old_face, new_face);
  });
}

}  // namespace shapemark::match
