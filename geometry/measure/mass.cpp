#include "geometry/measure/mass.hpp"

#include <cmath>

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>

#include <shapemark/errors.hpp>

#include "geometry/measure/quadrature.hpp"
#include "geometry/occt/first_vertex.hpp"

namespace shapemark {
namespace {

/// Sums about a point near the shape, so that a part far from the origin loses no digits.
class Moments {
 public:
  void add(const gp_Pnt& point, double weight) {
    if (!started_) about_ = point.XYZ();
    started_ = true;
    size_ += weight;
    moment_ += weight * (point.XYZ() - about_);
  }
  [[nodiscard]] Mass mass() const {
    return {std::abs(size_), size_ == 0 ? about_ : about_ + moment_ / size_};
  }

 private:
  bool started_{};
  gp_XYZ about_;
  double size_{};
  gp_XYZ moment_;
};

Mass edge_mass(const TopoDS_Edge& edge) {
  if (BRep_Tool::Degenerated(edge) || !BRep_Tool::IsGeometric(edge)) return {0, first_vertex(edge)};
  Moments moments;
  integrate_along(BRepAdaptor_Curve{edge},
                  [&](const gp_Pnt& point, double length) { moments.add(point, length); });
  return moments.mass();
}

Mass face_mass(const TopoDS_Face& face) {
  Moments moments;
  integrate_over(face, [&](const gp_Pnt& point, const gp_Vec&, double area) { moments.add(point, area); });
  const Mass mass = moments.mass();
  return mass.size > 0 ? mass : Mass{0, first_vertex(face)};
}

/// Each piece of the boundary is the base of a cone from one apex, whose centroid is 3/4 of the way out.
Mass solid_mass(const TopoDS_Shape& solid) {
  const gp_Pnt apex = first_vertex(solid);
  Moments moments;
  for (TopExp_Explorer it{solid, TopAbs_FACE}; it.More(); it.Next()) {
    integrate_over(TopoDS::Face(it.Current()), [&](const gp_Pnt& point, const gp_Vec& normal, double area) {
      const gp_Vec out{apex, point};
      moments.add(apex.Translated(0.75 * out), out.Dot(normal) * area / 3);
    });
  }
  return moments.mass();
}

}  // namespace

Mass& Mass::operator+=(const Mass& other) {
  const double share = size == 0 ? 1 : other.size / (size + other.size);
  centroid.Translate(share * gp_Vec{centroid, other.centroid});
  size += other.size;
  return *this;
}

Mass mass_of(const TopoDS_Shape& shape) {
  Mass mass;
  switch (shape.ShapeType()) {
    case TopAbs_VERTEX:
      return {1, first_vertex(shape)};
    case TopAbs_EDGE:
      mass = edge_mass(TopoDS::Edge(shape));
      break;
    case TopAbs_FACE:
      mass = face_mass(TopoDS::Face(shape));
      break;
    default:
      mass = solid_mass(shape);
  }
  if (!(mass.size < Precision::Infinite() / 2))
    throw GeometryError{"the shape has no bounds, so it has no size"};
  return mass;
}

Mass mass_of(std::span<const TopoDS_Shape> shapes) {
  Mass total;
  for (const TopoDS_Shape& shape : shapes) total += mass_of(shape);
  return total;
}

}  // namespace shapemark
