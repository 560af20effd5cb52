#include "plugin/shapes/direct/shell.hpp"

#include <algorithm>
#include <unordered_map>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Precision.hxx>
#include <ShapeBuild_Edge.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

#include "model/io/parallel.hpp"
#include "plugin/shapes/direct/exactness.hpp"
#include "plugin/shapes/direct/face_layout.hpp"
#include "plugin/shapes/direct/given_curves.hpp"
#include "plugin/shapes/direct/healing.hpp"

namespace shapemark::direct {
namespace {

/// A tolerance has this much room over the largest gap that was seen.
constexpr double slack = 1.05;
/// And this much in a vertex that the kernel's reader hands to healing.
constexpr double readers_slack = 1.000001;

TopAbs_Orientation orientation_of(bool forward) {
  return forward ? TopAbs_FORWARD : TopAbs_REVERSED;
}

/// The file's own curves may tell what projecting cannot, such as the side of a closed spline's seam.
void require_unique_feet(const Boundary::Face& face) {
  const SurfaceFeet surface{face.surface};
  if (!surface.is_elementary() && !surface.is_open_patch())
    throw Unsuited{"parameter curves on a closed free-form surface"};
}

class ShellBuilder {
 public:
  ShellBuilder(const Boundary& boundary, Order order, unsigned threads)
      : boundary_{boundary},
        order_{order},
        layouts_(boundary.faces.size()),
        vertex_gaps_(boundary.vertices.size()),
        edge_gaps_(boundary.edges.size()),
        healing_{boundary.reader->precision()} {
    if (order == Order::of_all) given_.emplace(boundary, threads);
    run_in_parallel(
        layouts_.size(), [&](std::size_t i) { layouts_[i] = layout_of(i); }, threads);
  }

  TopoDS_Shape build(BuiltBody& body) {
    for (const auto& vertex : boundary_.vertices)
      builder_.MakeVertex(vertices_.emplace_back(), vertex.point, Precision::Confusion());
    for (const auto& edge : boundary_.edges) add_edge(edge);
    for (std::size_t i = 0; i < layouts_.size(); ++i) faces_.push_back(face_of(i));

    if (order_ == Order::of_all) {
      heal_as_the_reader_does();
      cover_gaps();
    } else {
      cover_gaps();
      for (std::size_t i = 0; i < faces_.size(); ++i)
        if (!layouts_[i]) healing_.heal(faces_[i]);
    }
    for (std::size_t i = 0; i < faces_.size(); ++i)
      if (!layouts_[i]) healing_.finish(faces_[i]);
    body.healed_faces += std::ranges::count_if(layouts_, [](const auto& layout) { return !layout; });

    TopoDS_Shell shell;
    builder_.MakeShell(shell);
    for (const auto& face : faces_) builder_.Add(shell, face);
    TopoDS_Shape whole = healing_.result(shell);
    whole.Closed(BRep_Tool::IsClosed(whole));
    tie(faces_, boundary_.faces, body);
    tie(edges_, boundary_.edges, body);
    tie(vertices_, boundary_.vertices, body);
    return whole;
  }

 private:
  [[nodiscard]] bool has_given_curves(std::size_t face) const { return given_ && given_->are_on(face); }

  /// Nothing for a face that is to be healed.
  [[nodiscard]] std::optional<FaceLayout> layout_of(std::size_t position) const {
    const auto& face = boundary_.faces[position];
    if (order_ == Order::of_faces) return lay_out(face, boundary_);
    const auto may_turn = [](const Boundary::Loop& loop) { return !loop.forward && loop.uses.size() > 1; };
    if (has_given_curves(position) && std::ranges::any_of(face.loops, may_turn)) return std::nullopt;
    auto layout = is_exact(face, boundary_) ? lay_out(face, boundary_) : std::nullopt;
    if (layout && !layout->crossings.empty()) layout.reset();
    return layout;
  }

