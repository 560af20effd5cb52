#pragma once

#include <span>

#include <shapemark/measure.hpp>

namespace shapemark::measure {

/// Whether a recognised feature is none that today's rules make of just these faces, or has exactly the sizes
/// that `Rules::of_a_block` give them and today's do not. False without faces.
[[nodiscard]] bool is_from_earlier_rules(const GeneralFeature& feature, std::span<const TopoDS_Shape> faces,
                                         const IndexedShape& whole);

}  // namespace shapemark::measure
