#include <cmath>

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>

#include "model/part21/file.hpp"
#include "plugin/shapes/direct/body.hpp"
#include "tests/fuzz/targets.hpp"

namespace shapemark::fuzz {
namespace {

/// What the kernel's healing makes of a face is the kernel's affair.
void check_body(const direct::BuiltBody& body) {
  if (body.shape.ShapeType() == TopAbs_SOLID) {
    require(BRep_Tool::IsClosed(TopExp_Explorer{body.shape, TopAbs_SHELL}.Current()), "a solid is closed");
  }
  if (body.healed_faces > 0) return;
  for (const auto& [shape, id] : body.entities) {
    if (shape.ShapeType() != TopAbs_FACE) continue;
    const auto promise = "face #" + std::to_string(id) + " is valid, since it needed no healing";
    require(BRepCheck_Analyzer{shape}.IsValid(), promise.c_str());
  }
  if (body.shape.ShapeType() != TopAbs_SOLID) return;
  GProp_GProps properties;
  BRepGProp::VolumeProperties(body.shape, properties);
  require(std::isfinite(properties.Mass()) && properties.Mass() > 0, "a solid has a volume");
}

void build_shapes(std::string_view input) {
  const step::Products products{part21::File::from_text(std::string{input}, "fuzz.stp")};
  std::string refusal = "it has no body";
  for (std::size_t item = 0; item < products.structure().items().size(); ++item) {
    for (const auto& body : products.item(item).bodies) {
      for (const auto order : {direct::Order::of_all, direct::Order::of_faces}) {
        const auto built = direct::build_body(products.file_of(item), body, order, 1);
        require(built.shape.IsNull() != built.why_not.empty(), "a body is built, or refused with a reason");
        refusal = built.why_not;
        if (!built.shape.IsNull()) check_body(built);
      }
    }
  }
  if (!refusal.empty()) throw InputError{refusal};
}

}  // namespace

Target target_named(std::string_view name) {
  if (name != "shapes") throw std::invalid_argument{"this program's only fuzz target is shapes"};
  return build_shapes;
}

}  // namespace shapemark::fuzz
