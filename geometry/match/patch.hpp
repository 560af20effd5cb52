#pragma once

#include <optional>

#include <Geom_Surface.hxx>

#include "geometry/match/face_domain.hpp"
#include "geometry/match/piece.hpp"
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

  /// Where the parameters of the stored surface start, and how they run. Modelling operations and exports
  /// keep this frame, and a move takes it along, so it tells how even a symmetric part was turned.
  [[nodiscard]] const std::optional<Frame>& construction() const { return construction_; }

 private:
  void describe(const TopoDS_Face& face);
  [[nodiscard]] gp_Pnt2d project(const gp_Pnt& point) const;
  [[nodiscard]] gp_Pnt2d descend_to(const gp_Pnt& point) const;

  std::optional<OrientedSurface> surface_;
  std::optional<FaceDomain> domain_;
  std::optional<Frame> construction_;
  /// Where the search for a point of a free form starts. It is made when first needed.
  mutable std::vector<std::pair<gp_Pnt, gp_Pnt2d>> grid_;
};

}  // namespace shapemark::match
