#pragma once

#include <optional>
#include <vector>

#include "plugin/shapes/direct/parameter_curve.hpp"

namespace shapemark::direct {

/// For each loop of a face, the parameter curve of each of its uses.
using FaceCurves = std::vector<std::vector<ParameterCurve>>;

/// Two edges that miss their common vertex a little may cross beside it. Its tolerance must reach there.
struct Crossing {
  std::size_t vertex{};
  gp_Pnt point;
};

/// Whether two edges leave a vertex so nearly the same way that their tangents do not tell where they cross.
[[nodiscard]] bool is_cusp(const gp_Vec& one, const gp_Vec& other);

/// Nothing if edges of the face meet further than 0.01 mm from a vertex of both.
[[nodiscard]] std::optional<std::vector<Crossing>> find_crossings(const Boundary::Face& face,
                                                                  const Boundary& boundary,
                                                                  const FaceCurves& curves,
                                                                  const SurfaceFeet& surface);

}  // namespace shapemark::direct
