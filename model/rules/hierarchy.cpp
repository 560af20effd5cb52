#include "model/rules/hierarchy.hpp"

#include <algorithm>

#include "model/limits/limits.hpp"

namespace shapemark::rules {

std::size_t Hierarchy::node(std::string_view id) {
  const auto [entry, is_new] = positions_.emplace(id, nodes_.size());
  if (is_new) nodes_.push_back({id, {}});
  return entry->second;
}

void Hierarchy::link(std::string_view from, std::string_view to, const Verdict& verdict) {
  const std::size_t start = node(from);
  const std::size_t end = node(to);
  nodes_[start].links.push_back({end, verdict});
}

void Hierarchy::check(std::string_view rule) const {
  struct Visit {
    bool started{};
    bool finished{};
    std::size_t links_done{};
    std::size_t height{1};
  };
  std::vector<Visit> visits(nodes_.size());
  std::vector<std::size_t> path;
  for (std::size_t start = 0; start < nodes_.size(); ++start) {
    if (!visits[start].started) path.push_back(start);
    while (!path.empty()) {
      const Node& here = nodes_[path.back()];
      Visit& visit = visits[path.back()];
      visit.started = true;
      if (visit.links_done == here.links.size()) {
        if (visit.height == limits::hierarchy_depth + 1) {
          here.links.front().verdict.error("nesting-limit", "it is nested more than {} levels deep",
                                           limits::hierarchy_depth);
        }
        visit.finished = true;
        path.pop_back();
      } else if (const Link& next = here.links[visit.links_done]; !visits[next.to].started) {
        path.push_back(next.to);
      } else {
        if (visits[next.to].finished) {
          visit.height = std::max(visit.height, visits[next.to].height + 1);
        } else {
          next.verdict.error(rule, "there is a cycle: {} leads to {}, which leads back to it", here.id,
                             nodes_[next.to].id);
        }
        ++visit.links_done;
      }
    }
  }
}

}  // namespace shapemark::rules
