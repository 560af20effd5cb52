// The verbs that take or give shapes. The caller has a kernel of its own, so shapes cross as BREP text, and
// their faces, edges, vertices and solids go by number.
#include <sstream>

#include <fmt/core.h>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <Quantity_Color.hxx>
#include <TopExp_Explorer.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <shapemark/feature_tool.hpp>

#include "model/json/rows.hpp"
#include "model/records/targets.hpp"
#include "plugin/commands/outcome_report.hpp"
#include "plugin/document/document_model.hpp"
#include "plugin/exchange/step_import.hpp"
#include "plugin/python/binding/call.hpp"
#include "plugin/shapes/guard.hpp"
#include "plugin/xcaf/layout.hpp"
#include "plugin/xcaf/locate.hpp"
#include "plugin/xcaf/sub_shapes.hpp"
#include "plugin/xcaf/transaction.hpp"

namespace shapemark::python {
namespace {

using nlohmann::ordered_json;

std::string hold(const Call& call, const FeatureTool& tool) {
  call.holder = {tool, std::nullopt, tool, call.holder.listener};
  return "null";
}

/// The model's document. A STEP file becomes one, with the changes that it has so far.
FeatureTool document_of(const Call& call) {
  if (call.holder.tool.has_value()) return std::any_cast<FeatureTool>(call.holder.tool);
  const auto document =
      xcaf::import_step(dynamic_cast<StepModel&>(call.model().store()), call.context().notices);
  xcaf::enable_undo(document);
  return FeatureTool{document, call.holder.notices()};
}

TopoDS_Shape from_brep(const std::string& text) {
  std::istringstream stream{text + '\n'};
  stream.imbue(std::locale::classic());
  // Left to itself, the reader loops for ever on text that it does not understand.
  stream.exceptions(std::ios::failbit | std::ios::badbit);
  TopoDS_Shape shape;
  try {
    guarded("reading the shape", [&] { BRepTools::Read(shape, stream, BRep_Builder{}); });
  } catch (const std::ios::failure&) {
    throw GeometryError{"the shape is damaged, or has geometry that this kernel does not know"};
  }
  if (shape.IsNull() ||
      !(TopExp_Explorer{shape, TopAbs_VERTEX}.More() || TopExp_Explorer{shape, TopAbs_FACE}.More()))
    throw InputError{"the shape is empty"};
  return shape;
}

void paint(const TDF_Label& label, const nlohmann::json& color) {
  const auto [red, green, blue] = color.get<Vector>();
  XCAFDoc_DocumentTool::ColorTool(label)->SetColor(label, Quantity_Color{red, green, blue, Quantity_TOC_sRGB},
                                                   XCAFDoc_ColorSurf);
}

ordered_json color_of(const TDF_Label& label) {
  Quantity_Color color;
  if (label.IsNull()) return nullptr;
  const auto colors = XCAFDoc_DocumentTool::ColorTool(label);
  if (!colors->GetColor(label, XCAFDoc_ColorSurf, color) && !colors->GetColor(label, XCAFDoc_ColorGen, color))
    return nullptr;
  Vector parts{};
  color.Values(parts[0], parts[1], parts[2], Quantity_TOC_sRGB);
  return parts;
}

void fill_part(const TDF_Label& label, const nlohmann::json& part) {
  const ItemShape shape{xcaf::without_location(from_brep(part.at("brep").get<std::string>()))};
  XCAFDoc_DocumentTool::ShapeTool(label)->SetShape(label, shape.shape());
  if (!part.at("color").is_null()) paint(label, part["color"]);
  for (const auto& pair : part.at("face_colors")) {
    const Target face{Target::Kind::face, 0, pair.at(0).get<int>()};
    if (!xcaf::has_target(shape, face))
      throw InputError{fmt::format("there is no {} to colour", to_string(face))};
    paint(xcaf::make_sub_shape(label, shape.all(face.kind)(face.index)), pair.at(1));
  }
}

/// The items come before the assemblies that use them. Returns their ids.
std::string add_items(const Call& call) {
  const auto tool = document_of(call);
  auto& model = dynamic_cast<DocumentModel&>(tool.store());
  const auto shapes = XCAFDoc_DocumentTool::ShapeTool(tool.document()->Main());
  std::vector<TDF_Label> labels;
  model.change([&] {
    for (const auto& item : call.arguments.at("items")) {
      const auto label = labels.emplace_back(shapes->NewShape());
      if (item.contains("brep")) fill_part(label, item);
      for (const auto& use : item.at("components")) {
        const auto [x, y, z, shift] = use.at("columns").get<std::array<Vector, 4>>();
        const TopLoc_Location location{xcaf::motion_of({x, y, z, shift})};
        xcaf::set_name(shapes->AddComponent(label, labels.at(use.at("item").get<std::size_t>()), location),
                       use.at("name").get<std::string>());
      }
      xcaf::set_name(label, item.at("name").get<std::string>());
      if (!item.at("id").is_null())
        xcaf::set_text(label, xcaf::Field::item_id, item["id"].get<std::string>());
    }
    if (labels.size() > 1) shapes->UpdateAssemblies();
    call.conclude();
  });
  hold(call, tool);
  model.refresh();
  auto ids = ordered_json::array();
  for (const auto& label : labels)
    ids.push_back(model.shapes().id_of(model.shapes().item_at(label).value_or(0)));
  return dump_json(ids, false);
}

/// The history of two shapes that are the same but for their location.
Handle(BRepTools_History) number_for_number(const ItemShape& before, const ItemShape& after) {
  Handle(BRepTools_History) history = new BRepTools_History;
  for (const auto kind : xcaf::target_kinds) {
    for (int i = 1; i <= before.all(kind).Extent(); ++i)
      history->AddModified(before.all(kind)(i), after.all(kind)(i));
  }
  return history;
}

std::string replace_item(const Call& call) {
  const auto tool = document_of(call);
  auto& model = dynamic_cast<DocumentModel&>(tool.store());
  const auto before = tool.shape_of_item(call.text("item"));
  std::vector<FeatureOutcome> outcomes;
  model.change([&] {
    const auto after = xcaf::scaled(from_brep(call.text("brep")), 1 / model.shapes().outline().millimetres);
    const auto history = call.get<bool>("only_moved") ? number_for_number(ItemShape{before}, ItemShape{after})
                                                      : Handle(BRepTools_History){};
    outcomes = model.replace(before, after, history.get(), call.text("item"));
    call.conclude();
  });
  hold(call, tool);
  return dump_json(*outcome_report(outcomes).rows, false);
}

std::string brep_of_item(const Call& call) {
  const auto& shape = call.model().store().shapes().item(call.text("item")).shape();
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  guarded("writing the shape",
          [&] { BRepTools::Write(shape, stream, false, false, TopTools_FormatVersion_VERSION_1); });
  return dump_json(stream.str(), false);
}

/// By item: its colour, and those of its faces that have their own.
std::string colors_of_items(const Call& call) {
  const auto tool = document_of(call);
  auto& tree = dynamic_cast<DocumentModel&>(tool.store()).shapes();
  auto rows = ordered_json::object();
  for (std::size_t i = 0; i < tree.outline().items.size(); ++i) {
    const auto& item = tree.outline().items[i];
    if (item.shape.IsNull()) continue;
    const auto& held = tree.held(i);
    auto color = color_of(item.body);
    std::map<int, ordered_json> faces;
    for (const auto kind : {Target::Kind::solid, Target::Kind::face}) {
      for (int n = 1; n <= held.all(kind).Extent(); ++n) {
        const auto own = color_of(xcaf::find_sub_shape(item.body, held.all(kind)(n)));
        if (own.is_null()) continue;
        if (color.is_null() && kind == Target::Kind::solid) color = own;
        for (TopExp_Explorer face{held.all(kind)(n), TopAbs_FACE}; face.More(); face.Next())
          faces[held.all(Target::Kind::face).FindIndex(face.Current())] = own;
      }
    }
    std::erase_if(faces, [&](const auto& face) { return face.second == color; });
    rows[tree.id_of(i)] = {{"color", color}, {"face_colors", faces}};
  }
  return dump_json(rows, false);
}

/// The numbers of the shapes that targets stand for. One entity of a STEP file may have become several.
std::string number_targets(const Call& call) {
  const auto& shape = call.model().store().shapes().item(call.text("item"));
  auto rows = ordered_json::array();
  std::vector<Target> targets;
  for (const auto& one : call.arguments.at("targets")) {
    const auto kind = parse_target_kind(one.at(0).get<std::string>()).value_or(Target::Kind::face);
    targets.push_back({kind, one.at(1).get<std::uint64_t>(), one.at(2).get<int>()});
  }
  for (const auto& found : shape.shapes_of(targets)) {
    if (const auto target = shape.target_of(found)) rows.push_back(to_json(*target));
  }
  return dump_json(rows, false);
}

std::string open_as_document(const Call& call) {
  return hold(call, FeatureTool::open(call.bytes("path"), call.holder.notices()));
}

}  // namespace
}  // namespace shapemark::python

/// What the extension looks up after it has loaded this library.
extern "C" const shapemark::python::Verbs* shapemark_python_verbs() {
  using namespace shapemark;
  using namespace shapemark::python;
  static const Verbs verbs{
      {"new", {[](const Call& call) { return hold(call, FeatureTool{call.holder.notices()}); }}},
      {"open_document", {open_as_document}},
      {"add", {add_items}},
      {"replace", {replace_item}},
      {"brep", {brep_of_item}},
      {"colors", {colors_of_items}},
      {"number_targets", {number_targets}}};
  return &verbs;
}
