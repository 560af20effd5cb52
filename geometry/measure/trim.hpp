#pragma once

#include <vector>

#include <Geom2d_Curve.hxx>

class BRepAdaptor_Surface;

namespace shapemark {

/// A piece of a face's boundary in the parameters of its surface. The face is on its left as the
/// parameter goes from `from` to `to`, which may be downwards.
struct TrimCurve {
  Handle(Geom2d_Curve) curve;
  double from{};
  double to{};
};

/// The boundary of the adaptor's face, or that of its surface if the face has no edges.
/// Throws GeometryError if an edge has no curve on the surface, or the face has no bounds.
[[nodiscard]] std::vector<TrimCurve> trim_curves(const BRepAdaptor_Surface& surface);

/// Ascending parameters, both ends among them, between which the curve is smooth and turns little.
[[nodiscard]] std::vector<double> smooth_spans(const TrimCurve& trim);

}  // namespace shapemark
