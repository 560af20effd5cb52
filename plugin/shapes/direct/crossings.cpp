#include "plugin/shapes/direct/crossings.hpp"

#include <algorithm>
#include <cmath>

#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2dInt_GInter.hxx>
#include <Geom2d_Line.hxx>
#include <IntRes2d_IntersectionPoint.hxx>
#include <IntRes2d_IntersectionSegment.hxx>
#include <Precision.hxx>

namespace shapemark::direct {
namespace {

/// In mm.
constexpr double furthest_crossing = 1e-2;
/// How far a curve strays from the chord between two of its `points`, as a share of that chord.
constexpr double bulge_of_curves = 0.04;

struct Box {
  gp_XY low;
  gp_XY high;

  void add(const gp_XY& point, double margin) {
    low = {std::min(low.X(), point.X() - margin), std::min(low.Y(), point.Y() - margin)};
    high = {std::max(high.X(), point.X() + margin), std::max(high.Y(), point.Y() + margin)};
  }
  [[nodiscard]] bool meets(const Box& other) const {
    return low.X() <= other.high.X() && other.low.X() <= high.X() && low.Y() <= other.high.Y() &&
           other.low.Y() <= high.Y();
  }
};

struct Chord {
  gp_XY from;
  gp_XY to;
  double bulge{};
  Box box;

  [[nodiscard]] bool separates(const Chord& other) const {
    return (to - from).Crossed(other.from - from) * (to - from).Crossed(other.to - from) < 0;
  }
  [[nodiscard]] double distance_to(const gp_XY& point) const {
    const double along = (point - from).Dot(to - from) / std::max((to - from).SquareModulus(), 1e-300);
    return (point - from - (to - from) * std::clamp(along, 0.0, 1.0)).Modulus();
  }
  [[nodiscard]] bool is_near(const Chord& other) const {
    return std::min({distance_to(other.from), distance_to(other.to), other.distance_to(from),
                     other.distance_to(to)}) <= bulge + other.bulge;
  }
};

/// One use of an edge.
struct Stroke {
  const Boundary::Edge* edge{};
  const ParameterCurve* on_face{};
  bool forward{};
  std::vector<Chord> chords;
  Box box;
};

Stroke stroke_of(const Boundary::Edge& edge, const ParameterCurve& on_face, bool forward) {
  const auto& points = on_face.points;
  Stroke stroke{&edge, &on_face, forward, {}, {points.front().XY(), points.front().XY()}};
  const bool is_straight = on_face.curve->IsKind(STANDARD_TYPE(Geom2d_Line));
  const std::size_t step = is_straight ? points.size() - 1 : 1;
  stroke.chords.reserve((points.size() - 1) / step);
  for (std::size_t i = step; i < points.size(); i += step) {
    const gp_XY from = points[i - step].XY();
    const gp_XY to = points[i].XY();
    Chord chord{from, to, is_straight ? 0 : bulge_of_curves * (to - from).Modulus(), {from, from}};
    for (const gp_XY& end : {from, to}) {
      chord.box.add(end, chord.bulge);
      stroke.box.add(end, chord.bulge);
    }
    stroke.chords.push_back(chord);
  }
  return stroke;
}

bool has_vertex(const Stroke& stroke, std::size_t vertex) {
  return stroke.edge->start == vertex || stroke.edge->end == vertex;
}

/// A cheap test that lets few pairs through. It passes over what happens at a common vertex.
bool may_cross(const Stroke& a, const Stroke& b) {
  const auto ends_at = [](const Stroke& stroke, const Chord& chord, std::size_t vertex) {
    return (stroke.edge->start == vertex && &chord == &stroke.chords.front()) ||
           (stroke.edge->end == vertex && &chord == &stroke.chords.back());
  };
  const bool are_neighbours = has_vertex(b, a.edge->start) || has_vertex(b, a.edge->end);
  for (const Chord& one : a.chords) {
    if (!one.box.meets(b.box)) continue;
    for (const Chord& other : b.chords) {
      if (!one.box.meets(other.box)) continue;
      const auto is_common = [&](std::size_t vertex) {
        return ends_at(a, one, vertex) && ends_at(b, other, vertex);
      };
      if (is_common(a.edge->start) || is_common(a.edge->end)) continue;
      if ((one.separates(other) && other.separates(one)) || (!are_neighbours && one.is_near(other)))
        return true;
    }
  }
  return false;
}

/// Each search gives false if it has found a crossing that no vertex may cover.
class CrossingSearch {
 public:
  CrossingSearch(const Boundary& boundary, const SurfaceFeet& surface)
      : boundary_{boundary}, surface_{surface} {}

