#include "geometry/recognize/cut_search.hpp"

#include <numeric>
#include <set>
#include <tuple>

#include "geometry/recognize/region.hpp"
#include "geometry/surface/alignment.hpp"

namespace shapemark::recognition {
namespace {

constexpr int most_fragments_seen = 60;
constexpr std::size_t most_partners = 8;
constexpr int most_trials = 60;

BoxIndex fragment_boxes(const Workpiece& piece, const std::vector<Fragment>& fragments) {
  std::vector<Bnd_Box> boxes(fragments.size());
  for (std::size_t i = 0; i < fragments.size(); ++i) {
    for (const FaceId id : fragments[i].faces) boxes[i].Add(outline_box(piece.graph(), id));
  }
  return BoxIndex{boxes};
}

Fragment joined(Fragment a, const Fragment& b) {
  append(a.faces, b.faces);
  std::ranges::sort(a.faces);
  return a;
}

class CutSearch {
 public:
  CutSearch(const Workpiece& piece, std::vector<Fragment> fragments)
      : piece_{piece}, graph_{piece.graph()}, clearance_{piece}, fragments_{std::move(fragments)} {
    for (const Fragment& fragment : fragments_) fronts_.emplace_back(piece_, fragment.with_floor());
  }

  /// Joins fragments that continue each other's surfaces across a gap.
  void mend() {
    const BoxIndex index = fragment_boxes(piece_, fragments_);
    std::vector<std::size_t> order(fragments_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{},
                             [&](std::size_t i) { return fragments_[i].faces.size(); });
    for (const std::size_t seed : order) {
      while (!fragments_[seed].faces.empty() && absorb_partners(index, seed)) {
      }
    }
  }

  [[nodiscard]] std::vector<Cut> cuts() {
    const BoxIndex index = fragment_boxes(piece_, fragments_);
    for (std::size_t seed = 0; seed < fragments_.size(); ++seed) {
      if (fragments_[seed].faces.empty()) continue;
      std::vector<std::size_t> partners = partners_of(index, seed);
      partners.resize(std::min(partners.size(), most_partners));
      int trials = most_trials;
      extend(fragments_[seed], {seed}, partners, trials);
    }
    return std::move(cuts_);
  }

 private:
  [[nodiscard]] gp_Pnt centre_of(const Fragment& fragment) const {
    return piece_.face(fragment.faces.front()).centre;
  }

  [[nodiscard]] bool face_each_other(std::size_t a, std::size_t b) const {
    return fragments_[a].shared_floor == fragments_[b].shared_floor &&
           fronts_[a].holds(fragments_[b].faces) && fronts_[b].holds(fragments_[a].faces);
  }

  /// The nearest fragments that could be of one convex cut with `seed`.
  [[nodiscard]] std::vector<std::size_t> partners_of(const BoxIndex& index, std::size_t seed) const {
    std::vector<std::size_t> partners;
    int seen = 0;
    index.search(
        centre_of(fragments_[seed]),
        [&](const gp_XYZ& low, const gp_XYZ& high) { return fronts_[seed].may_meet(low, high, false); },
        [&](std::size_t other) {
          if (other == seed || fragments_[other].faces.empty()) return true;
          if (face_each_other(seed, other)) partners.push_back(other);
          return ++seen < most_fragments_seen;
        });
    return partners;
  }

  [[nodiscard]] bool share_surface(const Fragment& a, const Fragment& b) const {
    const auto carrier = [&](FaceId id) { return piece_.face(id).carrier; };
    return std::ranges::find_first_of(a.faces, b.faces, {}, carrier, carrier) != a.faces.end();
  }

  /// Whether the prism is clear between its faces.
  [[nodiscard]] bool is_clear_within(const Fragment& fragment, const Prism& prism) const {
    Region region{piece_, fragment.with_floor()};
    std::vector<gp_Dir> directions{prism.axis, prism.axis.Reversed()};
    if (prism.walls.back().turn > M_PI - smooth_angle || prism.section == Section::hexagon ||
        prism.section == Section::obround) {
      const gp_Dir across = prism.axis ^ prism.opening();
      directions.insert(directions.end(), {prism.opening(), across, across.Reversed()});
      for (const Wall& wall : prism.walls) directions.push_back(wall.normal);
    }
    for (const gp_Dir& direction : directions)
      region.limit(direction, extent(graph_, fragment.faces, direction).high);
    return clearance_.is_clear(region, centre_of(fragment));
  }

