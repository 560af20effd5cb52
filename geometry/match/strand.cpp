#include "geometry/match/strand.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRep_Tool.hxx>
#include <ElCLib.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>

namespace shapemark::match {
namespace {

/// A vertex, or an edge without length.
class Dot : public Piece {
 public:
  explicit Dot(const TopoDS_Shape& shape) {
    mass = mass_of(shape);
    box.Add(mass.centroid);
    samples.push_back({mass.centroid, {}, 1});
  }
  [[nodiscard]] bool holds(const Sample& sample, double tolerance) const override {
    return sample.point.Distance(mass.centroid) <= tolerance;
  }
};

class Strand : public Piece {
 public:
  explicit Strand(const TopoDS_Edge& edge) : curve_{edge} {
    dimensions = 1;
    if (Precision::IsInfinite(curve_.LastParameter() - curve_.FirstParameter())) return;
    mass = mass_of(edge);
    BRepBndLib::Add(edge, box, false);
    if (curve_.GetType() > GeomAbs_Parabola) looseness = spline_looseness;
    // No round fractions, at which edges are usually split.
    constexpr std::array fractions{0.4729, 0.9137, 0.0871, 0.6983, 0.2837};
    for (const double fraction : fractions) {
      gp_Pnt point;
      gp_Vec tangent;
      curve_.D1(at(fraction), point, tangent);
      if (tangent.Magnitude() > gp::Resolution()) samples.push_back({point, tangent, 1.0 / fractions.size()});
    }
  }

  [[nodiscard]] bool holds(const Sample& sample, double tolerance) const override {
    return std::ranges::any_of(starts_for(sample.point),
                               [&](double t) { return holds_near(t, sample, tolerance); });
  }

 private:
  [[nodiscard]] bool holds_near(double t, const Sample& sample, double tolerance) const {
    constexpr int most_steps = 10;
    gp_Pnt point;
    gp_Vec tangent;
    for (int step = 0; step < most_steps; ++step) {
      t = std::clamp(t, curve_.FirstParameter(), curve_.LastParameter());
      curve_.D1(t, point, tangent);
      if (tangent.SquareMagnitude() <= gp::Resolution()) return false;
      const double advance = gp_Vec{point, sample.point}.Dot(tangent) / tangent.SquareMagnitude();
      if (std::abs(advance) * tangent.Magnitude() < Precision::Approximation()) {
        return point.Distance(sample.point) <= tolerance &&
               sample.direction.IsParallel(tangent, direction_tolerance);
      }
      t += advance;
    }
    return false;
  }

  [[nodiscard]] double at(double fraction) const {
    return std::lerp(curve_.FirstParameter(), curve_.LastParameter(), fraction);
  }

  /// Parameters near which the curve comes closest to the point: on a helix there is one for each turn.
  [[nodiscard]] std::vector<double> starts_for(const gp_Pnt& point) const {
    const double first = curve_.FirstParameter();
    if (curve_.GetType() == GeomAbs_Line) return {first};
    if (curve_.GetType() == GeomAbs_Circle) {
      return {
          ElCLib::InPeriod(ElCLib::Parameter(curve_.Circle(), point), first, first + 2 * std::numbers::pi)};
    }
    const int steps = std::max(24, 2 * curve_.NbIntervals(GeomAbs_CN));
    std::vector<double> distances{Precision::Infinite()};
    for (int i = 0; i < steps; ++i)
      distances.push_back(curve_.Value(at((i + 0.5) / steps)).SquareDistance(point));
    distances.push_back(Precision::Infinite());
    std::vector<double> starts;
    for (int i = 1; i <= steps; ++i) {
      if (distances[i] <= std::min(distances[i - 1], distances[i + 1]))
        starts.push_back(at((i - 0.5) / steps));
    }
    return starts;
  }

  BRepAdaptor_Curve curve_;
};

}  // namespace

Pieces strands_of(const TopTools_IndexedMapOfShape& shapes) {
  std::vector<std::unique_ptr<Piece>> pieces;
  for (int number = 1; number <= shapes.Extent(); ++number) {
    const TopoDS_Shape& shape = shapes(number);
    if (shape.ShapeType() == TopAbs_EDGE && !BRep_Tool::Degenerated(TopoDS::Edge(shape)) &&
        BRep_Tool::IsGeometric(TopoDS::Edge(shape))) {
      pieces.push_back(std::make_unique<Strand>(TopoDS::Edge(shape)));
    } else {
      pieces.push_back(std::make_unique<Dot>(shape));
    }
  }
  return Pieces{std::move(pieces)};
}

}  // namespace shapemark::match
