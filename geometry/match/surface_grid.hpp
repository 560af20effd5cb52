#pragma once

#include <functional>
#include <vector>

#include "geometry/match/face_domain.hpp"

namespace shapemark::match {

/// Finds points on a free-form surface, by Newton's method from the nodes of a grid.
class SurfaceGrid {
 public:
  /// `surface` must outlive the grid.
  SurfaceGrid(const BRepAdaptor_Surface& surface, const FaceDomain::Bounds& bounds);

  /// Whether `accept` takes the parameters of a place where the surface comes closest to `point`. A helix
  /// has one on each turn. A point far from the surface has none.
  [[nodiscard]] bool any_foot(const gp_Pnt& point, const std::function<bool(const gp_Pnt2d&)>& accept) const;

 private:
  [[nodiscard]] gp_Pnt2d parameters_of(int node) const;
  [[nodiscard]] gp_Pnt2d descend(gp_Pnt2d uv, const gp_Pnt& point) const;

  const BRepAdaptor_Surface& surface_;
  FaceDomain::Bounds bounds_;
  int columns_;
  int rows_;
  std::vector<gp_Pnt> nodes_;
  double spacing_{};  ///< The longest diagonal of a cell.
};

}  // namespace shapemark::match