  /// Equal windows in the far walls of a housing are two passages, not one.
  [[nodiscard]] bool are_far_apart(const Fragment& a, const Fragment& b, const Prism& prism) const {
    const Interval first = extent(graph_, a.faces, prism.axis);
    const Interval second = extent(graph_, b.faces, prism.axis);
    const bool both_whole = std::min(a.faces.size(), b.faces.size()) >= prism.walls.size();
    const double width = extent(graph_, a.faces, prism.walls.front().normal).length();
    return prism.is_closed() && prism.floor.empty() && both_whole &&
           -first.overlap(second) > first.length() + second.length() + width;
  }

  bool absorb_partners(const BoxIndex& index, std::size_t seed) {
    bool grew = false;
    for (const std::size_t other : partners_of(index, seed)) {
      if (!share_surface(fragments_[seed], fragments_[other]) || !face_each_other(seed, other)) continue;
      Fragment whole = joined(fragments_[seed], fragments_[other]);
      const std::vector<Prism> prisms = prisms_of(piece_, whole.with_floor());
      // Two pieces of one plane and nothing else are no evidence of a cut.
      if (prisms.empty() || prisms[0].section == Section::flat ||
          are_far_apart(fragments_[seed], fragments_[other], prisms[0]) ||
          !is_clear_within(whole, prisms[0])) {
        continue;
      }
      fronts_[seed] = Region{piece_, whole.with_floor()};
      fragments_[seed] = std::move(whole);
      fragments_[other].faces.clear();
      grew = true;
    }
    return grew;
  }

  /// Keeps a cut that is clear and has a section with a name, as it is or without the walls that back it.
  void consider(Cut cut) {
    const Prism whole = cut.prisms.front();
    std::vector<Prism> open;
    for (const Prism& prism : cut.prisms) {
      if (open.empty() && !cut.pieced) open = prisms_of(piece_, without_backing(piece_, prism));
      std::erase_if(open, [](const Prism& rest) { return !rest.is_named() || rest.is_closed(); });
    }
    const bool is_backed = !open.empty();
    if (is_backed) cut.prisms = std::move(open);
    if (!cut.prisms.front().is_named() || !tried_.insert(cut.faces).second || !is_clear_within(cut, whole))
      return;
    cut.clear_throughout = is_backed || clearance_.is_clear(Region{piece_, cut.with_floor()}, centre_of(cut));
    cuts_.push_back(std::move(cut));
  }

  /// Tries `whole`, which is made of `members`, and then with each further one of `partners`.
  void extend(const Fragment& whole, const std::vector<std::size_t>& members,
              std::span<const std::size_t> partners, int& trials) {
    Cut cut{whole, prisms_of(piece_, whole.with_floor())};
    cut.pieced = members.size() > 1;
    if (cut.prisms.empty() || (cut.pieced && are_far_apart(fragments_[members.front()],
                                                           fragments_[members.back()], cut.prisms.front())))
      return;
    consider(std::move(cut));
    for (std::size_t i = 0; i < partners.size() && --trials > 0; ++i) {
      if (!std::ranges::all_of(members,
                               [&](std::size_t member) { return face_each_other(member, partners[i]); }))
        continue;
      std::vector<std::size_t> more = members;
      more.push_back(partners[i]);
      extend(joined(whole, fragments_[partners[i]]), more, partners.subspan(i + 1), trials);
    }
  }

  const Workpiece& piece_;
  const FaceGraph& graph_;
  Clearance clearance_;
  std::vector<Fragment> fragments_;  ///< One that has been absorbed has no faces.
  std::vector<Region> fronts_;
  std::set<std::vector<FaceId>> tried_;
  std::vector<Cut> cuts_;
};

auto conviction(const Cut& cut) {
  const Prism& prism = cut.prisms.front();
  return std::tuple{cut.clear_throughout || prism.is_closed(),
                    prism.walls.size() + (prism.floor.empty() ? 0 : 1), cut.faces.size()};
}

}  // namespace

std::vector<Cut> possible_cuts(const Workpiece& piece, std::vector<Fragment> fragments) {
  if (fragments.empty()) return {};
  CutSearch search{piece, std::move(fragments)};
  search.mend();
  std::vector<Cut> cuts = search.cuts();
  std::ranges::stable_sort(cuts, std::greater{}, conviction);
  return cuts;
}

}  // namespace shapemark::recognition
