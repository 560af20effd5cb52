#pragma once

#include <functional>

#include "model/query/select.hpp"
#include "model/query/table.hpp"

namespace shapemark::query {

/// Some rows of a table: the candidates of a condition, or the rows that it refers to.
struct Subset {
  const Table& table;
  const Rows& rows;
};

// Each gives the candidates that stand so to some anchor other than themselves, in the same space. The
// anchors are indexed, so many against many takes little longer than many against one.

[[nodiscard]] Rows near_any(Subset candidates, Subset anchors, double distance);
[[nodiscard]] Rows coaxial_with_any(Subset candidates, Subset anchors);
/// `relation` compares a candidate's direction, which is `field` unless that is empty, with an anchor's.
[[nodiscard]] Rows directed_like_any(Subset candidates, const Reader& field, Subset anchors,
                                     bool (*relation)(const Vector&, const Vector&));

/// The direction in a row's field or, if that is empty, the row's own.
[[nodiscard]] std::optional<Vector> direction_of(const Table& table, std::size_t row, const Reader& field);

/// Shapes of one item.
struct Patch {
  std::string_view item;
  std::vector<Target> targets;
};

/// The candidates that border on a patch and share no shape with it.
[[nodiscard]] Rows adjacent_to_any(Subset candidates, const std::vector<Patch>& patches,
                                   const decltype(Options::neighbours)& neighbours);

}  // namespace shapemark::query
