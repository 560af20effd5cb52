#pragma once

#include <string>

#include <fmt/core.h>

#include "model/step/products.hpp"
#include "tests/model/part21/step_text.hpp"

namespace shapemark::test {

/// Writes the instances of small assemblies.
class StepBuilder {
 public:
  using Id = part21::Id;

  struct Part {
    Id definition{};
    Id shape{};
    Id representation{};
  };

  struct Solid {
    Id id{};
    Id face{};
    Id oriented_edge{};
    Id edge{};
    Id vertex{};
  };

  template <class... Values>
  Id add(std::string_view pattern, const Values&... values) {
    data += fmt::format("#{}={};\n", ++last, fmt::format(fmt::runtime(pattern), values...));
    return last;
  }

  Id context(bool inches = false) {
    auto unit = add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
    if (inches) {
      const auto size = add("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#{})", unit);
      unit = add("(CONVERSION_BASED_UNIT('INCH',#{})LENGTH_UNIT()NAMED_UNIT($))", size);
    }
    return add(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#{}))REPRESENTATION_CONTEXT('','')"
        ")",
        unit);
  }

  Id frame(const std::string& origin, const std::string& ref_direction = "1.,0.,0.") {
    const auto point = add("CARTESIAN_POINT('',({}))", origin);
    return add("AXIS2_PLACEMENT_3D('',#{},$,#{})", point, add("DIRECTION('',({}))", ref_direction));
  }

  /// Topology alone, with one of each kind.
  Solid solid() {
    Solid made;
    made.vertex = add("VERTEX_POINT('',#{})", add("CARTESIAN_POINT('',(0.,0.,0.))"));
    made.edge = add("EDGE_CURVE('NONE',#{0},#{0},$,.T.)", made.vertex);
    made.oriented_edge = add("ORIENTED_EDGE('',*,*,#{},.T.)", made.edge);
    const auto bound = add("FACE_BOUND('',#{},.T.)", add("EDGE_LOOP('',(#{}))", made.oriented_edge));
    made.face = add("ADVANCED_FACE('top',(#{}),$,.T.)", bound);
    made.id = add("MANIFOLD_SOLID_BREP('',#{})", add("CLOSED_SHELL('',(#{}))", made.face));
    return made;
  }

  Id definition(const std::string& id, const std::string& context_name = "part definition") {
    const auto formation = add("PRODUCT_DEFINITION_FORMATION('','',#{})", add("PRODUCT('{}','','',())", id));
    return add("PRODUCT_DEFINITION('','',#{},#{})", formation,
               add("PRODUCT_DEFINITION_CONTEXT('{}',$,'')", context_name));
  }

  Part part(const std::string& id, const std::vector<Id>& items, bool inches = false) {
    Part made{definition(id)};
    made.shape = add("PRODUCT_DEFINITION_SHAPE('','',#{})", made.definition);
    std::string listed;
    for (const Id item : items) listed += fmt::format("{}#{}", listed.empty() ? "" : ",", item);
    made.representation = add("SHAPE_REPRESENTATION('',({}),#{})", listed, context(inches));
    add("SHAPE_DEFINITION_REPRESENTATION(#{},#{})", made.shape, made.representation);
    return made;
  }

  /// Gives the usage's shape.
  Id use(const Part& parent, const Part& child, const std::string& name, const std::string& id = "") {
    const auto usage = add("NEXT_ASSEMBLY_USAGE_OCCURRENCE('{}','{}','',#{},#{},$)", id, name,
                           parent.definition, child.definition);
    return add("PRODUCT_DEFINITION_SHAPE('','',#{})", usage);
  }

  void place(Id usage_shape, const Part& first, const Part& second, Id first_frame, Id second_frame) {
    const auto transformation = add("ITEM_DEFINED_TRANSFORMATION('','',#{},#{})", first_frame, second_frame);
    const auto relationship =
        add("(REPRESENTATION_RELATIONSHIP('','',#{},#{})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{})"
            "SHAPE_REPRESENTATION_RELATIONSHIP())",
            first.representation, second.representation, transformation);
    add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{},#{})", relationship, usage_shape);
  }

  [[nodiscard]] step::Products products(const Notices& notices = {}) const {
    return step::Products{step_file(data, notices)};
  }

  std::string data;
  Id last{};
};

}  // namespace shapemark::test
