#include "geometry/match/links.hpp"

#include <algorithm>

#include "geometry/graph/disjoint_sets.hpp"
#include "geometry/match/places.hpp"

namespace shapemark::match {
namespace {

/// Equal areas and centroids leave little but a turn about the centroid, which a few samples show.
constexpr std::size_t confirming_samples = 3;

bool is_covered(const Piece& piece, const Pieces& after, const std::vector<int>& images,
                const gp_Trsf& motion) {
  const auto is_held = [&](const Sample& sample) {
    return std::ranges::any_of(
        images, [&](int image) { return after.holds(image, sample.moved(motion), piece.looseness); });
  };
  return std::ranges::all_of(
      std::span{piece.samples}.first(std::min(confirming_samples, piece.samples.size())), is_held);
}

}  // namespace

void make_set(std::vector<int>& numbers) {
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
}

Links::Links(int old_count, int new_count)
    : images_(old_count), candidates_(old_count), removed_(old_count), sources_(new_count) {}

void Links::add(int old_piece, int new_piece) {
  std::vector<int>& images = images_[old_piece];
  const auto place = std::ranges::lower_bound(images, new_piece);
  if (place != images.end() && *place == new_piece) return;
  images.insert(place, new_piece);
  ++sources_[new_piece];
}

void Links::take_back(int old_piece, int new_piece) {
  sources_[new_piece] -= static_cast<int>(std::erase(images_[old_piece], new_piece));
}

void Links::doubt(int old_piece, const std::vector<int>& candidates) {
  candidates_[old_piece].insert(candidates_[old_piece].end(), candidates.begin(), candidates.end());
  make_set(candidates_[old_piece]);
}

bool Links::empty() const {
  return std::ranges::all_of(sources_, [](int count) { return count == 0; });
}

std::vector<Fate> Links::fates(const Pieces& before, const Pieces& after, const gp_Trsf& motion) const {
  std::vector<Fate> result(before.size());
  DisjointSets sets(before.size() + after.size());
  for (int piece = 0; piece < before.size(); ++piece) {
    if (!candidates_[piece].empty()) result[piece] = {Fate::Kind::ambiguous, candidates_[piece]};
    for (const int image : images_[piece]) sets.join(piece, before.size() + image);
  }
  for (const std::vector<std::size_t>& group : sets.sets()) {
    if (group.size() == 1) continue;
    const std::span old_pieces{group.begin(), std::ranges::lower_bound(group, result.size())};
    Mass old_mass;
    Mass new_mass;
    double looseness = 1;
    for (const int member : group) {
      const Piece& piece = member < before.size() ? before[member] : after[member - before.size()];
      (member < before.size() ? old_mass : new_mass) += piece.mass;
      looseness = std::max(looseness, piece.looseness);
    }
    const int dimensions = before[group.front()].dimensions;
    const bool same =
        same_mass(moved(old_mass, dimensions, motion), new_mass, dimensions, looseness * after.tolerance()) &&
        std::ranges::all_of(
            old_pieces, [&](int piece) { return is_covered(before[piece], after, images_[piece], motion); });
    for (const int piece : old_pieces) {
      const bool merged = std::ranges::any_of(images_[piece], [&](int image) { return sources_[image] > 1; });
      result[piece] = {same ? Fate::Kind::same : Fate::Kind::changed, images_[piece], merged};
    }
  }
  return result;
}

void link_groups(Links& links, const Pieces& before, const std::vector<int>& old_group, const Pieces& after,
                 const std::vector<int>& new_group, const gp_Trsf& motion) {
  const gp_Vec shift{total_mass(before, old_group).centroid.Transformed(motion),
                     total_mass(after, new_group).centroid};
  std::vector<Places::Entry> entries;
  entries.reserve(new_group.size());
  for (const int piece : new_group) entries.emplace_back(piece, after[piece].mass.centroid);
  const Places places{std::move(entries)};
  std::vector<int> partners;
  for (const int piece : old_group) {
    const std::vector<int> near =
        places.contenders(before[piece].mass.centroid.Transformed(motion).Translated(shift));
    if (near.size() == 1) partners.push_back(near.front());
  }
  std::vector<int> distinct = partners;
  make_set(distinct);
  const bool paired = distinct.size() == old_group.size() && distinct.size() == new_group.size();
  for (std::size_t i = 0; i < old_group.size(); ++i) {
    for (const int image : paired ? std::span<const int>{&partners[i], 1} : std::span{new_group})
      links.add(old_group[i], image);
  }
}

}  // namespace shapemark::match
