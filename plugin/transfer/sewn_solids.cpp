#include "plugin/transfer/sewn_solids.hpp"

#include <algorithm>

#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Solid.hxx>

namespace shapemark {
namespace {

/// In mm. It allows for coordinates that were rounded to a few digits.
constexpr double least_sewing_tolerance = 1e-4;

/// The solids that closed shells bound, with their voids.
TopoDS_Shape solids_within(const TopoDS_Shape& shells) {
  const BRep_Builder builder;
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  for (TopExp_Explorer shell{shells, TopAbs_SHELL}; shell.More(); shell.Next())
    builder.Add(solid, shell.Current());
  ShapeFix_Solid orient{solid};
  orient.FixShellMode() = 0;
  orient.Perform();
  return orient.Shape();
}

}  // namespace

void SewnSolids::close(const TopoDS_Shape& body) {
  if (body.IsNull() || !TopExp_Explorer{body, TopAbs_FACE, TopAbs_SOLID}.More()) return;
  BRepBuilderAPI_Sewing sewing{
      std::max(least_sewing_tolerance, BRep_Tool::MaxTolerance(body, TopAbs_VERTEX))};
  for (TopExp_Explorer face{body, TopAbs_FACE}; face.More(); face.Next()) sewing.Add(face.Current());
  TopoDS_Shape solids;
  try {
    sewing.Perform();
    const auto& shells = sewing.SewedShape();
    if (shells.IsNull() || sewing.NbFreeEdges() > 0 || sewing.NbDeletedFaces() > 0 ||
        TopExp_Explorer{shells, TopAbs_FACE, TopAbs_SHELL}.More())
      return;
    solids = solids_within(shells);
  } catch (const Standard_Failure&) {
    return;
  }
  if (TopExp_Explorer{solids, TopAbs_FACE, TopAbs_SOLID}.More()) return;

  for (TopExp_Explorer face{body, TopAbs_FACE}; face.More(); face.Next())
    record(face.Current(), sewing.Modified(face.Current()));
  for (const auto type : {TopAbs_EDGE, TopAbs_VERTEX}) {
    for (TopExp_Explorer each{body, type}; each.More(); each.Next())
      record(each.Current(), sewing.ModifiedSubShape(each.Current()));
  }
  record(body, solids);
}

void SewnSolids::record(const TopoDS_Shape& before, const TopoDS_Shape& after) {
  images_.try_emplace(before.TShape().get(), Image{before, after});
}

TopoDS_Shape SewnSolids::applied_to(const TopoDS_Shape& shape) const {
  if (images_.empty() || shape.IsNull()) return shape;
  if (const auto found = images_.find(shape.TShape().get()); found != images_.end()) {
    const auto& [before, after] = found->second;
    return after.IsNull() ? after : after.Moved(shape.Location() / before.Location(), false);
  }
  if (shape.ShapeType() == TopAbs_SOLID || shape.ShapeType() == TopAbs_FACE) return shape;
  const BRep_Builder builder;
  TopoDS_Compound pieces;
  builder.MakeCompound(pieces);
  bool has_changed = false;
  for (TopoDS_Iterator piece{shape}; piece.More(); piece.Next()) {
    const auto image = applied_to(piece.Value());
    has_changed = has_changed || !image.IsSame(piece.Value());
    if (!image.IsNull()) builder.Add(pieces, image);
  }
  return has_changed ? pieces : shape;
}

}  // namespace shapemark
