#include "geometry/surface/analytic.hpp"

#include <vector>

#include <BRepAdaptor_Curve.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include "geometry/surface/fitting.hpp"

namespace shapemark {
namespace {

/// Primes, so that the samples do not fall in step with a spline's knots.
constexpr int surface_samples_per_side = 7;
constexpr int curve_samples = 17;

std::vector<SurfacePoint> sample_face(const OrientedSurface& surface) {
  double u0 = 0;
  double u1 = 0;
  double v0 = 0;
  double v1 = 0;
  BRepTools::UVBounds(surface.adaptor().Face(), u0, u1, v0, v1);
  std::vector<SurfacePoint> samples;
  if (Precision::IsInfinite(u1 - u0) || Precision::IsInfinite(v1 - v0)) return samples;
  constexpr int side = surface_samples_per_side;
  for (int i = 0; i < side; ++i) {
    for (int j = 0; j < side; ++j) {
      // The grid is sheared, so that no two samples share a parameter.
      const double u = u0 + (u1 - u0) * (i * side + j + 0.5) / (side * side);
      const double v = v0 + (v1 - v0) * (j * side + i + 0.5) / (side * side);
      if (const auto sample = surface.at(u, v)) samples.push_back(*sample);
    }
  }
  return samples;
}

SurfaceForm stored_form(const BRepAdaptor_Surface& surface) {
  switch (surface.GetType()) {
    case GeomAbs_Cylinder:
      return surface.Cylinder();
    case GeomAbs_Cone:
      return surface.Cone();
    case GeomAbs_Sphere:
      return surface.Sphere();
    case GeomAbs_Torus:
      return surface.Torus();
    default:
      return {};
  }
}

bool is_concave_at(const SurfaceForm& form, const SurfacePoint& sample) {
  const auto outward = natural_normal(form, sample.point);
  return outward && outward->Dot(sample.normal) < 0;
}

}  // namespace

AnalyticSurface analytic_surface(const TopoDS_Face& face) {
  if (TopLoc_Location location; BRep_Tool::Surface(face, location).IsNull()) return {};
  const OrientedSurface surface{face};
  const GeomAbs_SurfaceType type = surface.adaptor().GetType();
  if (type == GeomAbs_Plane) {
    const auto origin = surface.at(0, 0);
    if (!origin) return {};
    const gp_Dir x = surface.adaptor().Plane().Position().XDirection();
    return {gp_Pln{gp_Ax3{origin->point, origin->normal, x}}};
  }
  if (const SurfaceForm form = stored_form(surface.adaptor()); form.index() != 0) {
    // The two sheets of a cone or of a self-crossing torus face different ways; the others do not.
    if (type == GeomAbs_Cylinder || type == GeomAbs_Sphere) {
      const auto sample = surface.at(0, 0);
      return {form, sample && is_concave_at(form, *sample)};
    }
    double u0 = 0;
    double u1 = 0;
    double v0 = 0;
    double v1 = 0;
    BRepTools::UVBounds(face, u0, u1, v0, v1);
    const auto sample = surface.at((u0 + u1) / 2, (v0 + v1) / 2);
    return {form, sample && is_concave_at(form, *sample)};
  }
  const std::vector<SurfacePoint> samples = sample_face(surface);
  const SurfaceForm form = fit_surface(samples);
  if (form.index() == 0) return {};
  return {form, is_concave_at(form, samples[samples.size() / 2]), true};
}

std::variant<std::monostate, gp_Lin, gp_Circ> analytic_curve(const TopoDS_Edge& edge) {
  if (BRep_Tool::Degenerated(edge) || !BRep_Tool::IsGeometric(edge)) return {};
  const BRepAdaptor_Curve curve{edge};
  if (curve.GetType() == GeomAbs_Line) return curve.Line();
  if (curve.GetType() == GeomAbs_Circle) return curve.Circle();
  const double first = curve.FirstParameter();
  const double span = curve.LastParameter() - first;
  if (Precision::IsInfinite(span)) return {};
  std::vector<gp_Pnt> points;
  for (int i = 0; i <= curve_samples; ++i) points.push_back(curve.Value(first + span * i / curve_samples));
  return fit_curve(points);
}

}  // namespace shapemark
