#include <iostream>

#include <BRepPrimAPI_MakeCylinder.hxx>

#include <shapemark/feature_tool.hpp>

int main() {
  BRepPrimAPI_MakeCylinder pin{3, 20};
  shapemark::FeatureTool tool;
  tool.add_shape(pin.Solid(), "PIN");
  tool.tag(pin.Face(), {.category = "design feature", .type = "shank"});
  tool.export_to("pin.stp");
  for (const auto& feature : shapemark::FeatureTool::open("pin.stp").query("diameter = 6 mm")) {
    std::cout << feature.id << ' ' << feature.type << '\n';
  }
}
