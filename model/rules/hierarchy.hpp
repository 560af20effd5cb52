#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/rules/verdict.hpp"

namespace shapemark::rules {

/// Records that refer to others of their kind, and must not do so in a circle or too deeply.
class Hierarchy {
 public:
  /// `verdict` gets the finding if this link is the one that closes a cycle. The ids must outlive this.
  void link(std::string_view from, std::string_view to, const Verdict& verdict);

  /// Reports each cycle once under `rule`, and depth past the limit, in linear time and without recursion.
  void check(std::string_view rule) const;

 private:
  struct Link {
    std::size_t to;
    Verdict verdict;
  };
  struct Node {
    std::string_view id;
    std::vector<Link> links;
  };
  std::size_t node(std::string_view id);

  std::vector<Node> nodes_;
  std::unordered_map<std::string_view, std::size_t> positions_;
};

}  // namespace shapemark::rules
