#include "tests/geometry/recognize/found.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>
#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

#include "geometry/surface/coordinates.hpp"

namespace shapemark::test {
namespace {

std::string to_thousandths(double value) {
  return fmt::format("{}", std::round(value * 1000) / 1000 + 0.0);
}

template <class Maker>
TopoDS_Shape blended(const TopoDS_Shape& shape, double size, const EdgeChoice& chosen) {
  TopTools_IndexedMapOfShape edges;
  TopExp::MapShapes(shape, TopAbs_EDGE, edges);
  Maker maker{shape};
  for (int i = 1; i <= edges.Extent(); ++i) {
    const BRepAdaptor_Curve curve{TopoDS::Edge(edges(i))};
    if (chosen(to_vector(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2))))
      maker.Add(size, curve.Edge());
  }
  return maker.Shape();
}

}  // namespace

std::string describe(const FoundFeature& feature) {
  std::string text = fmt::format("{} ({})", feature.type, feature.faces.size() + feature.elements.size());
  const char* separator = ": ";
  for (const GeneralParameter& parameter : feature.parameters) {
    const auto* size = std::get_if<Quantity>(&parameter.value.data);
    text += separator + (size != nullptr ? parameter.name + " " + to_thousandths(size->value)
                                         : std::get<std::string>(parameter.value.data));
    separator = ", ";
  }
  return text;
}

Lines features_of(const TopoDS_Shape& shape) {
  Lines lines;
  for (const FoundFeature& feature : recognize_features(shape)) lines.push_back(describe(feature));
  std::ranges::sort(lines);
  return lines;
}

std::string describe(const AxisPlacement& placement) {
  const auto text = [](const Vector& v) {
    return fmt::format("({}, {}, {})", to_thousandths(v[0]), to_thousandths(v[1]), to_thousandths(v[2]));
  };
  return text(placement.origin) + " along " + text(placement.axis);
}

std::string placement_of(const TopoDS_Shape& shape, const std::string& type) {
  const auto features = recognize_features(shape);
  const auto found = std::ranges::find(features, type, &FoundFeature::type);
  return found == features.end() ? "no " + type : describe(found->placement);
}

gp_Trsf skew_motion(unsigned seed) {
  gp_Trsf motion;
  motion.SetRotation({{3, -4, 5}, {std::sin(seed + 1.0), std::cos(2.3 * seed), 0.4}}, 0.77 * seed + 0.6);
  return motion;
}

TopoDS_Shape transformed(const TopoDS_Shape& shape, const gp_Trsf& motion) {
  return BRepBuilderAPI_Transform{shape, motion, true}.Shape();
}

TopoDS_Shape milled_plate(const Sketch& sketch, double depth) {
  return cut(plate(), swept(sketch, 10, depth));
}

TopoDS_Shape cone_down(const Vector& base, double first_diameter, double second_diameter, double height) {
  return BRepPrimAPI_MakeCone{gp_Ax2{to_xyz(base), -gp::DZ()}, first_diameter / 2, second_diameter / 2,
                              height}
      .Shape();
}

TopoDS_Shape filleted(const TopoDS_Shape& shape, double radius, const EdgeChoice& chosen) {
  return blended<BRepFilletAPI_MakeFillet>(shape, radius, chosen);
}

TopoDS_Shape chamfered(const TopoDS_Shape& shape, double width, const EdgeChoice& chosen) {
  return blended<BRepFilletAPI_MakeChamfer>(shape, width, chosen);
}

}  // namespace shapemark::test
