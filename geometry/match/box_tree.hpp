#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <vector>

#include <gp_Pnt.hxx>

#include <shapemark/feature.hpp>

namespace shapemark::match {

/// A box along the axes, empty at first.
struct Box {
  static constexpr double far = std::numeric_limits<double>::max();
  Vector low{far, far, far};
  Vector high{-far, -far, -far};

  [[nodiscard]] static Box around(const gp_Pnt& point, double margin = 0);
  void add(const Box& other);
  [[nodiscard]] bool meets(const Box& other) const;
  [[nodiscard]] double diagonal() const;
};

/// Numbered boxes in a balanced hierarchy.
class BoxTree {
 public:
  struct Entry {
    Box box;
    int number{};
  };

  BoxTree() = default;
  explicit BoxTree(std::vector<Entry> entries);

  /// Calls `visit` with the number of each box that meets `box`.
  void search(const Box& box, const std::function<void(int)>& visit) const;
  /// The numbers of the `count` boxes nearest to `point`, nearest first.
  [[nodiscard]] std::vector<int> nearest(const gp_Pnt& point, std::size_t count) const;

 private:
  /// The children of node n are 2n + 1 and 2n + 2, and each has half of its entries.
  struct Node {
    Box box;
    std::size_t begin{};
    std::size_t end{};
  };
  void build(std::size_t node, std::size_t begin, std::size_t end);
  void search(std::size_t node, const Box& box, const std::function<void(int)>& visit) const;

  std::vector<Entry> entries_;
  std::vector<Node> nodes_;
};

}  // namespace shapemark::match
