#pragma once

#include <array>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include <gp_Trsf.hxx>

#include <shapemark/recognize.hpp>

#include "geometry/contact/mating_faces.hpp"

namespace shapemark {

inline constexpr std::string_view planar_contact_type = "planar contact";
inline constexpr std::string_view cylindrical_fit_type = "cylindrical fit";

/// One occurrence of a part.
struct PlacedPart {
  const MatingFaces* faces{};
  gp_Trsf placement;  ///< A rigid motion, which may be a mirror image.
};

/// The pairs of parts whose boxes overlap, in rising order.
[[nodiscard]] std::vector<std::pair<std::size_t, std::size_t>> neighbouring_parts(
    std::span<const PlacedPart> parts);

/// A planar contact or a cylindrical fit, as a feature of each of two parts, in that part's own space.
using Contact = std::array<FoundFeature, 2>;

/// Where two parts touch or fit: one contact for each pair of surfaces, however those are split into faces.
[[nodiscard]] std::vector<Contact> contacts_between(const PlacedPart& first, const PlacedPart& second);

}  // namespace shapemark
