#pragma once

#include <array>
#include <optional>
#include <vector>

#include "geometry/recognize/stock.hpp"

namespace shapemark::recognition {

/// A face that stands in for a sharp edge or corner: a fillet or a chamfer.
struct Blend {
  enum class Kind { fillet, chamfer };
  Kind kind{};
  bool concave{};  ///< The edge that it stands in for is concave.
  double size{};   ///< A fillet's radius, or a chamfer's longer leg.
  double angle{};  ///< Between a chamfer and its longer leg.
  /// The faces on either side, which would meet without it. Both are empty for a corner patch.
  std::array<std::vector<FaceId>, 2> sides;
};

/// A cone that widens a hole by this factor takes a screw head, and is a countersink.
inline constexpr double countersink_ratio = 1.3;

/// By face.
using Blends = std::vector<std::optional<Blend>>;

void mark_fillets(const FaceGraph& graph, Blends& blends);
/// Gives sides to the free-form fillets that run along more than one face on a side.
void mark_split_sides(const FaceGraph& graph, Blends& blends);
void mark_chamfers(const FaceGraph& graph, const Stock& stock, Blends& blends);
/// A strip between two faces that are nearly parallel is the end of a wedge or the floor of a slot.
void unmark_blunt_chamfers(Blends& blends);
/// The chamfers of holes that open in a curved face, which are no simple strips or rings.
void mark_mouth_chamfers(const FaceGraph& graph, Blends& blends);

}  // namespace shapemark::recognition
