#include "tests/support/shapes.hpp"

#include <algorithm>

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <GProp_GProps.hxx>
#include <Message.hxx>
#include <Message_PrinterOStream.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

#include "model/structure/vectors.hpp"

namespace shapemark::test {
namespace {

void silence_kernel() {
  Message::DefaultMessenger()->RemovePrinters(STANDARD_TYPE(Message_PrinterOStream));
}

}  // namespace

TopoDS_Shape box(const Vector& corner, const Vector& size) {
  return BRepPrimAPI_MakeBox{gp_Pnt{corner[0], corner[1], corner[2]}, size[0], size[1], size[2]}.Shape();
}

TopoDS_Shape cylinder(const Vector& base, const Vector& axis, double diameter, double height) {
  const gp_Ax2 frame{gp_Pnt{base[0], base[1], base[2]}, gp_Dir{axis[0], axis[1], axis[2]}};
  return BRepPrimAPI_MakeCylinder{frame, diameter / 2, height}.Shape();
}

TopoDS_Shape cut(const TopoDS_Shape& from, const TopoDS_Shape& tool) {
  return BRepAlgoAPI_Cut{from, tool}.Shape();
}

TopoDS_Shape fuse(const TopoDS_Shape& a, const TopoDS_Shape& b) {
  return BRepAlgoAPI_Fuse{a, b}.Shape();
}

TopoDS_Shape plate() {
  return box({0, 0, 0}, {40, 30, 10});
}

TopoDS_Shape drilled_plate(double diameter) {
  return cut(plate(), cylinder({10, 15, -1}, {0, 0, 1}, diameter, 12));
}

TopoDS_Shape split_closed_faces(const TopoDS_Shape& shape) {
  ShapeUpgrade_ShapeDivideClosed divide{shape};
  divide.Perform();
  return divide.Result();
}

TopoDS_Shape as_splines(const TopoDS_Shape& shape) {
  return BRepBuilderAPI_NurbsConvert{shape, true}.Shape();
}

std::vector<TopoDS_Face> faces_of(const TopoDS_Shape& shape) {
  TopTools_IndexedMapOfShape map;
  if (!shape.IsNull()) TopExp::MapShapes(shape, TopAbs_FACE, map);
  std::vector<TopoDS_Face> faces;
  for (int i = 1; i <= map.Extent(); ++i) faces.push_back(TopoDS::Face(map(i)));
  return faces;
}

Vector centroid_of(const TopoDS_Shape& face) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(face, properties);
  const gp_Pnt centre = properties.CentreOfMass();
  return {centre.X(), centre.Y(), centre.Z()};
}

TopoDS_Face face_near(const TopoDS_Shape& shape, const Vector& point) {
  return std::ranges::min(faces_of(shape), {}, [&](const auto& f) { return norm(centroid_of(f) - point); });
}

void write_step(const TopoDS_Shape& shape, const std::filesystem::path& path) {
  silence_kernel();
  STEPControl_Writer writer;
  writer.Transfer(shape, STEPControl_AsIs);
  if (writer.Write(path.c_str()) != IFSelect_RetDone)
    throw std::runtime_error{"cannot write " + path.string()};
}

TopoDS_Shape read_step(const std::filesystem::path& path) {
  silence_kernel();
  STEPControl_Reader reader;
  if (reader.ReadFile(path.c_str()) != IFSelect_RetDone) return {};
  reader.TransferRoots();
  return reader.OneShape();
}

}  // namespace shapemark::test
