#include "geometry/measure/quadrature.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <span>
#include <vector>

#include <Adaptor3d_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <math.hxx>
#include <math_Vector.hxx>

#include <shapemark/errors.hpp>

#include "geometry/measure/trim.hpp"
#include "geometry/surface/oriented_surface.hpp"

namespace shapemark {
namespace {

struct GaussNode {
  double at{};  ///< From 0 to 1.
  double weight{};
};

constexpr int straight_order = 3;  ///< Exact for the moments of flat faces with straight sides.
constexpr int curved_order = 10;
/// Splines with many spans are nearly straight in each, and share about this many points.
constexpr std::size_t points_per_spline = 80;
constexpr double quarter_turn = std::numbers::pi / 2;

std::span<const GaussNode> gauss_rule(int order) {
  static const auto rules = [] {
    std::array<std::vector<GaussNode>, curved_order + 1> all;
    for (int n = straight_order; n <= curved_order; ++n) {
      math_Vector points{1, n};
      math_Vector weights{1, n};
      math::GaussPoints(n, points);
      math::GaussWeights(n, weights);
      for (int i = 1; i <= n; ++i) all.at(n).push_back({(points(i) + 1) / 2, weights(i) / 2});
    }
    return all;
  }();
  return rules.at(order);
}

int order_for_spans(std::size_t spans) {
  return std::clamp(static_cast<int>(points_per_spline / spans), straight_order, curved_order);
}

/// Where an integral along one parameter has to be cut, and the rule for each piece.
struct Division {
  int order{curved_order};
  std::vector<double> knots;
  double longest{std::numeric_limits<double>::infinity()};

