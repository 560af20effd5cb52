#include "geometry/match/outlines.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include <TopExp_Explorer.hxx>

#include "geometry/graph/disjoint_sets.hpp"
#include "geometry/match/history.hpp"
#include "geometry/match/overlap.hpp"
#include "geometry/match/places.hpp"
#include "geometry/match/strand.hpp"

namespace shapemark::match {
namespace {

std::vector<Places::Entry> chain_centroids(const Pieces& pieces, const std::vector<std::vector<int>>& chains,
                                           const gp_Trsf& motion) {
  std::vector<Places::Entry> entries;
  entries.reserve(chains.size());
  for (const std::vector<int>& chain : chains) {
    entries.emplace_back(entries.size(), total_mass(pieces, chain).centroid.Transformed(motion));
  }
  return entries;
}

}  // namespace

Outlines::Side::Side(const Body& whole, Target::Kind kind)
    : body{whole},
      shapes{kind == Target::Kind::edge ? whole.index.edges : whole.index.vertices},
      faces_at{kind == Target::Kind::edge ? whole.index.faces_of_edge : whole.index.faces_of_vertex},
      pieces{strands_of(shapes)} {}

std::vector<int> Outlines::Side::groups_at(int piece, const std::vector<int>& of_region) const {
  std::vector<int> groups;
  for (const int face : faces_at[piece]) groups.push_back(of_region[body.region_of_face[face]]);
  make_set(groups);
  return groups;
}

std::vector<std::vector<int>> Outlines::Side::chains(const std::vector<int>& members) const {
  DisjointSets sets{members.size()};
  std::unordered_map<int, int> first_at_vertex;
  for (int i = 0; i < std::ssize(members); ++i) {
    for (TopExp_Explorer it{shapes(members[i] + 1), TopAbs_VERTEX}; it.More(); it.Next()) {
      sets.join(i, first_at_vertex.try_emplace(body.index.vertices.FindIndex(it.Current()), i).first->second);
    }
  }
  std::vector<std::vector<int>> result;
  for (const std::vector<std::size_t>& positions : sets.sets()) {
    result.emplace_back();
    for (const std::size_t position : positions) result.back().push_back(members[position]);
  }
  return result;
}

Outlines::Outlines(const Body& before, const Body& after, Target::Kind kind, const BRepTools_History* history)
    : before_{before, kind},
      after_{after, kind},
      recorded_{recorded_links(before_.shapes, after_.shapes, history)} {}

std::vector<Fate> Outlines::fates(const Groups& groups, const gp_Trsf& motion) const {
  // Where two solids touch, their edges coincide and only their faces tell them apart.
  const Admits shares_a_face = [&](int old_piece, int new_piece) {
    if (before_.pieces[old_piece].dimensions != after_.pieces[new_piece].dimensions) return false;
    const std::vector<int> others = after_.groups_at(new_piece, groups.of_new);
    const std::vector<int> own = before_.groups_at(old_piece, groups.of_old);
    return (own.empty() && others.empty()) || std::ranges::any_of(own, [&](int group) {
             return group != Groups::none && std::ranges::binary_search(others, group);
           });
  };
  Links first = recorded_;
  link_overlaps(first, before_.pieces, after_.pieces, motion, shares_a_face);
  Links links = recorded_;
  link_overlaps(links, before_.pieces, after_.pieces, motion, [&](int old_piece, int new_piece) {
    return shares_a_face(old_piece, new_piece) &&
           (!first.is_in_doubt(old_piece) ||
            before_.groups_at(old_piece, groups.of_old) == after_.groups_at(new_piece, groups.of_new));
  });
  std::map<std::vector<int>, std::pair<std::vector<int>, std::vector<int>>> between;
  for (int piece = 0; piece < before_.pieces.size(); ++piece) {
    if (links.is_open(piece)) between[before_.groups_at(piece, groups.of_old)].first.push_back(piece);
  }
  for (int piece = 0; piece < after_.pieces.size(); ++piece) {
    if (!links.is_claimed(piece)) between[after_.groups_at(piece, groups.of_new)].second.push_back(piece);
  }
  for (const auto& [faces, pieces] : between) {
    if (faces.empty() || faces.front() == Groups::none || pieces.first.empty() || pieces.second.empty())
      continue;
    link_chains(links, pieces.first, pieces.second, motion);
  }
  return links.fates(before_.pieces, after_.pieces, motion);
}

void Outlines::link_chains(Links& links, const std::vector<int>& old_pieces,
                           const std::vector<int>& new_pieces, const gp_Trsf& motion) const {
  const std::vector<std::vector<int>> old_chains = before_.chains(old_pieces);
  const std::vector<std::vector<int>> new_chains = after_.chains(new_pieces);
  const auto old_centroids = chain_centroids(before_.pieces, old_chains, motion);
  const auto new_centroids = chain_centroids(after_.pieces, new_chains, {});
  const Places old_places{old_centroids};
  const Places new_places{new_centroids};
  const auto sources_of = [&](int new_chain) {
    return old_places.contenders(new_centroids[new_chain].second);
  };
  for (int chain = 0; chain < std::ssize(old_chains); ++chain) {
    const std::vector<int> near = new_places.contenders(old_centroids[chain].second);
    if (near.size() == 1 && sources_of(near.front()) == std::vector{chain}) {
      link_groups(links, before_.pieces, old_chains[chain], after_.pieces, new_chains[near.front()], motion);
      continue;
    }
    for (const int candidate : near) {
      if (std::ranges::count(sources_of(candidate), chain) == 0) continue;
      for (const int piece : old_chains[chain]) links.doubt(piece, new_chains[candidate]);
    }
  }
}

}  // namespace shapemark::match
