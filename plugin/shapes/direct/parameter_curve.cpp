#include "plugin/shapes/direct/parameter_curve.hpp"

#include <algorithm>
#include <cmath>

#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_Circle.hxx>
#include <Geom2d_Ellipse.hxx>
#include <Geom2d_Line.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <NCollection_Array1.hxx>
#include <ProjLib.hxx>

namespace shapemark::direct {
namespace {

constexpr double turn = 2 * M_PI;
/// In mm. An edge that is further from its face needs healing.
constexpr double largest_deviation = 1e-2;
/// In mm. A fitted curve is refined until it adds no more than this.
constexpr double fitting_error = 1e-6;
constexpr std::size_t most_fitted_points = 2000;

/// The parameters at which the edge is looked at: its ends, and enough between them to follow its turns.
std::vector<double> stations_of(const Boundary::Edge& edge, const GeomAdaptor_Curve& curve, bool on_patch) {
  std::vector<double> corners{edge.first};
  int pieces = 1;
  if (curve.GetType() == GeomAbs_BSplineCurve) {
    const auto spline = Handle(Geom_BSplineCurve)::DownCast(edge.curve);
    const double margin = (edge.last - edge.first) * 1e-4;
    const double period = spline->IsPeriodic() ? spline->Period() : 0;
    for (const double shift : {0.0, period}) {
      for (int i = 1; i <= spline->NbKnots(); ++i) {
        const double knot = spline->Knot(i) + shift;
        if (knot > corners.back() + margin && knot < edge.last - margin) corners.push_back(knot);
      }
    }
    pieces = std::max(2, 8 / static_cast<int>(corners.size()));
  } else if (curve.GetType() == GeomAbs_Hyperbola || (curve.GetType() == GeomAbs_Line && on_patch)) {
    pieces = 8;
  } else if (curve.GetType() != GeomAbs_Line) {
    pieces = 2 + static_cast<int>((edge.last - edge.first) / turn * 22);
  }
  corners.push_back(edge.last);
  std::vector<double> stations{edge.first};
  for (std::size_t i = 1; i < corners.size(); ++i) {
    for (int j = 1; j <= pieces; ++j)
      stations.push_back(std::lerp(corners[i - 1], corners[i], double(j) / pieces));
  }
  return stations;
}

Handle(Geom2d_Curve)
    on_plane(const Boundary::Edge& edge, const GeomAdaptor_Curve& curve, const gp_Pln& plane) {
  if (const auto spline = Handle(Geom_BSplineCurve)::DownCast(edge.curve)) {
    NCollection_Array1<gp_Pnt2d> poles{1, spline->NbPoles()};
    NCollection_Array1<double> weights{1, spline->NbPoles()};
    for (int i = 1; i <= spline->NbPoles(); ++i) {
      poles(i) = ProjLib::Project(plane, spline->Pole(i));
      weights(i) = spline->Weight(i);
    }
    return new Geom2d_BSplineCurve{
        poles, weights, spline->Knots(), spline->Multiplicities(), spline->Degree(), spline->IsPeriodic()};
  }
  const gp_Dir normal = plane.Axis().Direction();
  if (curve.GetType() == GeomAbs_Line) {
    if (std::abs(curve.Line().Direction().Dot(normal)) > 0.5) return nullptr;
    // A line's own origin may be very far away, where the least tilt would matter.
    const gp_Pnt2d start = ProjLib::Project(plane, curve.Value(edge.first));
    const gp_Dir2d along = ProjLib::Project(plane, curve.Line()).Direction();
    return new Geom2d_Line{start.XY() - edge.first * along.XY(), along};
  }
  const bool is_circle = curve.GetType() == GeomAbs_Circle;
  if (std::abs((is_circle ? curve.Circle().Axis() : curve.Ellipse().Axis()).Direction().Dot(normal)) < 0.5)
    return nullptr;
  if (is_circle) return new Geom2d_Circle{ProjLib::Project(plane, curve.Circle())};
  return new Geom2d_Ellipse{ProjLib::Project(plane, curve.Ellipse())};
}

/// Where the edge is on the surface at one parameter, and how fast it moves there.
struct Foot {
  double parameter{};
  gp_XY place;
  gp_XY speed;
  double distance{};
};

class Fitter {
 public:
  Fitter(const GeomAdaptor_Curve& curve, SurfaceFeet& surface) : curve_{curve}, surface_{surface} {}

  Handle(Geom2d_Curve) fit(const std::vector<double>& stations) {
    for (const double parameter : stations) {
      const auto next = foot_at(parameter, feet_.empty() ? std::nullopt : std::optional{feet_.back().place});
      if (!next) return nullptr;
      feet_.push_back(*next);
    }
    if (auto line = surface_.is_elementary() ? as_line() : nullptr) return line;
    std::vector<Foot> pending{feet_.rbegin(), feet_.rend() - 1};
    feet_.resize(1);
    while (!pending.empty()) {
      const Foot& from = feet_.back();
      const Foot& to = pending.back();
      const double span = to.parameter - from.parameter;
      const gp_XY guess = (from.place + to.place) / 2 + (from.speed - to.speed) * (span / 8);
      const auto middle = foot_at(from.parameter + span / 2, guess);
      if (!middle || span < 1e-9 || feet_.size() + pending.size() > most_fitted_points) return nullptr;
      if (value(guess).Distance(value(middle->place)) > fitting_error + middle->distance / 10) {
        pending.push_back(*middle);
      } else {
        feet_.push_back(to);
        pending.pop_back();
      }
    }
    return as_spline();
  }

 private:
  [[nodiscard]] gp_Pnt value(const gp_XY& place) const { return surface_.value(place); }

