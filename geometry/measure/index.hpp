#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include <shapemark/measure.hpp>
#include <shapemark/recognize.hpp>

#include "geometry/graph/convexity.hpp"
#include "geometry/surface/analytic.hpp"

namespace shapemark {

/// Faces, edges and vertices are numbered from 0 in the kernel's order.
struct IndexedShape::Index {
  explicit Index(const TopoDS_Shape& whole);

  [[nodiscard]] const TopoDS_Face& face(int number) const { return TopoDS::Face(faces(number + 1)); }
  [[nodiscard]] const TopoDS_Edge& edge(int number) const { return TopoDS::Edge(edges(number + 1)); }
  [[nodiscard]] const AnalyticSurface& surface(int face) const;
  /// Empty unless exactly two faces meet at the edge.
  [[nodiscard]] std::optional<Convexity> convexity(int edge) const;
  /// The features that recognition finds on exactly these faces, given in ascending order, simple ones
  /// first; or else the simple one that has them all among its faces. The first call recognises the whole
  /// shape.
  [[nodiscard]] std::span<const FoundFeature> recognized_on(const std::vector<int>& numbers) const;

  TopoDS_Shape shape;
  TopTools_IndexedMapOfShape faces;
  TopTools_IndexedMapOfShape edges;
  TopTools_IndexedMapOfShape vertices;
  std::vector<std::vector<int>> edges_of_face;
  std::vector<std::vector<int>> faces_of_edge;  ///< A seam has its face once.
  std::vector<std::vector<int>> faces_of_vertex;

 private:
  std::vector<TopAbs_Orientation> orientation_in_first_face_;
  mutable std::vector<std::optional<AnalyticSurface>> surfaces_;
  mutable std::optional<std::map<std::vector<int>, std::vector<FoundFeature>>> recognized_;
  mutable std::map<int, const std::vector<int>*> simple_feature_of_;
};

}  // namespace shapemark
