#include "tests/geometry/recognize/random_block.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <random>

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <Bnd_Box.hxx>
#include <IntCurvesFace_ShapeIntersector.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopoDS.hxx>

#include "geometry/surface/analytic.hpp"
#include "tests/geometry/recognize/sketches.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark::test {
namespace {

constexpr double least_size = 2;
constexpr double clearance = 1;
constexpr double beyond_block = 200;
constexpr int placement_tries = 30;

/// Where on a face a sketch lies. The sides y = 0, then x = 0, then x = width are on the face's edge.
enum class Site { inside, edge, corner, across };

struct Recipe {
  FaceLabel label;
  Site site{};
  bool through{};
  /// For a rectangle from the origin, and a number from 0 to 1. Null for round features.
  Sketch (*sketch)(double width, double height, double chance){};
};

Sketch whole(double w, double h, double /*chance*/) {
  return rectangle(0, 0, w, h);
}
Sketch triangle(double w, double h, double chance) {
  Sketch sketch = regular_polygon(w / 2, h / 2, std::min(w, h) / 2, 3, 7 * chance);
  sketch[1] = regular_polygon(w / 2, h / 2, std::min(w, h) / 2, 3, 7.6 * chance - 0.3)[1];
  return sketch;
}
Sketch hexagon(double w, double h, double chance) {
  return regular_polygon(w / 2, h / 2, std::min(w, h) / 2, 6, chance);
}
Sketch peak(double w, double h, double chance) {
  return {{0, 0}, {w, 0}, {w, h * (0.4 + 0.4 * chance)}, {w / 2, h}, {0, h * (0.4 + 0.4 * chance)}};
}
Sketch slant(double w, double h, double chance) {
  return {{0, 0}, {w, 0}, {w, h * (0.4 + 0.3 * chance)}, {0, h}};
}
Sketch wedge(double w, double h, double /*chance*/) {
  return {{0, 0}, {w, 0}, {0, h}};
}
Sketch quarter(double w, double h, double /*chance*/) {
  const double r = std::min(w, h);
  return {{0, 0}, {r, 0}, {r * M_SQRT1_2, r * M_SQRT1_2, true}, {0, r}};
}
Sketch vee(double w, double h, double /*chance*/) {
  return {{0, 0}, {w, 0}, {w / 2, h}};
}
Sketch half_round(double w, double h, double /*chance*/) {
  const double r = std::min(w / 2, h);
  return {{0, 0}, {2 * r, 0}, {r, r, true}};
}
Sketch round_end(double w, double h, double /*chance*/) {
  const double r = std::min(w, h) / 2;
  return {{0, 0}, {2 * r, 0}, {2 * r, h - r}, {r, h, true}, {0, h - r}};
}
Sketch trough(double w, double h, double /*chance*/) {
  const double r = std::min(h, 0.4 * w);
  const double d = r * M_SQRT1_2;
  return {{0, 0}, {w, 0}, {w - r + d, d, true}, {w - r, r}, {r, r}, {r - d, d, true}};
}
Sketch long_round(double w, double h, double /*chance*/) {
  return obround(0, 0, w, std::min(h, 0.7 * w));
}

/// In the order of machining.
const std::vector<Recipe>& recipes() {
  static const std::vector<Recipe> all{{{"through step", "rectangular"}, Site::corner, true, whole},
                                       {{"through step", "two sided"}, Site::across, false, peak},
                                       {{"through step", "slanted"}, Site::across, false, slant},
                                       {{"blind step", "rectangular"}, Site::corner, false, whole},
                                       {{"blind step", "triangular"}, Site::corner, false, wedge},
                                       {{"blind step", "circular"}, Site::corner, false, quarter},
                                       {{"through slot", "rectangular"}, Site::edge, true, whole},
                                       {{"through slot", "triangular"}, Site::edge, true, vee},
                                       {{"through slot", "circular"}, Site::edge, true, half_round},
                                       {{"blind slot", "rectangular"}, Site::edge, false, whole},
                                       {{"blind slot", "round end"}, Site::edge, false, round_end},
                                       {{"blind slot", "round bottom"}, Site::edge, false, trough},
                                       {{"through hole", ""}, Site::inside, true},
                                       {{"passage", "triangular"}, Site::inside, true, triangle},
                                       {{"passage", "rectangular"}, Site::inside, true, whole},
                                       {{"passage", "hexagonal"}, Site::inside, true, hexagon},
                                       {{"blind hole", ""}, Site::inside, false},
                                       {{"pocket", "triangular"}, Site::inside, false, triangle},
                                       {{"pocket", "rectangular"}, Site::inside, false, whole},
                                       {{"pocket", "hexagonal"}, Site::inside, false, hexagon},
                                       {{"pocket", "obround"}, Site::inside, false, long_round},
                                       {{"groove", ""}, Site::inside, false},
                                       {{"chamfer", ""}},
                                       {{"fillet", ""}}};
  return all;
}

TopTools_IndexedMapOfShape sub_shapes(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  TopTools_IndexedMapOfShape found;
  TopExp::MapShapes(shape, type, found);
  return found;
}

/// In an order that is the same with every version of the kernel.
std::vector<TopoDS_Shape> by_place(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  std::multimap<long, TopoDS_Shape> placed;
  const auto found = sub_shapes(shape, type);
  for (int i = 1; i <= found.Extent(); ++i) {
    Bnd_Box bounds;
    BRepBndLib::AddOptimal(found(i), bounds, false, false);
    const double place =
        bounds.CornerMin().XYZ().Dot({1, 3.1, 9.7}) + bounds.CornerMax().XYZ().Dot({5.3, 1.7, 0.6});
    placed.emplace(std::lround(1e3 * place), found(i));
  }
  std::vector<TopoDS_Shape> sorted;
  for (const auto& [place, one] : placed) sorted.push_back(one);
  return sorted;
}

/// A rectangle on a face, at the origin of `frame`, whose z points out of the material.
struct Plot {
  gp_Ax3 frame;
  double width{};
  double height{};
};

class Shop {
 public:
  Shop(unsigned seed, Blank blank) : random_{seed} {
    const Vector size{between(10, 50), between(10, 50), between(10, 50)};
    part_.shape = box({0, 0, 0}, size);
    if (blank == Blank::round || blank == Blank::conical) {
      radius_ = size[0];
      length_ = size[2];
      narrow_radius_ = radius_ * (blank == Blank::round ? 1 : between(0.7, 0.9));
      part_.shape = revolved({{0, 0}, {radius_, 0}, {narrow_radius_, length_}, {0, length_}});
    } else if (blank == Blank::stacked) {
      part_.shape =
          fuse(box({-size[0] / 2, -size[1] / 2, -size[2]}, {2 * size[0], 2 * size[1], size[2]}), part_.shape);
    }
    for (const TopoDS_Face& face : faces_of(part_.shape)) {
      FaceLabel& label = part_.labels.emplace_back();
      if (!std::holds_alternative<gp_Pln>(analytic_surface(face).form))
        label.type = blank == Blank::round ? "outer diameter" : "taper";
      if (blank == Blank::stacked && centroid_of(face)[2] > 1) label = {"boss", "rectangular"};
    }
    sketched_on_ = part_.shape;
  }