  bool search_corner(const Stroke& in, const Stroke& out) {
    const auto place = [](const Stroke& stroke, bool at_start) {
      return (at_start ? stroke.on_face->points.front() : stroke.on_face->points.back()).XY();
    };
    const gp_XY end = place(in, !in.forward);
    const gp_XY start = place(out, out.forward);
    if (surface_.value(end).Distance(surface_.value(start)) <= Precision::Confusion()) return true;
    const Ray back = ray_into(in, !in.forward);
    const Ray ahead = ray_into(out, out.forward);
    if (is_cusp(back.end.inwards, ahead.end.inwards)) return search_exactly(in, out);
    const double area = back.on_face.Crossed(ahead.on_face);
    const double behind = (start - end).Crossed(ahead.on_face) / area;
    const double beyond = (start - end).Crossed(back.on_face) / area;
    if (area == 0 || !(behind > 0 && beyond > 0)) return true;
    return cover(in, back.end.parameter + back.sense * behind, out,
                 ahead.end.parameter + ahead.sense * beyond);
  }

  bool search_exactly(const Stroke& a, const Stroke& b) {
    constexpr double tolerance = 1e-10;
    const Geom2dAdaptor_Curve one{a.on_face->curve, a.edge->first, a.edge->last};
    const Geom2dAdaptor_Curve other{b.on_face->curve, b.edge->first, b.edge->last};
    const Geom2dInt_GInter meeting{one, other, tolerance, tolerance};
    if (!meeting.IsDone()) return false;
    const auto is_covered = [&](const IntRes2d_IntersectionPoint& point) {
      return cover(a, point.ParamOnFirst(), b, point.ParamOnSecond());
    };
    for (int i = 1; i <= meeting.NbPoints(); ++i) {
      if (!is_covered(meeting.Point(i))) return false;
    }
    for (int i = 1; i <= meeting.NbSegments(); ++i) {
      const auto& shared = meeting.Segment(i);
      if (!shared.HasFirstPoint() || !shared.HasLastPoint() || !is_covered(shared.FirstPoint()) ||
          !is_covered(shared.LastPoint()))
        return false;
    }
    return true;
  }

  std::vector<Crossing> found;

 private:
  /// The way into an edge from one of its ends, for each unit of its parameter.
  struct Ray {
    EdgeEnd end;
    double sense{};
    gp_XY on_face;
  };

  static Ray ray_into(const Stroke& stroke, bool from_start) {
    const EdgeEnd end = end_of(*stroke.edge, from_start);
    const double sense = from_start ? 1 : -1;
    return {end, sense, stroke.on_face->curve->DN(end.parameter, 1).XY() * sense};
  }

  bool cover(const Stroke& a, double on_a, const Stroke& b, double on_b) {
    const gp_Pnt point = a.edge->curve->Value(on_a);
    for (const std::size_t vertex : {a.edge->start, a.edge->end}) {
      if (!has_vertex(b, vertex) || !(boundary_.vertices[vertex].point.Distance(point) < furthest_crossing))
        continue;
      found.insert(found.end(), {{vertex, point}, {vertex, b.edge->curve->Value(on_b)}});
      return true;
    }
    return false;
  }

  const Boundary& boundary_;
  const SurfaceFeet& surface_;
};

}  // namespace

bool is_cusp(const gp_Vec& one, const gp_Vec& other) {
  constexpr double widest = 0.25;  // In radians.
  return one.Crossed(other).Magnitude() < widest * one.Dot(other);
}

std::optional<std::vector<Crossing>> find_crossings(const Boundary::Face& face, const Boundary& boundary,
                                                    const FaceCurves& curves, const SurfaceFeet& surface) {
  CrossingSearch search{boundary, surface};
  std::vector<Stroke> strokes;
  for (std::size_t loop = 0; loop < curves.size(); ++loop) {
    const std::size_t first = strokes.size();
    const auto& uses = face.loops[loop].uses;
    for (std::size_t i = 0; i < uses.size(); ++i)
      strokes.push_back(stroke_of(boundary.edges[uses[i].edge], curves[loop][i], uses[i].forward));
    for (std::size_t i = 0; uses.size() > 1 && i < uses.size(); ++i) {
      if (!search.search_corner(strokes[first + i], strokes[first + (i + 1) % uses.size()]))
        return std::nullopt;
    }
  }
  std::ranges::sort(strokes, {}, [](const Stroke& stroke) { return stroke.box.low.X(); });
  for (auto a = strokes.begin(); a != strokes.end(); ++a) {
    for (auto b = a + 1; b != strokes.end() && b->box.low.X() <= a->box.high.X(); ++b) {
      if (a->box.meets(b->box) && may_cross(*a, *b) && !search.search_exactly(*a, *b)) return std::nullopt;
    }
  }
  return std::move(search.found);
}

}  // namespace shapemark::direct