  void add_edge(const Boundary::Edge& edge) {
    TopoDS_Edge& made = edges_.emplace_back();
    builder_.MakeEdge(made, edge.curve, Precision::Confusion());
    const GeomAdaptor_Curve curve{edge.curve};
    for (const bool at_start : {true, false}) {
      const std::size_t vertex = at_start ? edge.start : edge.end;
      const gp_Pnt end = curve.Value(at_start ? edge.first : edge.last);
      builder_.Add(made, vertices_[vertex].Oriented(orientation_of(at_start)));
      builder_.UpdateVertex(vertices_[vertex],
                            readers_slack * boundary_.vertices[vertex].point.Distance(end));
      reach(vertex, end);
    }
    builder_.Range(made, edge.first, edge.last);
  }

  void reach(std::size_t vertex, const gp_Pnt& point) {
    vertex_gaps_[vertex] = std::max(vertex_gaps_[vertex], boundary_.vertices[vertex].point.Distance(point));
  }

  /// Widens the tolerances of whatever has become of the edges and vertices.
  void cover_gaps() {
    const auto widen_vertices = [&](const TopoDS_Shape& shape, double gap) {
      for (TopExp_Explorer vertex{shape, TopAbs_VERTEX}; vertex.More(); vertex.Next())
        builder_.UpdateVertex(TopoDS::Vertex(vertex.Current()), slack * gap);
    };
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      if (slack * edge_gaps_[i] <= Precision::Confusion()) continue;
      const TopoDS_Shape pieces = healing_.result(edges_[i]);
      for (TopExp_Explorer edge{pieces, TopAbs_EDGE}; edge.More(); edge.Next())
        builder_.UpdateEdge(TopoDS::Edge(edge.Current()), slack * edge_gaps_[i]);
      widen_vertices(pieces, edge_gaps_[i]);
    }
    for (std::size_t i = 0; i < vertices_.size(); ++i) {
      if (slack * vertex_gaps_[i] > Precision::Confusion())
        widen_vertices(healing_.result(vertices_[i]), vertex_gaps_[i]);
    }
  }

  /// In its order, and from its tolerances. It would change nothing in the faces that are laid out, unless it
  /// has split one of their edges for an earlier face.
  void heal_as_the_reader_does() {
    for (std::size_t i = 0; i < faces_.size(); ++i) {
      if (layouts_[i] && healing_.has_split_edge(faces_[i])) undo_layout(i);
      if (layouts_[i]) continue;
      if (given_) given_->require_exact_around(i);
      healing_.heal(faces_[i]);
    }
  }

  void undo_layout(std::size_t face) {
    if (has_given_curves(face)) throw Unsuited{"parameter curves on an edge that healing splits"};
    for (TopExp_Explorer edge{faces_[face], TopAbs_EDGE}; edge.More(); edge.Next()) {
      for (TopExp_Explorer piece{healing_.result(edge.Current()), TopAbs_EDGE}; piece.More(); piece.Next())
        ShapeBuild_Edge{}.RemovePCurve(TopoDS::Edge(piece.Current()), faces_[face]);
    }
    layouts_[face].reset();
    faces_[face] = face_of(face);
  }

  TopoDS_Face face_of(std::size_t position) {
    const auto& face = boundary_.faces[position];
    const auto& layout = layouts_[position];
    TopoDS_Face made;
    builder_.MakeFace(made, face.surface, Precision::Confusion());
    const bool projects = !layout && !has_given_curves(position);
    if (!layout && given_) given_->attach(position, made, edges_);
    const bool is_curved = GeomAdaptor_Surface{face.surface}.GetType() != GeomAbs_Plane;
    for (std::size_t i = 0; i < face.loops.size(); ++i) {
      const auto& loop = face.loops[i];
      if (layout) attach(loop, layout->curves[i], face.surface);
      // So the kernel's healing leaves such a wire, which decides the numbers of its edges.
      const bool is_turned = layout && is_curved && !loop.forward;
      TopoDS_Wire wire;
      builder_.MakeWire(wire);
      for (std::size_t n = 0; n < loop.uses.size(); ++n) {
        const auto& [edge, forward] = loop.uses[is_turned ? loop.uses.size() - 1 - n : n];
        if (projects && !boundary_.edges[edge].parameter_curves.empty()) require_unique_feet(face);
        builder_.Add(wire, edges_[edge].Oriented(orientation_of(forward != is_turned)));
      }
      if (loop.uses.empty() && !add_apex(face, loop.vertex, wire)) continue;
      wire.Closed(true);
      builder_.Add(made, wire.Oriented(orientation_of(loop.forward || is_turned || loop.uses.empty())));
    }
    if (layout) {
      for (const auto& [vertex, point] : layout->crossings) reach(vertex, point);
    }
    return TopoDS::Face(made.Oriented(orientation_of(face.same_sense)));
  }

