#include "plugin/shapes/direct/boundary.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include <ElCLib.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Geom_Line.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_Curve.hxx>

#include "model/io/parallel.hpp"

namespace shapemark::direct {
namespace {

using part21::Id;
using part21::Instance;

/// Until `number` has run, uses and lone vertices hold entity numbers.
Boundary::Loop read_loop(const Instance& bound, bool same_sense) {
  if (bound.type() != "FACE_BOUND" && bound.type() != "FACE_OUTER_BOUND")
    throw Unsuited{"a bound of another type"};
  Boundary::Loop loop{.forward = truth_of(bound[2]) == same_sense};
  const Instance entity = bound[1].follow();
  if (entity.type() == "VERTEX_LOOP") {
    loop.vertex = entity[1].reference();
    return loop;
  }
  if (entity.type() != "EDGE_LOOP") throw Unsuited{entity.parts().front().type};
  for (const auto& member : entity[1].list()) {
    const Instance use = follow_to(member, "ORIENTED_EDGE");
    loop.uses.push_back({use[3].reference(), truth_of(use[4])});
  }
  if (loop.uses.empty()) throw Unsuited{"an empty loop"};
  return loop;
}

Boundary::Face read_face(const Instance& entity, const GeometryReader& reader) {
  if (entity.type() != "ADVANCED_FACE" && entity.type() != "FACE_SURFACE")
    throw Unsuited{entity.parts().front().type};
  Boundary::Face face{entity.id(), reader.surface(entity[2].follow()), entity[2].reference(),
                      truth_of(entity[3])};
  for (const auto& bound : entity[1].list()) face.loops.push_back(read_loop(bound.follow(), face.same_sense));
  if (face.loops.empty()) throw Unsuited{"a face without bounds"};
  return face;
}

/// Gives whether the entity runs the way its curve does. `start` and `end` get entity numbers.
bool read_edge(const Instance& entity, const GeometryReader& reader, Order order, Boundary::Edge& edge) {
  if (entity.type() != "EDGE_CURVE") throw Unsuited{entity.parts().front().type};
  const bool same_sense = truth_of(entity[4]);
  edge.start = entity[same_sense ? 1 : 2].reference();
  edge.end = entity[same_sense ? 2 : 1].reference();
  const Instance curve = entity[3].follow();
  const auto type = curve.type();
  const bool on_surfaces = type == "SURFACE_CURVE" || type == "SEAM_CURVE" || type == "INTERSECTION_CURVE";
  const Instance in_space = on_surfaces ? curve[1].follow() : curve;
  // The kernel's reader ends such an edge at its trims, where ours goes by its vertices.
  if (order == Order::of_all && in_space.type() == "TRIMMED_CURVE") throw Unsuited{"a trimmed curve"};
  edge.curve = reader.curve(in_space);
  for (const Id other : on_surfaces ? curve[2].references() : std::vector<Id>{})
    if (entity.file().is(other, "PCURVE")) edge.parameter_curves.push_back(other);
  return same_sense;
}

/// Nothing if the point has to be projected.
std::optional<double> quick_parameter(const Handle(Geom_Curve) & curve, const gp_Pnt& point, double likely,
                                      double precision) {
  const GeomAdaptor_Curve kind{curve};
  if (kind.GetType() == GeomAbs_Line) return ElCLib::Parameter(kind.Line(), point);
  if (kind.GetType() == GeomAbs_Circle) return ElCLib::Parameter(kind.Circle(), point);
  if (kind.GetType() == GeomAbs_Ellipse) return ElCLib::Parameter(kind.Ellipse(), point);
  if (kind.GetType() == GeomAbs_Hyperbola) return ElCLib::Parameter(kind.Hyperbola(), point);
  if (curve->Value(likely).Distance(point) <= std::min(precision, 1e-5)) return likely;
  return std::nullopt;
}

double parameter_at(const Handle(Geom_Curve) & curve, const gp_Pnt& point, double likely, double precision,
                    Order order) {
  // For the order of all, healing must find the very gaps that the kernel's reader leaves.
  if (order == Order::of_faces) {
    if (const auto quick = quick_parameter(curve, point, likely, precision)) return *quick;
  }
  double parameter{};
  gp_Pnt nearest;
  ShapeAnalysis_Curve{}.Project(curve, point, precision, nearest, parameter, false);
  return curve->IsPeriodic() ? parameter
                             : std::clamp(parameter, curve->FirstParameter(), curve->LastParameter());
}

void trim(Boundary::Edge& edge, const Boundary& boundary, Order order) {
  const double precision = boundary.reader->precision();
  const gp_Pnt& start = boundary.vertices[edge.start].point;
  const gp_Pnt& end = boundary.vertices[edge.end].point;
  if (edge.start != edge.end && start.Distance(end) <= Precision::Confusion())
    throw Unsuited{"two vertices in one place"};
  const auto& curve = edge.curve;
  edge.first = parameter_at(curve, start, curve->FirstParameter(), precision, order);
  edge.last = parameter_at(curve, end, curve->LastParameter(), precision, order);
  if (curve->IsPeriodic() && edge.first >= edge.last) {
    ElCLib::AdjustPeriodic(curve->FirstParameter(), curve->LastParameter(), Precision::PConfusion(),
                           edge.first, edge.last);
  }
  if (!(edge.last - edge.first > Precision::PConfusion()))
    throw Unsuited{"an edge that runs against its curve"};
  // The reader of newer kernels may move a line that is further off than the file allows.
  const bool may_move = order == Order::of_all && curve->IsKind(STANDARD_TYPE(Geom_Line));
  const double widest = may_move ? std::min(precision, widest_gap) : widest_gap;
  if (curve->Value(edge.first).Distance(start) > widest || curve->Value(edge.last).Distance(end) > widest)
    throw Unsuited{"a vertex off its edge"};
}

/// Turns entity numbers into positions in a list, which grows.
template <class Record>
class Numbering {
 public:
  explicit Numbering(std::vector<Record>& records) : records_{records} {}

