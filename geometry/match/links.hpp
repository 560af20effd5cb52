#pragma once

#include <vector>

#include "geometry/match/correspondence.hpp"
#include "geometry/match/piece.hpp"

namespace shapemark::match {

/// What is known so far of the old and new pieces of one kind.
class Links {
 public:
  Links(int old_count, int new_count);

  void add(int old_piece, int new_piece);
  void take_back(int old_piece, int new_piece);
  /// The old piece stays without images, and is ambiguous between these.
  void doubt(int old_piece, const std::vector<int>& candidates);
  /// A history says that the old piece is gone, so no look-alike may take its place.
  void mark_removed(int old_piece) { removed_[old_piece] = true; }

  [[nodiscard]] const std::vector<int>& images(int old_piece) const { return images_[old_piece]; }
  [[nodiscard]] bool is_linked(int old_piece) const { return !images_[old_piece].empty(); }
  [[nodiscard]] bool is_removed(int old_piece) const { return removed_[old_piece]; }
  /// Nothing has been said about the old piece.
  [[nodiscard]] bool is_open(int old_piece) const {
    return !is_linked(old_piece) && !removed_[old_piece] && candidates_[old_piece].empty();
  }
  [[nodiscard]] bool is_in_doubt(int old_piece) const { return !candidates_[old_piece].empty(); }
  [[nodiscard]] bool is_claimed(int new_piece) const { return sources_[new_piece] > 0; }
  [[nodiscard]] bool empty() const;

  /// Tells what is the same, after `motion`, from what changed.
  [[nodiscard]] std::vector<Fate> fates(const Pieces& before, const Pieces& after,
                                        const gp_Trsf& motion) const;

 private:
  std::vector<std::vector<int>> images_;
  std::vector<std::vector<int>> candidates_;
  std::vector<bool> removed_;
  std::vector<int> sources_;
};

/// Links pieces that became others together: one to one where they clearly pair off by their places in
/// the group, and otherwise each to all.
void link_groups(Links& links, const Pieces& before, const std::vector<int>& old_group, const Pieces& after,
                 const std::vector<int>& new_group, const gp_Trsf& motion);

/// Sorts numbers and drops repeats.
void make_set(std::vector<int>& numbers);

}  // namespace shapemark::match
