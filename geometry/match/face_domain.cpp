#include "geometry/match/face_domain.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <Geom2dAdaptor_Curve.hxx>
#include <gp_Circ2d.hxx>
#include <gp_Vec2d.hxx>

namespace shapemark::match {
namespace {

constexpr int bisections = 32;
constexpr int cells_per_side = 4;
constexpr std::size_t most_arcs_scanned = 128;

/// The parameter between `from` and `to` at which `side` changes its answer.
template <class Side>
double bisect(double from, double to, const Side& side) {
  const bool at_start = side(from);
  for (int i = 0; i < bisections; ++i) {
    const double middle = (from + to) / 2;
    (side(middle) == at_start ? from : to) = middle;
  }
  return (from + to) / 2;
}

/// The parameters at which u or v turns back.
std::vector<double> turning_points(const Geom2dAdaptor_Curve& curve, const std::vector<double>& spans) {
  std::vector<double> turns;
  if (curve.GetType() == GeomAbs_Line) return turns;
  if (curve.GetType() == GeomAbs_Circle) {
    constexpr double quarter = std::numbers::pi / 2;
    const gp_Ax22d frame = curve.Circle().Position();
    const double phase = std::atan2(frame.YDirection().X(), frame.XDirection().X());
    for (int k = static_cast<int>(std::ceil((spans.front() - phase) / quarter));
         phase + k * quarter < spans.back(); ++k) {
      turns.push_back(phase + k * quarter);
    }
    return turns;
  }
  constexpr int looks_per_span = 3;
  for (const int coordinate : {1, 2}) {
    const auto rising = [&](double t) {
      const gp_Vec2d tangent = curve.DN(t, 1);
      // A boundary along a parameter line wavers by rounding alone.
      constexpr double level = 1e-9;
      return (coordinate == 1 ? tangent.X() : tangent.Y()) > level * tangent.Magnitude();
    };
    double before = spans.front();
    bool rose = rising(before);
    for (std::size_t i = 1; i < spans.size(); ++i) {
      for (int k = 1; k <= looks_per_span; ++k) {
        const double t = std::lerp(spans[i - 1], spans[i], static_cast<double>(k) / looks_per_span);
        const bool rises = rising(t);
        if (rises != rose) turns.push_back(bisect(before, t, rising));
        before = t;
        rose = rises;
      }
    }
  }
  std::ranges::sort(turns);
  return turns;
}

/// The point at `length` along the stretches between pairs of crossings, kept off their ends.
double along_stretches(const std::vector<double>& crossings, double length) {
  std::size_t i = 0;
  for (; i + 3 < crossings.size() && length > crossings[i + 1] - crossings[i]; i += 2) {
    length -= crossings[i + 1] - crossings[i];
  }
  constexpr double margin = 0.0913;
  const double width = crossings[i + 1] - crossings[i];
  return crossings[i] + std::clamp(length, margin * width, (1 - margin) * width);
}

}  // namespace

FaceDomain::FaceDomain(std::vector<TrimCurve> boundary) : boundary_{std::move(boundary)} {
  for (std::size_t curve = 0; curve < boundary_.size(); ++curve) add_arcs(curve);
  std::vector<Bnd_Box> boxes(arcs_.size());
  Bnd_Box all;
  for (std::size_t i = 0; i < arcs_.size(); ++i) {
    for (const gp_Pnt2d& end : {arcs_[i].start, arcs_[i].end}) boxes[i].Update(end.X(), end.Y(), 0);
    all.Add(boxes[i]);
  }
  if (all.IsVoid()) return;
  bounds_ = {{all.CornerMin().X(), all.CornerMin().Y()}, {all.CornerMax().X(), all.CornerMax().Y()}};
  if (arcs_.size() > most_arcs_scanned) index_.emplace(boxes);
}

void FaceDomain::add_arcs(std::size_t number) {
  const std::vector<double> spans = smooth_spans(boundary_[number]);
  const Geom2dAdaptor_Curve curve{boundary_[number].curve};
  std::vector<double> stops = turning_points(curve, spans);
  stops.push_back(spans.back());
  double from = spans.front();
  for (const double to : stops) {
    if (to > from) arcs_.push_back({number, from, to, curve.Value(from), curve.Value(to)});
    from = std::max(from, to);
  }
}

double FaceDomain::crossing(const Arc& arc, double v) const {
  if (arc.start.X() == arc.end.X()) return arc.start.X();
  const Geom2d_Curve& curve = *boundary_[arc.curve].curve;
  return curve.Value(bisect(arc.from, arc.to, [&](double t) { return curve.Value(t).Y() > v; })).X();
}

std::vector<const FaceDomain::Arc*> FaceDomain::arcs_across(double& v) const {
  std::vector<const Arc*> found;
  for (const double nudge : {0.0, 1e-6, -1e-4, 3e-3}) {
    v += nudge * (bounds_.high[1] - bounds_.low[1]);
    found.clear();
    const auto take = [&](std::size_t number) {
      const Arc& arc = arcs_[number];
      if ((arc.start.Y() > v) != (arc.end.Y() > v)) found.push_back(&arc);
    };
    if (index_) {
      std::ranges::for_each(index_->overlapping(Bnd_Box{{bounds_.low[0], v, 0}, {bounds_.high[0], v, 0}}),
                            take);
    } else {
      for (std::size_t number = 0; number < arcs_.size(); ++number) take(number);
    }
    if (found.size() % 2 == 0) break;
  }
  return found;
}

bool FaceDomain::contains(const gp_Pnt2d& uv) const {
  if (uv.X() < bounds_.low[0] || uv.X() > bounds_.high[0]) return false;
  double v = uv.Y();
  bool inside = false;
  for (const Arc* arc : arcs_across(v)) {
    if (std::min(arc->start.X(), arc->end.X()) >= uv.X()) continue;
    if (std::max(arc->start.X(), arc->end.X()) < uv.X() || crossing(*arc, v) < uv.X()) inside = !inside;
  }
  return inside;
}

std::vector<FaceDomain::Cell> FaceDomain::cells() const {
  // The offsets are no round fractions, which designs are full of: a point must not fall on an edge.
  constexpr double row_offset = 0.4729;
  constexpr double column_offset = 0.3183;
  constexpr double column_shear = 0.1171;
  std::vector<std::vector<Cell>> rows;
  for (const int row : {1, 3, 0, 2}) {
    double v = std::lerp(bounds_.low[1], bounds_.high[1], (row + row_offset) / cells_per_side);
    std::vector<double> crossings;
    for (const Arc* arc : arcs_across(v)) crossings.push_back(crossing(*arc, v));
    if (crossings.empty() || crossings.size() % 2 != 0) continue;
    std::ranges::sort(crossings);
    double width = 0;
    for (std::size_t i = 0; i < crossings.size(); i += 2)
      width += (crossings[i + 1] - crossings[i]) / cells_per_side;
    rows.emplace_back();
    for (int column = 0; column < cells_per_side; ++column) {
      const double length = (column + column_offset + row * column_shear) * width;
      rows.back().push_back({{along_stretches(crossings, length), v}, width});
    }
  }
  std::vector<Cell> result;
  for (std::size_t step = 0; step < cells_per_side; ++step) {
    for (std::size_t row = 0; row < rows.size(); ++row)
      result.push_back(rows[row][(step + row + 1) % cells_per_side]);
  }
  return result;
}

}  // namespace shapemark::match