  void number(std::size_t& entity) {
    const auto [entry, is_new] = positions_.try_emplace(entity, records_.size());
    if (is_new) records_.push_back({entity});
    entity = entry->second;
  }

 private:
  std::vector<Record>& records_;
  std::unordered_map<Id, std::size_t> positions_;
};

void require_connected(const Boundary::Loop& loop, const std::vector<Boundary::Edge>& edges) {
  for (std::size_t i = 0; i < loop.uses.size(); ++i) {
    const auto& [edge, forward] = loop.uses[i];
    const auto& [next, next_forward] = loop.uses[(i + 1) % loop.uses.size()];
    if ((forward ? edges[edge].end : edges[edge].start) !=
        (next_forward ? edges[next].start : edges[next].end))
      throw Unsuited{"a loop with a gap"};
  }
}

}  // namespace

EdgeEnd end_of(const Boundary::Edge& edge, bool at_start) {
  EdgeEnd end{at_start ? edge.first : edge.last};
  edge.curve->D1(end.parameter, end.point, end.inwards);
  if (!at_start) end.inwards.Reverse();
  return end;
}

Boundary read_boundary(const Instance& shell, const GeometryReader& reader, Order order, unsigned threads) {
  if (shell.type() != "CLOSED_SHELL" && shell.type() != "OPEN_SHELL")
    throw Unsuited{shell.parts().front().type};
  const auto& file = shell.file();
  const auto members = shell[1].list();
  if (members.empty()) throw Unsuited{"an empty shell"};
  Boundary boundary{&file, &reader};
  auto& vertices = boundary.vertices;
  auto& edges = boundary.edges;
  auto& faces = boundary.faces;
  faces.resize(members.size());
  run_in_parallel(
      faces.size(), [&](std::size_t i) { faces[i] = read_face(members[i].follow(), reader); }, threads);

  Numbering edge_numbers{edges};
  Numbering vertex_numbers{vertices};
  for (auto& face : faces) {
    for (auto& loop : face.loops) {
      if (loop.uses.empty()) vertex_numbers.number(loop.vertex);
      for (auto& use : loop.uses) edge_numbers.number(use.edge);
    }
  }
  std::vector<char> same_sense(edges.size());
  run_in_parallel(
      edges.size(),
      [&](std::size_t i) {
        same_sense[i] = read_edge(file.at(edges[i].id), reader, order, edges[i]) ? 1 : 0;
      },
      threads);
  for (auto& edge : edges) {
    vertex_numbers.number(edge.start);
    vertex_numbers.number(edge.end);
  }
  for (auto& face : faces) {
    for (auto& loop : face.loops) {
      for (auto& use : loop.uses) use.forward = use.forward == (same_sense[use.edge] != 0);
      require_connected(loop, edges);
    }
  }

  const auto read_vertex = [&](std::size_t i) {
    const Instance entity = file.at(vertices[i].id);
    if (entity.type() != "VERTEX_POINT") throw Unsuited{entity.parts().front().type};
    vertices[i].point = reader.point(entity[1]);
  };
  run_in_parallel(vertices.size(), read_vertex, threads);
  run_in_parallel(
      edges.size(), [&](std::size_t i) { trim(edges[i], boundary, order); }, threads);
  return boundary;
}

}  // namespace shapemark::direct
