#include "geometry/contact/overlap.hpp"

#include <algorithm>
#include <cmath>

// A region is the signed sum of the strips under the pieces of its boundary. So the common part of two is
// the signed sum, over all pairs of pieces, of the strip under the lower one. No boundary is ever clipped.

namespace shapemark {
namespace {

gp_XY in_frame(const gp_Ax2& frame, const gp_Pnt& point) {
  const gp_Vec offset{frame.Location(), point};
  return {offset.Dot(frame.XDirection()), offset.Dot(frame.YDirection())};
}

void add_arc(std::vector<BoundaryPiece>& boundary, std::span<const gp_XY> points, const gp_XY& centre,
             double radius) {
  const std::size_t first = boundary.size();
  const auto add = [&](const gp_XY& from, const gp_XY& to) {
    const double half = from.Y() + to.Y() > 2 * centre.Y() ? radius : -radius;
    if (boundary.size() > first && boundary.back().radius == half) {
      boundary.back().to = to;
    } else {
      boundary.push_back({from, to, centre, half});
    }
  };
  for (std::size_t i = 1; i < points.size(); ++i) {
    const gp_XY& from = points[i - 1];
    const gp_XY& to = points[i];
    if ((from.Y() - centre.Y()) * (to.Y() - centre.Y()) < 0) {
      const gp_XY tip{centre.X() + std::copysign(radius, from.X() - centre.X()), centre.Y()};
      add(from, tip);
      add(tip, to);
    } else {
      add(from, to);
    }
  }
}

double slope_of(const BoundaryPiece& line) {
  return (line.to.Y() - line.from.Y()) / (line.to.X() - line.from.X());
}

double height_at(const BoundaryPiece& piece, double x) {
  if (piece.radius == 0) return piece.from.Y() + slope_of(piece) * (x - piece.from.X());
  const double t = x - piece.centre.X();
  return piece.centre.Y() +
         std::copysign(std::sqrt(std::max(piece.radius * piece.radius - t * t, 0.0)), piece.radius);
}

/// The strip between the x axis and a piece.
Overlap strip_under(const BoundaryPiece& piece, double left, double right) {
  const double width = right - left;
  const double y0 = height_at(piece, left);
  const double y1 = height_at(piece, right);
  if (piece.radius == 0) {
    return {width * (y0 + y1) / 2,
            {width * (left * (2 * y0 + y1) + right * (y0 + 2 * y1)) / 6,
             width * (y0 * y0 + y0 * y1 + y1 * y1) / 6}};
  }
  const double square = piece.radius * piece.radius;
  const double cx = piece.centre.X();
  const double cy = piece.centre.Y();
  const auto integrals = [&](double t, double rise) {
    const double bulge = (t * rise + std::copysign(square, piece.radius) * std::atan2(t, std::abs(rise))) / 2;
    const double area = cy * t + bulge;
    return Overlap{area,
                   {cx * area + cy * t * t / 2 - rise * rise * rise / 3,
                    (cy * cy + square - t * t / 3) * t / 2 + cy * bulge}};
  };
  const Overlap end = integrals(right - cx, y1 - cy);
  const Overlap start = integrals(left - cx, y0 - cy);
  return {end.area - start.area, end.moment - start.moment};
}

/// The x at which a line, given by a point and a direction, meets the circle of a piece.
std::vector<double> circle_crossings(const gp_XY& point, const gp_XY& direction, const BoundaryPiece& arc) {
  const gp_XY unit = direction / direction.Modulus();
  const gp_XY foot = point + (arc.centre - point).Dot(unit) * unit;
  const double square = arc.radius * arc.radius - (foot - arc.centre).SquareModulus();
  // Where they only touch, the lower one must not be judged at that very point.
  const double half = std::sqrt(std::max(square, 0.0)) * unit.X();
  return {foot.X() - half, foot.X() + half};
}

/// Every x at which two pieces may change places.
std::vector<double> crossings(const BoundaryPiece& a, const BoundaryPiece& b) {
  if (a.radius == 0 && b.radius == 0) {
    const double closing = slope_of(a) - slope_of(b);
    if (closing == 0) return {};
    return {a.from.X() + (height_at(b, a.from.X()) - a.from.Y()) / closing};
  }
  if (a.radius == 0) return circle_crossings(a.from, a.to - a.from, b);
  if (b.radius == 0) return circle_crossings(b.from, b.to - b.from, a);
  const gp_XY apart = b.centre - a.centre;
  if (apart.SquareModulus() == 0) return {};
  const double share = 0.5 + (a.radius * a.radius - b.radius * b.radius) / (2 * apart.SquareModulus());
  return circle_crossings(a.centre + share * apart, {-apart.Y(), apart.X()}, a);
}

}  // namespace

void add_boundary(std::vector<BoundaryPiece>& boundary, const GraphEdge& edge, const gp_Ax2& frame,
                  bool backward) {
  std::vector<gp_XY> points;
  points.reserve(edge.points.size());
  for (const gp_Pnt& point : edge.points) points.push_back(in_frame(frame, point));
  if (backward) std::ranges::reverse(points);
  if (const gp_Circ* circle = edge.circle()) {
    add_arc(boundary, points, in_frame(frame, circle->Location()), circle->Radius());
    return;
  }
  for (std::size_t i = 1; i < points.size(); ++i) boundary.push_back({points[i - 1], points[i]});
}

Overlap overlap_of(std::span<const BoundaryPiece> a, std::span<const BoundaryPiece> b) {
  Overlap sum;
  for (const BoundaryPiece& p : a) {
    for (const BoundaryPiece& q : b) {
      const double left = std::max(std::min(p.from.X(), p.to.X()), std::min(q.from.X(), q.to.X()));
      const double right = std::min(std::max(p.from.X(), p.to.X()), std::max(q.from.X(), q.to.X()));
      if (!(right > left)) continue;
      std::vector<double> stops = crossings(p, q);
      std::erase_if(stops, [&](double x) { return !(x > left && x < right); });
      stops.insert(stops.end(), {left, right});
      std::ranges::sort(stops);
      const double sign = (p.to.X() > p.from.X()) == (q.to.X() > q.from.X()) ? 1 : -1;
      for (std::size_t i = 1; i < stops.size(); ++i) {
        const double x = (stops[i - 1] + stops[i]) / 2;
        const Overlap strip = strip_under(height_at(p, x) < height_at(q, x) ? p : q, stops[i - 1], stops[i]);
        sum.area += sign * strip.area;
        sum.moment += sign * strip.moment;
      }
    }
  }
  return sum;
}

}  // namespace shapemark
