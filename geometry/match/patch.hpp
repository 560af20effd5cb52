#pragma once

#include <optional>

#include "geometry/match/face_domain.hpp"
#include "geometry/match/piece.hpp"
#include "geometry/match/surface_grid.hpp"
#include "geometry/surface/oriented_surface.hpp"

namespace shapemark::match {

/// Three perpendicular directions at a point. They may be left-handed.
struct Frame {
  gp_Pnt origin;
  gp_Dir x;
  gp_Dir y;
  gp_Dir z;
};

/// A face, as matching sees it.
class Patch : public Piece {
 public:
  explicit Patch(const TopoDS_Face& face);

  [[nodiscard]] bool holds(const Sample& sample, double tolerance) const override;

  [[nodiscard]] bool is_spline() const { return looseness > 1; }

  /// Where the parameters of the stored surface start, and how they run. Modelling operations and exports
  /// keep this frame, and a move takes it along, so it tells how even a symmetric part was turned.
  [[nodiscard]] const std::optional<Frame>& construction() const { return construction_; }

 private:
  void describe(const TopoDS_Face& face);
  /// The parameters of the point of the surface that is nearest, where a formula gives them.
  [[nodiscard]] std::optional<gp_Pnt2d> project(const gp_Pnt& point) const;

  std::optional<OrientedSurface> surface_;
  std::optional<FaceDomain> domain_;
  std::optional<Frame> construction_;
  mutable std::optional<SurfaceGrid> grid_;  ///< Made when first needed.
};

}  // namespace shapemark::match
