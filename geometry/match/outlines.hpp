#pragma once

#include "geometry/match/body.hpp"
#include "geometry/match/groups.hpp"

namespace shapemark::match {

/// The edges, or the vertices, of both bodies.
class Outlines {
 public:
  Outlines(const Body& before, const Body& after, Target::Kind kind, const BRepTools_History* history);

  /// Their fates, once the faces are matched: each goes to what it overlaps, or else to what lies between
  /// the images of its faces.
  [[nodiscard]] std::vector<Fate> fates(const Groups& groups, const gp_Trsf& motion) const;

 private:
  struct Side {
    Side(const Body& whole, Target::Kind kind);
    /// The groups of the faces at a piece, ascending. `Groups::none` stands for those without a match.
    [[nodiscard]] std::vector<int> groups_at(int piece, const std::vector<int>& of_region) const;
    /// The pieces in runs that hang together.
    [[nodiscard]] std::vector<std::vector<int>> chains(const std::vector<int>& members) const;

    const Body& body;
    const TopTools_IndexedMapOfShape& shapes;
    const std::vector<std::vector<int>>& faces_at;
    Pieces pieces;
  };
  void link_chains(Links& links, const std::vector<int>& old_pieces, const std::vector<int>& new_pieces,
                   const gp_Trsf& motion) const;

  Side before_;
  Side after_;
  Links recorded_;
};

}  // namespace shapemark::match
