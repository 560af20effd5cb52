#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include <shapemark/feature.hpp>

namespace shapemark::query {

/// Numbered points in a k-d tree.
class PointIndex {
 public:
  struct Entry {
    Vector point{};
    std::size_t number{};
  };
  using Test = std::function<bool(std::size_t number)>;

  explicit PointIndex(std::vector<Entry> entries);

  /// Whether a point no further than `radius` from `center` passes the test.
  [[nodiscard]] bool any_within(const Vector& center, double radius, const Test& test) const;

 private:
  struct Bounds {
    Vector low{};
    Vector high{};
  };
  void build(std::size_t begin, std::size_t end);
  bool search(std::size_t begin, std::size_t end, const Vector& center, double radius,
              const Test& test) const;

  /// The middle entry of each range splits it, and `bounds_` has the range's box at the same position.
  std::vector<Entry> entries_;
  std::vector<Bounds> bounds_;
};

}  // namespace shapemark::query
