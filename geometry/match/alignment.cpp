#include "geometry/match/alignment.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "geometry/match/motions.hpp"
#include "geometry/match/overlap.hpp"

namespace shapemark::match {
namespace {

constexpr int probe_count = 24;
constexpr std::size_t most_full_trials = 64;
constexpr std::size_t most_alignments = 12;
/// One explanation is clearly worse than another if it scores less than this share of it.
constexpr double clearly_worse = 0.75;

/// How much of the two bodies a motion explains.
struct Fit {
  Alignment alignment;
  std::vector<bool> same;  ///< By old region.
  int same_count{};
  int old_linked{};
  int new_linked{};
  int alike{};  ///< Old regions whose construction frames land on those of their images.

  [[nodiscard]] int score() const { return old_linked + new_linked + 2 * same_count; }
};

Fit fit_of(const Body& before, const Body& after, const gp_Trsf& motion) {
  Fit fit{{motion, Links{before.faces.size(), after.faces.size()}}};
  Links& links = fit.alignment.faces;
  link_overlapping_faces(links, before, after, motion);
  const std::vector<Fate> fates = links.fates(before.faces, after.faces, motion);
  const auto is_alike = [&](int face) {
    return std::ranges::any_of(links.images(face), [&](int image) {
      return built_alike(before.patch(face), after.patch(image), motion, after.faces.tolerance());
    });
  };
  for (const Region& region : before.regions) {
    fit.same.push_back(
        std::ranges::all_of(region.faces, [&](int face) { return fates[face].kind == Fate::Kind::same; }));
    fit.same_count += fit.same.back() ? 1 : 0;
    fit.old_linked +=
        std::ranges::any_of(region.faces, [&](int face) { return fates[face].kind != Fate::Kind::lost; }) ? 1
                                                                                                          : 0;
    fit.alike += std::ranges::any_of(region.faces, is_alike) ? 1 : 0;
  }
  for (const Region& region : after.regions) {
    fit.new_linked +=
        std::ranges::any_of(region.faces, [&](int face) { return links.is_claimed(face); }) ? 1 : 0;
  }
  return fit;
}

/// How many of a few regions, spread over the body, land on the other. It gives up once `needed` is out of
/// reach.
int probe(const Body& from, const Body& onto, const gp_Trsf& motion, int needed) {
  const int probes = std::min(probe_count, from.region_count());
  int hits = 0;
  for (int i = 0; i < probes && hits + probes - i >= needed; ++i) {
    const Piece& face =
        from.faces[from.regions[static_cast<std::size_t>(i) * from.regions.size() / probes].faces.front()];
    const auto lands = [&](const Sample& sample) {
      return !onto.faces.holding(sample.moved(motion), face.looseness, [](int) { return true; }).empty();
    };
    if (std::ranges::any_of(std::span{face.samples}.first(std::min<std::size_t>(2, face.samples.size())),
                            lands))
      ++hits;
  }
  return hits;
}

/// Equal for motions that are the same but for noise, nearly always.
std::array<long long, 12> fingerprint(const gp_Trsf& motion) {
  constexpr double cell = 1e-4;
  constexpr double off_round_values = 0.37;
  std::array<long long, 12> print{};
  for (int i = 0; i < 12; ++i)
    print.at(i) = std::llround(motion.Value(i / 4 + 1, i % 4 + 1) / cell + off_round_values);
  return print;
}

/// The candidates that are worth a full trial, the most promising first.
std::vector<gp_Trsf> promising_motions(const Body& before, const Body& after) {
  const bool forward = before.regions.size() <= after.regions.size();
  const int probes = std::min({probe_count, before.region_count(), after.region_count()});
  std::set seen{fingerprint(gp_Trsf{})};
  std::vector<std::pair<int, gp_Trsf>> ranked;
  int needed = (probes + 2) / 3;
  for (const gp_Trsf& motion : candidate_motions(before, after)) {
    if (!seen.insert(fingerprint(motion)).second) continue;
    const int hits =
        forward ? probe(before, after, motion, needed) : probe(after, before, motion.Inverted(), needed);
    ranked.emplace_back(hits, motion);
    needed = std::max(needed, static_cast<int>(clearly_worse * hits));
  }
  std::ranges::stable_sort(ranked, std::greater{}, [](const auto& entry) { return entry.first; });
  std::vector<gp_Trsf> motions;
  for (const auto& [hits, motion] : ranked) {
    if (hits >= needed && motions.size() < most_full_trials) motions.push_back(motion);
  }
  return motions;
}

/// Decides whether a motion is a better explanation than that the part stayed where it was.
struct Judge {
  const Fit& stay;
  int old_regions{};
  int new_regions{};

