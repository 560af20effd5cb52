#include "plugin/shapes/direct/geometry_reader.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_Direction.hxx>
#include <Geom2d_Line.hxx>
#include <GeomConvert_Units.hxx>
#include <Geom_Axis2Placement.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Direction.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Hyperbola.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <NCollection_Array1.hxx>
#include <NCollection_Array2.hxx>
#include <Precision.hxx>
#include <ShapeCustom_Surface.hxx>
#include <gp_Lin.hxx>

#include "model/step/context_units.hpp"

namespace shapemark::direct {
namespace {

using part21::Instance;
using part21::Parameter;

[[noreturn]] void refuse(const Instance& entity) {
  throw Unsuited{entity.parts().front().type};
}

/// Release builds of the kernel may check nothing, so every number is checked here.
double finite(const Parameter& number) {
  constexpr double largest = 1e12;
  const double value = number.number();
  if (!(std::abs(value) < largest)) throw Unsuited{"a number out of range"};
  return value;
}

double positive(double value) {
  if (value <= Precision::Confusion()) throw Unsuited{"a size that is not positive"};
  return value;
}

gp_XYZ coordinates_of(const Parameter& reference, std::string_view type) {
  const auto numbers = follow_to(reference, type)[1].list();
  if (numbers.size() != 3) throw Unsuited{"coordinates that are not three"};
  return {finite(numbers[0]), finite(numbers[1]), finite(numbers[2])};
}

/// Here and below, a direction is normalised as often as the kernel's reader does it. Healing's choices
/// between equal gaps go by the last bit.
gp_Dir direction_of(const Parameter& reference) {
  const gp_XYZ ratios = coordinates_of(reference, "DIRECTION");
  positive(ratios.Modulus());
  return Geom_Direction{ratios.X(), ratios.Y(), ratios.Z()}.Dir();
}

gp_Dir vector_direction(const Parameter& reference, double millimetres) {
  const Instance vector = follow_to(reference, "VECTOR");
  return direction_of(vector[1]).XYZ() * positive(finite(vector[2])) * millimetres;
}

struct Knots {
  NCollection_Array1<double> values;
  NCollection_Array1<int> multiplicities;
  int degree{};
  bool periodic{};

