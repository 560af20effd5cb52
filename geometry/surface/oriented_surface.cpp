#include "geometry/surface/oriented_surface.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_Surface.hxx>

namespace shapemark {
namespace {

/// Below this, in mm² per unit of parameter area, the surface is singular.
constexpr double least_area_element = 1e-14;

gp_Pnt2d parameters_on(const TopoDS_Face& face, const TopoDS_Edge& edge, double parameter) {
  double first = 0;
  double last = 0;
  const Handle(Geom2d_Curve) curve = BRep_Tool::CurveOnSurface(edge, face, first, last);
  if (!curve.IsNull() && BRep_Tool::SameParameter(edge)) return curve->Value(parameter);
  ShapeAnalysis_Surface projector{BRep_Tool::Surface(face)};
  return projector.ValueOfUV(BRepAdaptor_Curve{edge}.Value(parameter), Precision::Confusion());
}

}  // namespace

bool is_mirrored(const TopoDS_Shape& shape) {
  return shape.Location().Transformation().IsNegative();
}

OrientedSurface::OrientedSurface(const TopoDS_Face& face)
    : surface_{face, false}, flipped_{(face.Orientation() == TopAbs_REVERSED) != is_mirrored(face)} {}

std::optional<SurfacePoint> OrientedSurface::at(double u, double v) const {
  gp_Pnt point;
  gp_Vec along_u;
  gp_Vec along_v;
  surface_.D1(u, v, point, along_u, along_v);
  const gp_Vec normal = along_u.Crossed(along_v);
  if (!(normal.Magnitude() > least_area_element)) return std::nullopt;
  return SurfacePoint{point, gp_Dir{flipped_ ? -normal : normal}};
}

std::optional<gp_Dir> OrientedSurface::normal_on(const TopoDS_Edge& edge, double parameter) const {
  const gp_Pnt2d uv =
      surface_.GetType() == GeomAbs_Plane ? gp_Pnt2d{0, 0} : parameters_on(surface_.Face(), edge, parameter);
  const auto found = at(uv.X(), uv.Y());
  if (!found) return std::nullopt;
  return found->normal;
}

}  // namespace shapemark