  [[nodiscard]] std::optional<Foot> foot_at(double parameter, const std::optional<gp_XY>& near) const {
    gp_Pnt point;
    gp_Vec tangent;
    curve_.D1(parameter, point, tangent);
    const gp_XY place = surface_.place_of(point, near);
    gp_Pnt foot;
    gp_Vec along_u;
    gp_Vec along_v;
    surface_.surface().D1(place.X(), place.Y(), foot, along_u, along_v);
    const double distance = foot.Distance(point);
    const auto speed = in_parameters(tangent, along_u, along_v);
    const bool at_pole = surface_.surface().IsUPeriodic() && along_u.Magnitude() < 1e-3 + 20 * distance;
    if (!speed || at_pole || !(distance < largest_deviation)) return std::nullopt;
    return Foot{parameter, place, *speed, distance};
  }

  /// Rulings, parallels and meridians are lines of unit speed.
  [[nodiscard]] Handle(Geom2d_Curve) as_line() const {
    const Foot& first = feet_.front();
    const gp_XY chord = feet_.back().place - first.place;
    const gp_XY along = std::abs(first.speed.X()) > std::abs(first.speed.Y())
                            ? gp_XY{std::copysign(1, chord.X()), 0}
                            : gp_XY{0, std::copysign(1, chord.Y())};
    const gp_XY origin = first.place - along * first.parameter;
    const auto is_on_it = [&](const Foot& foot) {
      return value(origin + along * foot.parameter).Distance(value(foot.place)) <=
             fitting_error + foot.distance;
    };
    return std::ranges::all_of(feet_, is_on_it) ? new Geom2d_Line{origin, along} : nullptr;
  }

  /// Cubic pieces that have the place and the speed of the feet at their ends.
  [[nodiscard]] Handle(Geom2d_Curve) as_spline() const {
    const auto count = static_cast<int>(feet_.size());
    NCollection_Array1<gp_Pnt2d> poles{1, 2 * count};
    NCollection_Array1<double> knots{1, count};
    NCollection_Array1<int> multiplicities{1, count};
    for (int i = 0; i < count; ++i) {
      const Foot& foot = feet_[i];
      poles(2 * i + 1) =
          foot.place - foot.speed * ((foot.parameter - feet_[std::max(i - 1, 0)].parameter) / 3);
      poles(2 * i + 2) =
          foot.place + foot.speed * ((feet_[std::min(i + 1, count - 1)].parameter - foot.parameter) / 3);
      knots(i + 1) = foot.parameter;
      multiplicities(i + 1) = i == 0 || i == count - 1 ? 4 : 2;
    }
    return new Geom2d_BSplineCurve{poles, knots, multiplicities, 3};
  }

  const GeomAdaptor_Curve& curve_;
  SurfaceFeet& surface_;
  std::vector<Foot> feet_;
};

/// Nothing if `on_surface` is null or strays from the edge.
std::optional<ParameterCurve> followed(const Handle(Geom2d_Curve) & on_surface,
                                       const GeomAdaptor_Curve& curve, const std::vector<double>& stations,
                                       const SurfaceFeet& surface) {
  if (on_surface.IsNull()) return std::nullopt;
  ParameterCurve result{on_surface};
  const auto place_at = [&](double parameter) {
    const gp_Pnt2d place = on_surface->Value(parameter);
    const double distance = surface.value(place.XY()).Distance(curve.Value(parameter));
    if (!(distance <= result.deviation))
      result.deviation = std::isnan(distance) ? largest_deviation : distance;
    return place;
  };
  result.points.reserve(stations.size());
  for (const double parameter : stations) result.points.push_back(place_at(parameter));
  if (!surface.is_elementary() || curve.GetType() == GeomAbs_BSplineCurve ||
      on_surface->IsKind(STANDARD_TYPE(Geom2d_BSplineCurve))) {
    // These are the points at which the kernel checks an edge.
    constexpr int checks = 22;
    for (int i = 1; i < checks; ++i)
      place_at(std::lerp(stations.front(), stations.back(), double(i) / checks));
  }
  if (result.deviation >= largest_deviation) return std::nullopt;
  return result;
}

}  // namespace

std::optional<ParameterCurve> parameter_curve(const Boundary::Edge& edge, SurfaceFeet& surface) {
  const GeomAdaptor_Curve curve{edge.curve};
  const auto stations = stations_of(edge, curve, !surface.is_elementary());
  const bool is_copy = surface.surface().GetType() == GeomAbs_Plane && curve.GetType() != GeomAbs_Hyperbola;
  return followed(
      is_copy ? on_plane(edge, curve, surface.surface().Plane()) : Fitter{curve, surface}.fit(stations),
      curve, stations, surface);
}

std::vector<ParameterCurve> given_parameter_curves(const Boundary::Edge& edge, const Boundary::Face& face,
                                                   const Boundary& boundary, const SurfaceFeet& surface) {
  const GeomAdaptor_Curve curve{edge.curve};
  std::vector<ParameterCurve> curves;
  for (const part21::Id id : edge.parameter_curves) {
    const auto entity = boundary.file->at(id);
    if (entity[1].reference() != face.surface_id) continue;
    const auto given = boundary.reader->parameter_curve(entity, face.surface);
    const double margin = (edge.last - edge.first) * 1e-9;
    if (given.IsNull() || (!given->IsPeriodic() && (edge.first < given->FirstParameter() - margin ||
                                                    edge.last > given->LastParameter() + margin)))
      continue;
    if (auto one = followed(given, curve, stations_of(edge, curve, true), surface))
      curves.push_back(std::move(*one));
  }
  return curves;
}

}  // namespace shapemark::direct