  LabelledPart machine() {
    std::vector<std::size_t> plan(3 + pick(8));
    for (std::size_t& step : plan) step = pick(recipes().size());
    std::ranges::sort(plan);
    // In half of the parts, holes and pockets are laid out with no regard for each other.
    const bool overlapping = pick(2) == 0;
    for (const std::size_t step : plan) {
      const Recipe& recipe = recipes()[step];
      if (recipe.label.type == "chamfer") {
        blend<BRepFilletAPI_MakeChamfer>(recipe.label, between(0.3, 3));
      } else if (recipe.label.type == "fillet") {
        blend<BRepFilletAPI_MakeFillet>(recipe.label, between(0.2, 2));
      } else if (radius_ > 0 && pick(3) == 0) {
        mill_round_side(recipe);
      } else {
        mill(recipe);
      }
      if (recipe.site != Site::inside || !overlapping) sketched_on_ = part_.shape;
    }
    return part_;
  }

 private:
  // The standard distributions differ between libraries, and the order of a call's arguments between
  // compilers, so no call has two that draw.
  double between(double low, double high) {
    return low + (high - low) * (static_cast<double>(random_()) / std::mt19937::max());
  }
  std::size_t pick(std::size_t count) { return random_() % count; }

  std::optional<Plot> random_plot(const Recipe& recipe, const std::vector<TopoDS_Shape>& faces) {
    const TopoDS_Face& face = TopoDS::Face(faces[pick(faces.size())]);
    const AnalyticSurface surface = analytic_surface(face);
    const auto* plane = std::get_if<gp_Pln>(&surface.form);
    if (plane == nullptr) return std::nullopt;
    const gp_Dir up = plane->Axis().Direction();
    if (std::max({std::abs(up.X()), std::abs(up.Y()), std::abs(up.Z())}) < 1 - 1e-9) return std::nullopt;
    gp_Ax3 frame{plane->Location(), up, std::abs(up.X()) > 0.5 ? gp::DY() : gp::DX()};
    frame.Rotate(frame.Axis(), M_PI_2 * static_cast<double>(pick(4)));
    gp_Trsf into;
    into.SetTransformation(frame);
    Bnd_Box bounds;
    BRepBndLib::AddOptimal(face.Moved(into), bounds, false, false);
    const gp_XYZ room = bounds.CornerMax().XYZ() - bounds.CornerMin().XYZ();
    const auto size = [&](double most) {
      const double least = least_size * between(1, 1.1);
      return std::max(least, between(0.1, 0.9) * (most - 2 * clearance));
    };
    Plot plot{frame, recipe.site == Site::across ? room.X() : size(room.X()), size(room.Y())};
    const double x = recipe.site <= Site::edge ? between(clearance, room.X() - plot.width - clearance) : 0;
    const double y = recipe.site == Site::inside ? between(clearance, room.Y() - plot.height - clearance) : 0;
    plot.frame.Translate(gp_Vec{frame.XDirection()} * (bounds.CornerMin().X() + x) +
                         gp_Vec{frame.YDirection()} * (bounds.CornerMin().Y() + y));
    return plot;
  }