  [[nodiscard]] bool is_most(int count) const { return 2 * count > std::min(old_regions, new_regions); }
  [[nodiscard]] bool is_complete(const Fit& fit) const {
    return fit.same_count == old_regions && fit.new_linked == new_regions;
  }

  [[nodiscard]] bool prefers(const Fit& fit) const {
    if (fit.score() <= stay.score() || !is_most(fit.old_linked)) return false;
    // A face that is still exactly in its place shows that only others moved.
    for (int region = 0; region < old_regions; ++region) {
      if (stay.same[region] && !fit.same[region]) return false;
    }
    // One congruent face is any box that was stretched.
    const bool has_congruent_faces = fit.same_count >= std::min(2, old_regions);
    if (is_most(fit.alike)) return has_congruent_faces || !is_most(stay.old_linked);
    return has_congruent_faces && (stay.score() < clearly_worse * fit.score() ||
                                   (is_complete(fit) && stay.old_linked + 1 < old_regions));
  }
};

/// 3 for no turn, down to -1 for half a turn; mirror images come after all turns.
double straightness(const Fit& fit) {
  const gp_Trsf& motion = fit.alignment.motion;
  constexpr double mirror_penalty = 10;
  const double trace =
      (motion.Value(1, 1) + motion.Value(2, 2) + motion.Value(3, 3)) / std::abs(motion.ScaleFactor());
  return motion.IsNegative() ? trace - mirror_penalty : trace;
}

/// Of equally good fits, a shift is believed before a turn, and a turn before a mirror image.
std::vector<Alignment> best_of(std::vector<Fit> fits) {
  const int best = std::ranges::max_element(fits, {}, &Fit::score)->score();
  std::erase_if(fits, [&](const Fit& fit) { return fit.score() + 1 < best; });
  std::ranges::stable_sort(fits, std::greater{}, straightness);
  constexpr double unturned = 3 - 1e-9;
  const bool shifted = straightness(fits.front()) > unturned;
  const bool mirrored = fits.front().alignment.motion.IsNegative();
  std::vector<Alignment> alignments;
  for (Fit& fit : fits) {
    const bool as_likely =
        shifted ? straightness(fit) > unturned : fit.alignment.motion.IsNegative() == mirrored;
    if (as_likely && alignments.size() < most_alignments) alignments.push_back(std::move(fit.alignment));
  }
  return alignments;
}

}  // namespace

std::vector<Alignment> align(const Body& before, const Body& after) {
  const Fit stay = fit_of(before, after, {});
  const Judge judge{stay, before.region_count(), after.region_count()};
  const bool all_in_place = stay.old_linked == judge.old_regions && judge.is_most(stay.same_count);
  if (all_in_place || judge.is_most(stay.alike)) return {stay.alignment};
  std::vector<Fit> fits;
  for (const gp_Trsf& motion : promising_motions(before, after)) {
    Fit fit = fit_of(before, after, motion);
    if (!judge.prefers(fit)) continue;
    if (judge.is_most(fit.alike)) return {std::move(fit.alignment)};
    fits.push_back(std::move(fit));
  }
  if (fits.empty()) return {stay.alignment};
  return best_of(std::move(fits));
}

}  // namespace shapemark::match
