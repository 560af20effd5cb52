#pragma once

#include <optional>
#include <string_view>

#include "geometry/recognize/fragments.hpp"
#include "geometry/recognize/prism.hpp"

namespace shapemark::recognition {

/// What a family of milled features makes of a prism.
struct Reading {
  std::string_view type;
  std::string_view profile;
  gp_Dir down;                  ///< From the mouth into the material: the way that depth is measured.
  gp_Dir along;                 ///< The way that length is measured.
  std::vector<gp_Pnt> corners;  ///< Of a polygon, which give its size however they are rounded or cut away.
};

/// A closed section, or what other cuts have left of one.
[[nodiscard]] std::optional<Reading> read_pocket(const Workpiece& piece, const Prism& prism);
/// A section that is open to one side.
[[nodiscard]] std::optional<Reading> read_slot(const Workpiece& piece, const Prism& prism);
/// A section that is open to two sides.
[[nodiscard]] std::optional<Reading> read_step(const Workpiece& piece, const Prism& prism);

/// The way that a ring of walls about `axis` is longest, along one of its flat walls if it has any.
[[nodiscard]] gp_Dir length_direction(const Workpiece& piece, std::span<const FaceId> walls,
                                      const gp_Dir& axis);

/// The feature on a fragment, with the fillets that round its corners, its sizes and its placement.
[[nodiscard]] Feature milled_feature(const Workpiece& piece, const Fragment& fragment,
                                     const Reading& reading);

}  // namespace shapemark::recognition