  /// How thick the material is under the whole plot, if the plot is on the face and open where it should be.
  static std::optional<double> thickness_under(IntCurvesFace_ShapeIntersector& rays, const Plot& plot,
                                               Site site) {
    const auto thickness = [&](double x, double y) {
      const gp_Ax3& frame = plot.frame;
      rays.Perform(
          gp_Lin{frame.Location().XYZ() + x * frame.XDirection().XYZ() + y * frame.YDirection().XYZ(),
                 -frame.Direction()},
          -beyond_block, beyond_block);
      return rays.NbPnt() > 1 && std::abs(rays.WParameter(1)) < 1e-6 ? rays.WParameter(2)
             : rays.NbPnt() > 0 && rays.WParameter(1) < 0            ? -1
                                                                     : 0;
    };
    constexpr double hair = 0.01;
    constexpr int steps = 5;
    const double left = site >= Site::corner ? hair : -clearance / 2;
    const double right = plot.width + (site == Site::across ? -hair : clearance / 2);
    const double front = site >= Site::edge ? hair : -clearance / 2;
    double least = beyond_block;
    for (int i = 0; i <= steps; ++i) {
      const double x = std::lerp(left, right, 1.0 * i / steps);
      const double y = std::lerp(front, plot.height + clearance / 2, 1.0 * i / steps);
      if ((site >= Site::edge && thickness(x, -hair) != 0) ||
          (site >= Site::corner && thickness(-hair, y) != 0) ||
          (site == Site::across && thickness(plot.width + hair, y) != 0)) {
        return std::nullopt;
      }
      for (int j = 0; j <= steps; ++j) {
        least = std::min(least, thickness(x, std::lerp(front, plot.height + clearance / 2, 1.0 * j / steps)));
        if (least <= 0) return std::nullopt;
      }
    }
    return least;
  }

  TopoDS_Shape tool_for(const Recipe& recipe, const Plot& plot, double depth) {
    if (recipe.sketch != nullptr)
      return swept(recipe.sketch(plot.width, plot.height, between(0, 1)), 0, depth);
    const double diameter = std::min(plot.width, plot.height);
    const Vector centre{plot.width / 2, plot.height / 2, 0};
    const TopoDS_Shape drill = cylinder(centre, {0, 0, -1}, diameter, depth);
    return recipe.label.type == "groove"
               ? cut(drill, cylinder(centre, {0, 0, -1}, diameter * between(0.35, 0.85), depth))
               : drill;
  }

