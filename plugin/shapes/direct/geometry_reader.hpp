#pragma once

#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <gp_Ax2.hxx>

#include <shapemark/errors.hpp>

#include "model/part21/file.hpp"

namespace shapemark::direct {

/// A body that is left to the kernel's reader. The message says what it has that is not built here.
struct Unsuited : Error {
  using Error::Error;
};

/// Makes the kernel's curves and surfaces from entities, in mm and radians. It keeps nothing, so threads may
/// share it. Each call throws Unsuited for a kind of entity that it does not know, and InputError or the
/// kernel's exceptions for a faulty one.
class GeometryReader {
 public:
  GeometryReader(const part21::File& file, part21::Id context);

  /// The distance within which the file takes two points for one.
  [[nodiscard]] double precision() const { return precision_; }

  [[nodiscard]] gp_Pnt point(const part21::Parameter& reference) const;
  [[nodiscard]] Handle(Geom_Curve) curve(const part21::Instance& entity) const;
  [[nodiscard]] Handle(Geom_Surface) surface(const part21::Instance& entity) const;
  /// The line or spline of a PCURVE on that surface; null for any other.
  [[nodiscard]] Handle(Geom2d_Curve)
      parameter_curve(const part21::Instance& entity, const Handle(Geom_Surface) & surface) const;

 private:
  [[nodiscard]] double length(const part21::Parameter& number) const;
  [[nodiscard]] gp_Ax2 frame(const part21::Parameter& reference) const;
  [[nodiscard]] Handle(Geom_Surface) spline_surface(const part21::Instance& entity) const;

  double millimetres_{1};
  double radians_{1};
  double precision_{1e-3};
};

/// The instance referred to. Throws Unsuited unless it is a simple one of this type.
[[nodiscard]] part21::Instance follow_to(const part21::Parameter& reference, std::string_view type);

/// Throws Unsuited unless it is .T. or .F.
[[nodiscard]] bool truth_of(const part21::Parameter& flag);

}  // namespace shapemark::direct
