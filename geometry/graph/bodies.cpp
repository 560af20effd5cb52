#include "geometry/graph/bodies.hpp"

#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_MapOfShape.hxx>

namespace shapemark {

std::vector<TopoDS_Shape> bodies_of(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> bodies;
  TopTools_MapOfShape seen;
  for (TopExp_Explorer solids{shape, TopAbs_SOLID}; solids.More(); solids.Next()) {
    if (seen.Add(solids.Current())) bodies.push_back(solids.Current());
  }
  for (TopExp_Explorer shells{shape, TopAbs_SHELL, TopAbs_SOLID}; shells.More(); shells.Next()) {
    if (BRep_Tool::IsClosed(shells.Current()) && seen.Add(shells.Current()))
      bodies.push_back(shells.Current());
  }
  return bodies;
}

}  // namespace shapemark