  void mill(const Recipe& recipe) {
    IntCurvesFace_ShapeIntersector rays;
    rays.Load(sketched_on_, 1e-7);
    const auto faces = by_place(sketched_on_, TopAbs_FACE);
    for (int i = 0; i < placement_tries; ++i) {
      const auto plot = random_plot(recipe, faces);
      const auto thickness = plot ? thickness_under(rays, *plot, recipe.site) : std::nullopt;
      if (!thickness || *thickness < least_size + clearance) continue;
      sink(recipe, *plot, recipe.through ? beyond_block : between(least_size, *thickness - clearance));
      return;
    }
  }

  /// Cuts into the round side of a blank, from a plane that touches it or along it from an end.
  void mill_round_side(const Recipe& recipe) {
    const bool is_slot = recipe.site == Site::edge;
    const bool is_step = recipe.site == Site::corner && recipe.through;
    if (!is_slot && !is_step && (recipe.site != Site::inside || recipe.label.type == "groove")) return;
    const double width = between(0.2, 0.5) * std::min(narrow_radius_, length_);
    const double reach = radius_ - narrow_radius_ + between(0.15, 0.4) * narrow_radius_;
    const double height = between(0.25, 0.6) * length_;
    // Seen from +x, with the sketch's y going down from the narrow end.
    Plot plot{{{radius_, width / 2, length_}, gp::DX(), -gp::DY()}, width, height};
    if (is_step) {
      plot.frame.Translate({0, radius_, 0});
      plot.width = radius_ + width / 2 - between(-0.3, 0.3) * narrow_radius_;
    } else if (!is_slot) {
      plot.height = std::min(height, 2 * width);
      plot.frame.Translate({0, 0, -between(0.1, 0.9) * (length_ - plot.height)});
    } else if (recipe.through && recipe.label.profile == "rectangular" && pick(2) == 0) {
      plot = {{{radius_, -width / 2, length_}, gp::DZ(), gp::DY()}, width, reach};
    } else if (recipe.label.profile != "rectangular") {
      plot.height = std::min(height, 2 * width);
    }
    plot.frame.Rotate(gp::OZ(), side_ += between(1.2, 1.9));
    sink(recipe, plot, recipe.through ? beyond_block : reach);
  }

  void sink(const Recipe& recipe, const Plot& plot, double depth) {
    gp_Trsf onto;
    onto.SetDisplacement({}, plot.frame);
    BRepAlgoAPI_Cut operation{part_.shape,
                              BRepBuilderAPI_Transform{tool_for(recipe, plot, depth), onto, true}.Shape()};
    keep(operation, recipe.label);
  }

  template <class Maker>
  void blend(const FaceLabel& label, double size) {
    const auto edges = by_place(part_.shape, TopAbs_EDGE);
    Maker maker{part_.shape};
    try {
      maker.Add(size, TopoDS::Edge(edges[pick(edges.size())]));
      maker.Build();
    } catch (const Standard_Failure&) {
      return;  // The edge is a seam, or has no room: the part goes without.
    }
    if (maker.IsDone() && BRepCheck_Analyzer{maker.Shape()}.IsValid()) keep(maker, label);
  }

  /// Takes the result of an operation, unless it fell apart. Faces that are new get `label`.
  void keep(BRepBuilderAPI_MakeShape& operation, const FaceLabel& label) {
    if (!operation.IsDone() || sub_shapes(operation.Shape(), TopAbs_SOLID).Extent() != 1) return;
    const auto before = sub_shapes(part_.shape, TopAbs_FACE);
    const auto after = sub_shapes(operation.Shape(), TopAbs_FACE);
    std::vector<FaceLabel> labels(after.Extent(), label);
    for (int i = 1; i <= before.Extent(); ++i) {
      TopTools_ListOfShape heirs = operation.Modified(before(i));
      heirs.Append(before(i));
      for (const TopoDS_Shape& heir : heirs) {
        if (after.Contains(heir)) labels[after.FindIndex(heir) - 1] = part_.labels[i - 1];
      }
    }
    part_ = {operation.Shape(), std::move(labels)};
  }

  std::mt19937 random_;
  LabelledPart part_;
  TopoDS_Shape sketched_on_;
  // Of a round or conical blank.
  double radius_{};
  double narrow_radius_{};
  double length_{};
  double side_{};  ///< The angle at which its side was last cut.
};

}  // namespace

LabelledPart random_block(unsigned seed, Blank blank) {
  return Shop{seed, blank}.machine();
}

}  // namespace shapemark::test
