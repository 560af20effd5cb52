#pragma once

#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>
#include <gp_Pnt.hxx>

namespace shapemark {

/// Where the first vertex of the shape is; the origin if it has none.
[[nodiscard]] inline gp_Pnt first_vertex(const TopoDS_Shape& shape) {
  const TopExp_Explorer it{shape, TopAbs_VERTEX};
  return it.More() ? BRep_Tool::Pnt(TopoDS::Vertex(it.Current())) : gp_Pnt{};
}

}  // namespace shapemark
