#include "tests/model/ap214/step_texts.hpp"

#include <algorithm>
#include <random>
#include <stdexcept>

#include <fmt/core.h>

#include "model/ap214/entity_text.hpp"
#include "model/json/document.hpp"
#include "model/records/order.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

namespace shapemark::test {
namespace {

constexpr std::string_view assembly_instances = R"(#1=APPLICATION_CONTEXT('design');
#2=PRODUCT_CONTEXT('',#1,'mechanical');
#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#10=PRODUCT('PLATE','plate','',(#2));
#11=PRODUCT_DEFINITION_FORMATION('','',#10);
#12=PRODUCT_DEFINITION('design','',#11,#3);
#13=PRODUCT_DEFINITION_SHAPE('','',#12);
#14=SHAPE_DEFINITION_REPRESENTATION(#13,#20);
#20=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#30),#21);
#21=(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((#22,#25))
  REPRESENTATION_CONTEXT('',''));
#22=(CONVERSION_BASED_UNIT('INCH',#23) LENGTH_UNIT() NAMED_UNIT(*));
#23=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#24);
#24=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
#25=(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.));
#30=MANIFOLD_SOLID_BREP('',#31);
#31=CLOSED_SHELL('',(#40,#41,#42));
#40=ADVANCED_FACE('',(#50),#43,.T.);
#41=ADVANCED_FACE('',(#50),#44,.F.);
#42=ADVANCED_FACE('',(#50),#45,.T.);
#43=PLANE('',#46);
#44=CYLINDRICAL_SURFACE('',#46,1.);
#45=SPHERICAL_SURFACE('',#46,1.);
#46=AXIS2_PLACEMENT_3D('',#47,$,$);
#47=CARTESIAN_POINT('',(0.,0.,0.));
#50=FACE_BOUND('',#51,.T.);
#51=EDGE_LOOP('',(#52));
#52=ORIENTED_EDGE('',*,*,#53,.T.);
#53=EDGE_CURVE('',#54,#54,#56,.T.);
#54=VERTEX_POINT('',#55);
#55=CARTESIAN_POINT('',(1.,0.,0.));
#56=CIRCLE('',#46,1.);
#60=PRODUCT('SCREW','screw','',(#2));
#61=PRODUCT_DEFINITION_FORMATION('','',#60);
#62=PRODUCT_DEFINITION('design','',#61,#3);
#70=PRODUCT('UNIT','unit','',(#2));
#71=PRODUCT_DEFINITION_FORMATION('','',#70);
#72=PRODUCT_DEFINITION('design','',#71,#3);
#73=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','plate','',#72,#12,$);
#74=NEXT_ASSEMBLY_USAGE_OCCURRENCE('2','screw','',#72,#62,$);
#80=PRODUCT('TOP','top','',(#2));
#81=PRODUCT_DEFINITION_FORMATION('','',#80);
#82=PRODUCT_DEFINITION('design','',#81,#3);
#83=NEXT_ASSEMBLY_USAGE_OCCURRENCE('3','left','',#82,#72,$);
#84=NEXT_ASSEMBLY_USAGE_OCCURRENCE('4','right','',#82,#72,$);
#90 = PRODUCT_RELATED_PRODUCT_CATEGORY('part', /* all */ $,
  (#10,#60,#70,#80));
)";

}  // namespace

std::string small_assembly(std::string_view schema, std::string_view more) {
  return fmt::format(
      "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
      "FILE_SCHEMA(( '{}' ));\nENDSEC;\nDATA;\n{}{}ENDSEC;\nEND-ISO-10303-21;\n",
      schema, assembly_instances, more);
}

StepText::StepText(Remarks notices,
                   const std::function<std::shared_ptr<const part21::File>(part21::ReadOptions)>& open)
    : notices_{std::move(notices)},
      products_{std::make_unique<step::Products>(
          open({"", Notices{[heard = notices_](const std::string& notice) { heard->push_back(notice); }}}))},
      annotated_{*products_} {}

