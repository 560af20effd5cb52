#include "plugin/shapes/direct/body.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include <BRepCheck_Analyzer.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix.hxx>
#include <ShapeFix_Edge.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Wire.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

#include "model/io/parallel.hpp"
#include "plugin/shapes/direct/face_layout.hpp"
#include "plugin/shapes/direct/soundness.hpp"
#include "plugin/shapes/guard.hpp"

namespace shapemark::direct {
namespace {

/// Threads do not pay for a shell with fewer faces.
constexpr std::size_t least_faces_for_threads = 64;
/// A tolerance has this much room over the largest gap that was seen.
constexpr double slack = 1.05;
/// In mm. Healing may give an edge that is further from its face too small a tolerance.
constexpr double widest_trusted_gap = 1e-2;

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
  ShellBuilder(Boundary boundary, double precision) : boundary_{std::move(boundary)}, precision_{precision} {}

  TopoDS_Shape build(unsigned threads, BuiltBody& body) {
    const auto& faces = boundary_.faces;
    std::vector<std::optional<FaceLayout>> layouts(faces.size());
    run_in_parallel(
        faces.size(), [&](std::size_t i) { layouts[i] = lay_out(faces[i], boundary_); }, threads);
    for (const auto& vertex : boundary_.vertices)
      builder_.MakeVertex(vertices_.emplace_back(), vertex.point, Precision::Confusion());
    for (const auto& edge : boundary_.edges) add_edge(edge);

    TopoDS_Shell shell;
    builder_.MakeShell(shell);
    std::vector<TopoDS_Face> unsound;
    for (std::size_t i = 0; i < faces.size(); ++i) {
      faces_.push_back(face_of(faces[i], layouts[i]));
      builder_.Add(shell, faces_.back());
      if (!layouts[i]) unsound.push_back(faces_.back());
    }
    heal(unsound);
    body.healed_faces += unsound.size();
    TopoDS_Shape whole = healed(shell);
    whole.Closed(BRep_Tool::IsClosed(whole));
    tie(faces_, faces, body);
    tie(edges_, boundary_.edges, body);
    tie(vertices_, boundary_.vertices, body);
    return whole;
  }

 private:
  void add_edge(const Boundary::Edge& edge) {
    TopoDS_Edge& made = edges_.emplace_back();
    builder_.MakeEdge(made, edge.curve, Precision::Confusion());
    builder_.Add(made, vertices_[edge.start].Oriented(TopAbs_FORWARD));
    builder_.Add(made, vertices_[edge.end].Oriented(TopAbs_REVERSED));
    builder_.Range(made, edge.first, edge.last);
    reach(edge.start, edge.curve->Value(edge.first), 0);
    reach(edge.end, edge.curve->Value(edge.last), 0);
  }

  void reach(std::size_t vertex, const gp_Pnt& point, double least) {
    builder_.UpdateVertex(vertices_[vertex],
                          std::max(least, slack * boundary_.vertices[vertex].point.Distance(point)));
  }

