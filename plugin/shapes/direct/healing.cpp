#include "plugin/shapes/direct/healing.hpp"

#include <algorithm>

#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <ShapeFix.hxx>
#include <ShapeFix_Edge.hxx>
#include <ShapeFix_Wire.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>

#include "plugin/shapes/direct/boundary.hpp"

namespace shapemark::direct {
namespace {

/// Healing may replace a shape by one that contains it, and would then follow that until the stack ends.
class BoundedChanges final : public ShapeBuild_ReShape {
 public:
  using ShapeBuild_ReShape::Apply;
  TopoDS_Shape Apply(const TopoDS_Shape& shape, const TopAbs_ShapeEnum until) override {
    constexpr int deepest = 500;
    if (++depth_ > deepest) throw Unsuited{"healing that does not end"};
    TopoDS_Shape result = ShapeBuild_ReShape::Apply(shape, until);
    --depth_;
    return result;
  }

 private:
  int depth_{};
};

}  // namespace

void Healing::heal(const TopoDS_Face& face) {
  if (changes_.IsNull()) {
    changes_ = new BoundedChanges;
    fix_ = new ShapeFix_Face;
    fix_->SetContext(changes_);
    fix_->SetPrecision(precision_);
    fix_->SetMinTolerance(Precision::Confusion());
    fix_->SetMaxTolerance(std::max(precision_, 1.0));
    fix_->FixWireTool()->FixSameParameterMode() = 0;
  }
  fix_->Init(face);
  fix_->Perform();
}

void Healing::finish(const TopoDS_Face& face) const {
  // In mm. Healing may give an edge that is further from its face too small a tolerance.
  constexpr double widest_trusted_gap = 1e-2;
  const TopoDS_Shape healed = result(face);
  if (healed.IsNull()) throw Unsuited{"a face that healing removes"};
  ShapeFix::SameParameter(healed, false);
  double widest = 0;
  for (TopExp_Explorer edge{healed, TopAbs_EDGE}; edge.More(); edge.Next()) {
    widest = std::max(widest, BRep_Tool::Tolerance(TopoDS::Edge(edge.Current())));
    ShapeFix_Edge{}.FixVertexTolerance(TopoDS::Edge(edge.Current()));
  }
  if (widest > widest_gap || (widest > widest_trusted_gap && !BRepCheck_Analyzer{healed}.IsValid()))
    throw Unsuited{"an edge off its face"};
}

TopoDS_Shape Healing::result(const TopoDS_Shape& shape) const {
  return changes_.IsNull() ? shape : changes_->Apply(shape);
}

bool Healing::has_split_edge(const TopoDS_Face& face) const {
  if (changes_.IsNull()) return false;
  for (TopExp_Explorer edge{face, TopAbs_EDGE}; edge.More(); edge.Next()) {
    const TopoDS_Shape now = result(edge.Current());
    if (now.IsNull() || now.ShapeType() != TopAbs_EDGE) return true;
  }
  return false;
}

}  // namespace shapemark::direct
