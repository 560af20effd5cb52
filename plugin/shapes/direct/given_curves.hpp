#pragma once

#include <vector>

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include "plugin/shapes/direct/parameter_curve.hpp"

namespace shapemark::direct {

/// The file's own parameter curves on the curved faces of a shell. The kernel's reader takes them, and mends
/// them in ways that are not repeated here. So they must be exact wherever they bear on the numbers of edges.
class GivenCurves {
 public:
  /// Throws Unsuited if a free-form face has such curves, a face has only some, or one misses an end of its
  /// edge.
  GivenCurves(const Boundary& boundary, unsigned threads);

  [[nodiscard]] bool are_on(std::size_t face) const { return !faces_[face].empty(); }
  /// For a face that is to be healed. Throws Unsuited if a curve that is not exact ends at one of its
  /// corners.
  void require_exact_around(std::size_t face) const;
  /// Gives the edges their curves on `made`, as the reader hands them to healing. Throws Unsuited.
  void attach(std::size_t face, const TopoDS_Face& made, const std::vector<TopoDS_Edge>& edges) const;

 private:
  /// Those of one use of an edge.
  struct Given {
    std::size_t edge{};
    bool is_forward{};                   ///< As the surface's normal sees it.
    std::vector<ParameterCurve> curves;  ///< Two for a seam.
  };
  [[nodiscard]] std::vector<Given> read(const Boundary::Face& face) const;

  const Boundary& boundary_;
  std::vector<std::vector<Given>> faces_;
  std::vector<bool> is_inexact_;  ///< By vertex.
};

}  // namespace shapemark::direct