  TopoDS_Face face_of(const Boundary::Face& face, const std::optional<FaceLayout>& layout) {
    TopoDS_Face made;
    builder_.MakeFace(made, face.surface, Precision::Confusion());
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
        if (!layout && !boundary_.edges[edge].parameter_curves.empty()) require_unique_feet(face);
        builder_.Add(wire, edges_[edge].Oriented(orientation_of(forward != is_turned)));
      }
      if (loop.uses.empty() && !add_apex(face, loop.vertex, wire)) continue;
      wire.Closed(true);
      builder_.Add(made, wire.Oriented(orientation_of(loop.forward || is_turned || loop.uses.empty())));
    }
    if (layout) {
      for (const auto& [vertex, point] : layout->crossings) reach(vertex, point, 0);
    }
    return TopoDS::Face(made.Oriented(orientation_of(face.same_sense)));
  }

  /// A lone vertex bounds a cone. On other surfaces healing finds the poles by itself.
  bool add_apex(const Boundary::Face& face, std::size_t vertex, TopoDS_Wire& wire) {
    if (face.loops.size() == 1) throw Unsuited{"a face without edges"};
    if (GeomAdaptor_Surface{face.surface}.GetType() != GeomAbs_Cone) return false;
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
      const double tolerance = slack * deviation;
      const auto first = first_uses.try_emplace(position, i).first->second;
      if (first == i) {
        builder_.UpdateEdge(edges_[position], curve, surface, {}, tolerance);
      } else {
        // A seam's first curve is that of its forward use.
        const bool leads = forward == loop.forward;
        builder_.UpdateEdge(edges_[position], curves[leads ? i : first].curve,
                            curves[leads ? first : i].curve, surface, {}, tolerance);
      }
      reach(edge.start, surface->Value(points.front().X(), points.front().Y()), tolerance);
      reach(edge.end, surface->Value(points.back().X(), points.back().Y()), tolerance);
    }
  }

  /// With the settings that the kernel's reader has.
  void heal(const std::vector<TopoDS_Face>& faces) {
    if (faces.empty()) return;
    changes_ = new ShapeBuild_ReShape;
    ShapeFix_Face fix;
    fix.SetContext(changes_);
    fix.SetPrecision(precision_);
    fix.SetMinTolerance(Precision::Confusion());
    fix.SetMaxTolerance(std::max(precision_, 1.0));
    fix.FixWireTool()->FixSameParameterMode() = 0;
    for (const auto& face : faces) {
      fix.Init(face);
      fix.Perform();
    }
    for (const auto& face : faces) {
      const TopoDS_Shape result = healed(face);
      if (result.IsNull()) throw Unsuited{"a face that healing removes"};
      ShapeFix::SameParameter(result, false);
      double widest = 0;
      for (TopExp_Explorer edge{result, TopAbs_EDGE}; edge.More(); edge.Next()) {
        widest = std::max(widest, BRep_Tool::Tolerance(TopoDS::Edge(edge.Current())));
        ShapeFix_Edge{}.FixVertexTolerance(TopoDS::Edge(edge.Current()));
      }
      if (widest > widest_gap || (widest > widest_trusted_gap && !BRepCheck_Analyzer{result}.IsValid()))
        throw Unsuited{"an edge off its face"};
    }
  }

  TopoDS_Shape healed(const TopoDS_Shape& shape) {
    return changes_.IsNull() ? shape : changes_->Apply(shape);
  }

  template <class Shape, class Record>
  void tie(const std::vector<Shape>& shapes, const std::vector<Record>& records, BuiltBody& body) {
    for (std::size_t i = 0; i < shapes.size(); ++i) {
      const TopoDS_Shape result = healed(shapes[i]);
      if (result.IsNull()) continue;
      if (result.ShapeType() == shapes[i].ShapeType()) {
        body.entities.emplace_back(result, records[i].id);
        continue;
      }
      for (TopExp_Explorer piece{result, shapes[i].ShapeType()}; piece.More(); piece.Next())
        body.entities.emplace_back(piece.Current(), records[i].id);
    }
  }

  Boundary boundary_;
  double precision_;
  BRep_Builder builder_;
  std::vector<TopoDS_Vertex> vertices_;
  std::vector<TopoDS_Edge> edges_;
  std::vector<TopoDS_Face> faces_;
  Handle(ShapeBuild_ReShape) changes_;
};

/// Those of a solid begin with the outer one.
std::vector<part21::Instance> shells_of(const part21::Instance& entity) {
  std::vector<part21::Instance> shells;
  if (entity.type() == "SHELL_BASED_SURFACE_MODEL") {
    for (const auto& member : entity[1].list()) shells.push_back(member.follow());
    return shells;
  }
  const bool has_voids = entity.type() == "BREP_WITH_VOIDS";
  if (!has_voids && entity.type() != "MANIFOLD_SOLID_BREP") throw Unsuited{entity.parts().front().type};
  shells.push_back(entity[1].follow());
  if (!has_voids) return shells;
  for (const auto& member : entity[2].list())
    shells.push_back(follow_to(member, "ORIENTED_CLOSED_SHELL")[2].follow());
  return shells;
}

void build_into(BuiltBody& body, const part21::Instance& entity, const GeometryReader& reader,
                unsigned threads) {
  const bool is_solid = entity.type() != "SHELL_BASED_SURFACE_MODEL";
  const BRep_Builder builder;
  TopoDS_Solid solid;
  TopoDS_Compound sheets;
  builder.MakeSolid(solid);
  builder.MakeCompound(sheets);
  TopoDS_Shape whole = is_solid ? TopoDS_Shape{solid} : sheets;
  const auto shells = shells_of(entity);
  std::unordered_set<part21::Id> vertices;
  for (const auto& listed : shells) {
    const unsigned used = listed[1].references().size() < least_faces_for_threads ? 1 : threads;
    Boundary boundary = read_boundary(listed, reader, used);
    const auto is_known = [&](const Boundary::Vertex& vertex) { return !vertices.insert(vertex.id).second; };
    if (is_solid && shells.size() > 1 && std::ranges::any_of(boundary.vertices, is_known))
      throw Unsuited{"a void that touches another shell"};
    const auto shell = ShellBuilder{std::move(boundary), reader.precision()}.build(used, body);
    require_sound_shell(shell, is_solid);
    builder.Add(whole, is_solid && whole.NbChildren() > 0 ? as_void(shell) : shell);
  }
  if (whole.NbChildren() == 0) throw Unsuited{"an empty surface model"};
  if (is_solid) {
    require_sound_solid(whole);
    body.entities.emplace_back(whole, entity.id());
  }
  body.shape = whole;
}

}  // namespace

BuiltBody build_body(const part21::File& file, const step::Body& body, unsigned threads) {
  BuiltBody built;
  try {
    guarded("building", [&] {
      build_into(built, file.at(body.id), GeometryReader{file, body.context}, threads);
    });
  } catch (const Error& error) {
    return {.why_not = error.what()};
  }
  return built;
}

}  // namespace shapemark::direct