  /// A lone vertex bounds a cone. On other surfaces healing finds the poles by itself.
  bool add_apex(const Boundary::Face& face, std::size_t vertex, TopoDS_Wire& wire) {
    if (face.loops.size() == 1) throw Unsuited{"a face without edges"};
    if (GeomAdaptor_Surface{face.surface}.GetType() != GeomAbs_Cone) {
      if (order_ == Order::of_all) throw Unsuited{"a lone vertex that is no apex"};
      return false;
    }
    TopoDS_Edge apex;
    builder_.MakeEdge(apex);
    builder_.Add(apex, vertices_[vertex].Oriented(TopAbs_FORWARD));
    builder_.Add(apex, vertices_[vertex].Oriented(TopAbs_REVERSED));
    builder_.Degenerated(apex, true);
    builder_.Add(wire, apex);
    return true;
  }

  void attach(const Boundary::Loop& loop, const std::vector<ParameterCurve>& curves,
              const Handle(Geom_Surface) & surface) {
    std::unordered_map<std::size_t, std::size_t> first_uses;
    for (std::size_t i = 0; i < curves.size(); ++i) {
      const auto& [position, forward] = loop.uses[i];
      const auto& edge = boundary_.edges[position];
      const auto& [curve, points, deviation] = curves[i];
      edge_gaps_[position] = std::max(edge_gaps_[position], deviation);
      const auto first = first_uses.try_emplace(position, i).first->second;
      if (first == i) {
        builder_.UpdateEdge(edges_[position], curve, surface, {}, 0);
      } else {
        // A seam's first curve is that of its forward use.
        const bool leads = forward == loop.forward;
        builder_.UpdateEdge(edges_[position], curves[leads ? i : first].curve,
                            curves[leads ? first : i].curve, surface, {}, 0);
      }
      reach(edge.start, surface->Value(points.front().X(), points.front().Y()));
      reach(edge.end, surface->Value(points.back().X(), points.back().Y()));
    }
  }

  template <class Shape, class Record>
  void tie(const std::vector<Shape>& shapes, const std::vector<Record>& records, BuiltBody& body) {
    for (std::size_t i = 0; i < shapes.size(); ++i) {
      const TopoDS_Shape result = healing_.result(shapes[i]);
      if (result.IsNull()) continue;
      if (result.ShapeType() == shapes[i].ShapeType()) {
        body.entities.emplace_back(result, records[i].id);
        continue;
      }
      for (TopExp_Explorer piece{result, shapes[i].ShapeType()}; piece.More(); piece.Next())
        body.entities.emplace_back(piece.Current(), records[i].id);
    }
  }

  const Boundary& boundary_;
  Order order_;
  std::optional<GivenCurves> given_;  ///< Only for the order of all.
  std::vector<std::optional<FaceLayout>> layouts_;
  std::vector<double> vertex_gaps_;
  std::vector<double> edge_gaps_;
  BRep_Builder builder_;
  std::vector<TopoDS_Vertex> vertices_;
  std::vector<TopoDS_Edge> edges_;
  std::vector<TopoDS_Face> faces_;
  Healing healing_;
};

}  // namespace

TopoDS_Shape build_shell(const Boundary& boundary, Order order, unsigned threads, BuiltBody& body) {
  return ShellBuilder{boundary, order, threads}.build(body);
}

}  // namespace shapemark::direct