StepText::StepText(std::string text)
    : StepText{std::make_shared<std::vector<std::string>>(), [&](part21::ReadOptions options) {
                 return part21::File::from_text(std::move(text), "model.stp", std::move(options));
               }} {}

StepText StepText::open(const std::filesystem::path& path) {
  return {std::make_shared<std::vector<std::string>>(),
          [&](part21::ReadOptions options) { return part21::File::open(path, std::move(options)); }};
}

std::vector<Target> StepText::targets(std::size_t item) const {
  step::Topology topology{*products_};
  std::vector<Target> all;
  for (const auto kind :
       {Target::Kind::face, Target::Kind::edge, Target::Kind::vertex, Target::Kind::solid}) {
    for (const part21::Id id : topology.entities(item, kind)) all.push_back({kind, id, 0});
  }
  return all;
}

StepText StepText::with(Annotations changed, bool mirror) const {
  put_in_order(changed);
  step::Topology topology{*products_};
  return {notices_, [&](const auto&) { return annotated_.write(changed, topology, mirror).result(); }};
}

StepText StepText::plus(const std::vector<GeneralFeature>& features) const {
  Annotations changed = annotations();
  changed.features.insert(changed.features.end(), features.begin(), features.end());
  return with(std::move(changed));
}

StepText StepText::stripped() const {
  return {notices_, [&](const auto&) { return annotated_.strip().result(); }};
}

part21::Id rewritten_number(part21::Id id, unsigned seed) {
  constexpr part21::Id prime = 1'000'003;
  return id * (7919 + seed) % prime;
}

Annotations rewritten_records(Annotations annotations, unsigned seed) {
  for (GeneralFeature& feature : annotations.features) {
    for (Target& target : feature.targets) target.step_id = rewritten_number(target.step_id, seed);
  }
  put_in_order(annotations);
  return annotations;
}

StepText StepText::rewritten(unsigned seed) const {
  std::vector<part21::Id> ids = file().ids();
  std::string made{file().text().substr(0, file().text().find("\nDATA;"))};
  made += "\nDATA;\n";
  std::ranges::shuffle(ids, std::mt19937{seed});
  const auto number_for = [seed](part21::Id id) { return rewritten_number(id, seed); };
  for (const part21::Id id : ids) {
    ap214::append_renumbered(made, ap214::compact(file().text_of(id)), number_for);
    made += ";\n";
  }
  return StepText{made + "ENDSEC;\nEND-ISO-10303-21;\n"};
}

GeneralFeature plate_feature(std::string id, const std::vector<part21::Id>& faces) {
  GeneralFeature feature;
  feature.id = std::move(id);
  feature.item = "PLATE";
  feature.category = "machining feature";
  feature.type = "through hole";
  for (const part21::Id face : faces) feature.targets.push_back({Target::Kind::face, face, 0});
  return feature;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  const std::size_t at = text.find(from);
  if (at == std::string::npos || text.find(from, at + 1) != std::string::npos) {
    throw std::logic_error{fmt::format("not just once in the text: {}", from)};
  }
  return text.replace(at, from.size(), to);
}

std::string violations(const StepText& annotated, const StepText& original) {
  const Scratch scratch;
  write_file(scratch / "out.stp", annotated.text());
  write_file(scratch / "in.stp", original.text());
  return schema_violations(scratch / "out.stp", scratch / "in.stp");
}

std::string difference(const Annotations& got, const Annotations& expected) {
  if (got == expected) return "";
  constexpr std::size_t around = 300;
  const std::string a = write_json(got);
  const std::string b = write_json(expected);
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
  const std::size_t from = same - std::min(same, around);
  return fmt::format("got ...{}\nexpected ...{}", a.substr(from, 2 * around), b.substr(from, 2 * around));
}

}  // namespace shapemark::test