  /// Projecting on such a spline writes past an array in Open CASCADE 7.6, unless it is cut to its range
  /// first.
  [[nodiscard]] bool is_unclamped_and_rough() const {
    const bool is_clamped = multiplicities.First() > degree && multiplicities.Last() > degree;
    const auto is_rough = [&](int count) { return count <= degree && degree - count < 2; };
    return !periodic && !is_clamped && std::any_of(multiplicities.begin(), multiplicities.end(), is_rough);
  }
};

Knots knots_of(const Parameter& degree, const Parameter& multiplicities, const Parameter& values,
               std::size_t poles) {
  const auto counts = multiplicities.list();
  const auto numbers = values.list();
  const auto size = static_cast<int>(numbers.size());
  const auto order = degree.integer() + 1;
  if (size < 2 || counts.size() != numbers.size() || poles < 2 || order < 2 ||
      order > Geom_BSplineCurve::MaxDegree())
    throw Unsuited{"a malformed spline"};
  Knots knots{NCollection_Array1<double>(1, size), NCollection_Array1<int>(1, size),
              static_cast<int>(order - 1)};
  std::size_t sum = 0;
  for (int i = 1; i <= size; ++i) {
    const auto count = counts[i - 1].integer();
    if (count < 1 || count > order) throw Unsuited{"a malformed spline"};
    knots.multiplicities(i) = static_cast<int>(count);
    knots.values(i) = finite(numbers[i - 1]);
    sum += count;
  }
  knots.periodic = sum != poles + order;
  const int first = knots.multiplicities(1);
  if (knots.periodic && (first != knots.multiplicities(size) || sum - first != poles))
    throw Unsuited{"a malformed spline"};
  return knots;
}

template <class Spline, class Point>
Handle(Spline) read_spline(const Instance& entity, const std::function<Point(const Parameter&)>& point) {
  const auto shape = [&](std::size_t i) { return entity.attribute("B_SPLINE_CURVE", i, 1); };
  const auto spacing = [&](std::size_t i) { return entity.attribute("B_SPLINE_CURVE_WITH_KNOTS", i, 6); };
  const auto points = shape(1).list();
  const Knots knots = knots_of(shape(0), spacing(0), spacing(1), points.size());
  const bool rational = entity.is("RATIONAL_B_SPLINE_CURVE");
  const auto given =
      rational ? entity.attribute("RATIONAL_B_SPLINE_CURVE", 0).list() : std::vector<Parameter>{};
  if (rational && given.size() != points.size()) throw Unsuited{"a malformed spline"};
  const auto size = static_cast<int>(points.size());
  NCollection_Array1<Point> poles{1, size};
  NCollection_Array1<double> weights{1, size};
  for (int i = 1; i <= size; ++i) {
    poles(i) = point(points[i - 1]);
    weights(i) = rational ? positive(finite(given[i - 1])) : 1;
  }
  Handle(Spline) spline =
      new Spline{poles, weights, knots.values, knots.multiplicities, knots.degree, knots.periodic};
  if (shape(3).text() == ".T." && knots.degree > 1 && spline->IsClosed()) spline->SetPeriodic();
  if (!spline->IsPeriodic() && knots.is_unclamped_and_rough())
    spline->Segment(spline->FirstParameter(), spline->LastParameter());
  return spline;
}

gp_XY pair_of(const Parameter& reference, std::string_view type) {
  const auto numbers = follow_to(reference, type)[1].list();
  if (numbers.size() != 2) throw Unsuited{"parameters that are not two"};
  return {finite(numbers[0]), finite(numbers[1])};
}

Handle(Geom2d_Curve) read_parameter_curve(const Instance& entity) {
  const auto items = entity[2].follow()[1].list();
  if (items.empty()) return nullptr;
  const Instance curve = items.front().follow();
  const auto point = [](const Parameter& reference) {
    return gp_Pnt2d{pair_of(reference, "CARTESIAN_POINT")};
  };
  if (curve.is("B_SPLINE_CURVE_WITH_KNOTS")) return read_spline<Geom2d_BSplineCurve, gp_Pnt2d>(curve, point);
  if (curve.type() != "LINE") return nullptr;
  const Instance vector = follow_to(curve[2], "VECTOR");
  const gp_XY along = pair_of(vector[1], "DIRECTION");
  positive(along.Modulus());
  return new Geom2d_Line{point(curve[1]),
                         Geom2d_Direction{along.X(), along.Y()}.Dir2d().XY() * positive(finite(vector[2]))};
}

}  // namespace

Instance follow_to(const Parameter& reference, std::string_view type) {
  Instance entity = reference.follow();
  if (entity.type() != type) refuse(entity);
  return entity;
}

bool truth_of(const Parameter& flag) {
  if (flag.text() != ".T." && flag.text() != ".F.") throw Unsuited{"a flag that is neither true nor false"};
  return flag.text() == ".T.";
}

GeometryReader::GeometryReader(const part21::File& file, part21::Id context) {
  const auto units = step::context_units(file, context);
  if (units.length_unit == 0) throw Unsuited{"no length unit"};
  millimetres_ = units.millimetres;
  radians_ = units.radians;
  const Instance whole = file.at(context);
  if (!whole.is("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT")) return;
  for (const auto& uncertainty : whole.attribute("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT", 0, 2).list()) {
    const Instance measure = uncertainty.follow();
    if (!measure.attribute("MEASURE_WITH_UNIT", 1).follow().is("LENGTH_UNIT")) continue;
    const double given = finite(measure.attribute("MEASURE_WITH_UNIT", 0)) * millimetres_;
    if (given > 0) precision_ = given;
  }
}

double GeometryReader::length(const Parameter& number) const {
  return positive(finite(number) * millimetres_);
}

gp_Pnt GeometryReader::point(const Parameter& reference) const {
  return coordinates_of(reference, "CARTESIAN_POINT") * millimetres_;
}

gp_Ax2 GeometryReader::frame(const Parameter& reference) const {
  const Instance placement = follow_to(reference, "AXIS2_PLACEMENT_3D");
  const gp_Pnt origin = point(placement[1]);
  const gp_Dir axis = placement[2].is_set() ? direction_of(placement[2]) : gp::DZ();
  const gp_Dir across = placement[3].is_set() ? direction_of(placement[3]) : axis;
  const bool is_given = !axis.IsParallel(across, Precision::Angular());
  return Geom_Axis2Placement{is_given ? gp_Ax2{origin, axis, across} : gp_Ax2{origin, axis}}.Ax2();
}

Handle(Geom_Curve) GeometryReader::curve(const Instance& entity) const {
  const auto type = entity.type();
  if (type == "LINE") return new Geom_Line{point(entity[1]), vector_direction(entity[2], millimetres_)};
  if (type == "CIRCLE") return new Geom_Circle{frame(entity[1]), length(entity[2])};
  if (entity.is("B_SPLINE_CURVE_WITH_KNOTS"))
    return read_spline<Geom_BSplineCurve, gp_Pnt>(entity,
                                                  [this](const Parameter& pole) { return point(pole); });
  if (type == "HYPERBOLA") return new Geom_Hyperbola{frame(entity[1]), length(entity[2]), length(entity[3])};
  if (type == "TRIMMED_CURVE") {
    // An edge's vertices trim it anyway.
    const Instance basis = entity[1].follow();
    if (basis.type() != "LINE" && basis.type() != "CIRCLE") refuse(entity);
    return truth_of(entity[4]) ? curve(basis) : curve(basis)->Reversed();
  }
  if (type != "ELLIPSE") refuse(entity);
  gp_Ax2 axes = frame(entity[1]);
  const double along = length(entity[2]);
  const double across = length(entity[3]);
  if (along < across) axes.SetXDirection(axes.XDirection().Crossed(axes.Direction()));
  return new Geom_Ellipse{axes, std::max(along, across), std::min(along, across)};
}

Handle(Geom_Surface) GeometryReader::surface(const Instance& entity) const {
  const auto type = entity.type();
  if (type == "PLANE") return new Geom_Plane{frame(entity[1])};
  if (type == "CYLINDRICAL_SURFACE") return new Geom_CylindricalSurface{frame(entity[1]), length(entity[2])};
  if (type == "SPHERICAL_SURFACE") return new Geom_SphericalSurface{frame(entity[1]), length(entity[2])};
  if (type == "TOROIDAL_SURFACE")
    return new Geom_ToroidalSurface{frame(entity[1]), length(entity[2]), length(entity[3])};
  if (type == "CONICAL_SURFACE") {
    const double radius = finite(entity[2]) * millimetres_;
    const double angle = positive(finite(entity[3]) * radians_);
    if (radius < 0 || angle >= M_PI_2) throw Unsuited{"a malformed cone"};
    return new Geom_ConicalSurface{frame(entity[1]), angle, radius};
  }
  if (entity.is("B_SPLINE_SURFACE_WITH_KNOTS")) return spline_surface(entity);
  if (type != "SURFACE_OF_LINEAR_EXTRUSION" && type != "SURFACE_OF_REVOLUTION") refuse(entity);
  const Instance profile = entity[1].follow();
  if (profile.type() == "TRIMMED_CURVE") refuse(profile);
  const auto swept = curve(profile);
  const auto line = Handle(Geom_Line)::DownCast(swept);
  if (type == "SURFACE_OF_LINEAR_EXTRUSION") {
    if (!line.IsNull()) refuse(entity);
    return new Geom_SurfaceOfLinearExtrusion{swept, vector_direction(entity[2], millimetres_)};
  }
  const Instance placement = follow_to(entity[2], "AXIS1_PLACEMENT");
  const gp_Ax1 axis{point(placement[1]), direction_of(placement[2])};
  // The kernel's reader cuts a conic in half whose centre is on the axis.
  const auto conic = Handle(Geom_Conic)::DownCast(swept);
  if (!conic.IsNull() && gp_Lin{axis}.Distance(conic->Location()) < precision_) refuse(entity);
  return new Geom_SurfaceOfRevolution{swept, axis};
}

Handle(Geom2d_Curve) GeometryReader::parameter_curve(const Instance& entity,
                                                     const Handle(Geom_Surface) & surface) const {
  const auto curve = read_parameter_curve(entity);
  return curve.IsNull() ? curve : GeomConvert_Units::DegreeToRadian(curve, surface, millimetres_, radians_);
}

Handle(Geom_Surface) GeometryReader::spline_surface(const Instance& entity) const {
  const auto shape = [&](std::size_t i) { return entity.attribute("B_SPLINE_SURFACE", i, 1); };
  const auto spacing = [&](std::size_t i) { return entity.attribute("B_SPLINE_SURFACE_WITH_KNOTS", i, 8); };
  const auto rows = shape(2).list();
  const Knots u = knots_of(shape(0), spacing(0), spacing(2), rows.size());
  const std::size_t width = rows.front().list().size();
  const Knots v = knots_of(shape(1), spacing(1), spacing(3), width);
  const bool rational = entity.is("RATIONAL_B_SPLINE_SURFACE");
  const auto weight_rows = rational ? entity.attribute("RATIONAL_B_SPLINE_SURFACE", 0).list() : rows;
  // Each point takes some bytes of the text, which bounds what a forged first row can ask for.
  if (weight_rows.size() != rows.size() || rows.size() * width > shape(2).text().size())
    throw Unsuited{"a malformed spline"};
  NCollection_Array2<gp_Pnt> poles{1, static_cast<int>(rows.size()), 1, static_cast<int>(width)};
  NCollection_Array2<double> weights{1, static_cast<int>(rows.size()), 1, static_cast<int>(width)};
  for (int i = 1; i <= poles.UpperRow(); ++i) {
    const auto points = rows[i - 1].list();
    const auto given = rational ? weight_rows[i - 1].list() : points;
    if (points.size() != width || given.size() != width) throw Unsuited{"a malformed spline"};
    for (int j = 1; j <= poles.UpperCol(); ++j) {
      poles(i, j) = point(points[j - 1]);
      weights(i, j) = rational ? positive(finite(given[j - 1])) : 1;
    }
  }
  const Handle(Geom_BSplineSurface) spline =
      new Geom_BSplineSurface{poles,    weights,  u.values,   v.values,  u.multiplicities, v.multiplicities,
                              u.degree, v.degree, u.periodic, v.periodic};
  const auto periodic = ShapeCustom_Surface{spline}.ConvertToPeriodic(false);
  const auto result = periodic.IsNull() ? spline : Handle(Geom_BSplineSurface)::DownCast(periodic);
  if ((!result->IsUPeriodic() && u.is_unclamped_and_rough()) ||
      (!result->IsVPeriodic() && v.is_unclamped_and_rough())) {
    result->Segment(result->UKnot(result->FirstUKnotIndex()), result->UKnot(result->LastUKnotIndex()),
                    result->VKnot(result->FirstVKnotIndex()), result->VKnot(result->LastVKnotIndex()));
  }
  return result.get();
}

}  // namespace shapemark::direct