  /// Calls `add(parameter, weight)`. The weights are negative if `to` is below `from`.
  template <class Add>
  void integrate(double from, double to, const Add& add) const {
    const double sign = from < to ? 1 : -1;
    const double end = std::max(from, to);
    double start = std::min(from, to);
    for (auto knot = std::ranges::upper_bound(knots, start); start < end;) {
      const double stop = knot != knots.end() && *knot < end ? *knot++ : end;
      constexpr double most_pieces = 64;
      const double pieces = std::clamp(std::ceil((stop - start) / longest), 1.0, most_pieces);
      const double width = (stop - start) / pieces;
      for (int i = 0; i < pieces; ++i) {
        for (const GaussNode& node : gauss_rule(order))
          add(start + (i + node.at) * width, sign * width * node.weight);
      }
      start = stop;
    }
  }
};

/// A spline of few spans may bend a lot in each, the more so the higher its degree.
Division by_knots(const TColStd_Array1OfReal& knots, int degree) {
  const int spans = knots.Size() - 1;
  const int pieces = std::max(1, (degree + 1) / 2 / spans);
  Division division{order_for_spans(spans)};
  for (int i = 1; i <= spans; ++i) {
    for (int k = 0; k < pieces; ++k)
      division.knots.push_back(std::lerp(knots(i), knots(i + 1), 1.0 * k / pieces));
  }
  division.knots.push_back(knots.Last());
  return division;
}

bool is_spline(const BRepAdaptor_Surface& surface) {
  return surface.GetType() == GeomAbs_BSplineSurface || surface.GetType() == GeomAbs_BezierSurface;
}

Division division_in_u(const BRepAdaptor_Surface& surface) {
  if (surface.GetType() == GeomAbs_Plane) return {straight_order};
  TColStd_Array1OfReal knots{1, surface.NbUIntervals(GeomAbs_CN) + 1};
  surface.UIntervals(knots, GeomAbs_CN);
  if (is_spline(surface)) return by_knots(knots, surface.UDegree());
  return knots.Size() > 2 ? by_knots(knots, 1) : Division{.longest = 2 * quarter_turn};
}

Division division_in_v(const BRepAdaptor_Surface& surface) {
  const GeomAbs_SurfaceType type = surface.GetType();
  if (type == GeomAbs_Plane || type == GeomAbs_Cylinder || type == GeomAbs_Cone) return {straight_order};
  TColStd_Array1OfReal knots{1, surface.NbVIntervals(GeomAbs_CN) + 1};
  surface.VIntervals(knots, GeomAbs_CN);
  if (is_spline(surface)) return by_knots(knots, surface.VDegree());
  return knots.Size() > 2 ? by_knots(knots, 1) : Division{.longest = quarter_turn};
}

/// A boundary curve is cut at its own knots, and where it crosses those of the surface in v. The latter
/// are found on its chords, which is exact for the straight boundaries that cross many.
Division division_along(const TrimCurve& trim, bool straight, const Division& in_v, bool flat) {
  const std::vector<double> spans = smooth_spans(trim);
  Division division{.knots = spans};
  for (std::size_t i = 1; i < spans.size() && !in_v.knots.empty(); ++i) {
    const double v0 = trim.curve->Value(spans[i - 1]).Y();
    const double v1 = trim.curve->Value(spans[i]).Y();
    for (auto v = std::ranges::upper_bound(in_v.knots, std::min(v0, v1));
         v != in_v.knots.end() && *v < std::max(v0, v1); ++v) {
      division.knots.push_back(std::lerp(spans[i - 1], spans[i], (*v - v0) / (v1 - v0)));
    }
  }
  std::ranges::sort(division.knots);
  const bool ruled = in_v.knots.empty() && in_v.order == straight_order;
  const bool upright = straight && trim.curve->Value(trim.from).X() == trim.curve->Value(trim.to).X();
  division.order =
      straight && (flat || (ruled && upright)) ? straight_order : order_for_spans(division.knots.size());
  if (straight && !ruled) division.longest = in_v.longest;
  return division;
}

}  // namespace

void integrate_along(const Adaptor3d_Curve& curve, const std::function<void(const gp_Pnt&, double)>& add) {
  TColStd_Array1OfReal knots{1, curve.NbIntervals(GeomAbs_CN) + 1};
  curve.Intervals(knots, GeomAbs_CN);
  const double range = curve.LastParameter() - curve.FirstParameter();
  constexpr double least_pieces = 8;
  Division division{.knots = {knots.begin(), knots.end()}, .longest = range / least_pieces};
  if (curve.GetType() == GeomAbs_Line) division = {straight_order};
  if (curve.GetType() == GeomAbs_Circle) division = {.longest = 2 * quarter_turn};
  division.integrate(curve.FirstParameter(), curve.LastParameter(), [&](double t, double weight) {
    gp_Pnt point;
    gp_Vec tangent;
    curve.D1(t, point, tangent);
    add(point, weight * tangent.Magnitude());
  });
}

// By Green's theorem: along the boundary, dv times the integral in u from a fixed line to the boundary.
void integrate_over(const TopoDS_Face& face,
                    const std::function<void(const gp_Pnt&, const gp_Vec&, double)>& add) {
  if (TopLoc_Location location; BRep_Tool::Surface(face, location).IsNull()) {
    throw GeometryError{"the face is only a mesh, and has no surface"};
  }
  const BRepAdaptor_Surface surface{face, false};
  const double outward = (face.Orientation() == TopAbs_REVERSED) != is_mirrored(face) ? -1 : 1;
  const Division in_u = division_in_u(surface);
  const Division in_v = division_in_v(surface);
  const std::vector<TrimCurve> boundary = trim_curves(surface);
  const double u_start = boundary.front().curve->Value(boundary.front().from).X();
  for (const TrimCurve& trim : boundary) {
    const Geom2dAdaptor_Curve curve{trim.curve};
    const Division along =
        division_along(trim, curve.GetType() == GeomAbs_Line, in_v, surface.GetType() == GeomAbs_Plane);
    along.integrate(trim.from, trim.to, [&](double t, double weight) {
      gp_Pnt2d uv;
      gp_Vec2d tangent;
      curve.D1(t, uv, tangent);
      // A boundary along u adds nothing, although rounding makes it waver.
      constexpr double level = 1e-12;
      if (std::abs(tangent.Y()) <= level * std::abs(tangent.X())) return;
      in_u.integrate(u_start, uv.X(), [&](double u, double width) {
        gp_Pnt point;
        gp_Vec du;
        gp_Vec dv;
        surface.D1(u, uv.Y(), point, du, dv);
        const gp_Vec normal = du.Crossed(dv);
        const double element = normal.Magnitude();
        if (element > 0) add(point, normal * (outward / element), element * width * weight * tangent.Y());
      });
    });
  }
}

}  // namespace shapemark
