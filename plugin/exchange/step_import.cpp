#include "plugin/exchange/step_import.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>
#include <Quantity_ColorRGBA.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_LayerTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "model/json/document.hpp"
#include "model/part21/file.hpp"
#include "model/step/products.hpp"
#include "model/step/styles.hpp"
#include "plugin/shapes/guard.hpp"
#include "plugin/xcaf/layout.hpp"
#include "plugin/xcaf/origin.hpp"
#include "plugin/xcaf/record_store.hpp"
#include "plugin/xcaf/sub_shapes.hpp"
#include "plugin/xcaf/xbf.hpp"

namespace shapemark::xcaf {
namespace {

/// Gives a part and its sub-shapes what the file says about their entities.
class Decorator {
 public:
  Decorator(StepModel& model, const TDF_Label& access)
      : model_{model},
        colours_{XCAFDoc_DocumentTool::ColorTool(access)},
        layers_{XCAFDoc_DocumentTool::LayerTool(access)} {}

  void decorate(std::size_t item, const TDF_Label& part, const ItemShape& shapes) {
    const auto& entities = model_.products().item(item);
    const auto& styles = styles_of(entities.file);
    for (const auto representation : entities.representations) apply(styles, representation, part);
    for (const auto kind : target_kinds) {
      for (int i = 1; i <= shapes.all(kind).Extent(); ++i) {
        const auto& shape = shapes.all(kind)(i);
        const auto target = shapes.target_of(shape).value_or(Target{});
        if (target.step_id == 0) continue;
        const auto labels = model_.labels(model_.structure().items()[item].id, target);
        if (!labels.name.empty()) set_name(make_sub_shape(part, shape), labels.name);
        if (!labels.attributes.empty())
          set_text(make_sub_shape(part, shape), Field::parameters,
                   pack_feature({.parameters = labels.attributes}));
        if (is_styled(styles, target.step_id))
          apply(styles, target.step_id, shape.IsSame(shape_at(part)) ? part : make_sub_shape(part, shape));
      }
    }
  }

 private:
  static bool is_styled(const step::Styles& styles, part21::Id entity) {
    return styles.surface_colours.contains(entity) || styles.curve_colours.contains(entity) ||
           styles.layers.contains(entity);
  }

  /// Shells have no targets and so no labels: their faces take their colours.
  static void hand_down_shell_colours(const part21::File& file, step::Styles& styles) {
    for (const auto* type : {"SHELL_BASED_SURFACE_MODEL", "CLOSED_SHELL", "OPEN_SHELL"}) {
      for (const auto shell : file.ids_of(type)) {
        const auto found = styles.surface_colours.find(shell);
        if (found == styles.surface_colours.end()) continue;
        const auto colour = found->second;
        for (const auto member : file.references_of(shell)) styles.surface_colours.emplace(member, colour);
      }
    }
  }

  const step::Styles& styles_of(std::size_t file) {
    auto found = styles_.find(file);
    if (found == styles_.end()) {
      const auto& text = *model_.products().files()[file];
      found = styles_.emplace(file, step::read_styles(text)).first;
      hand_down_shell_colours(text, found->second);
    }
    return found->second;
  }

  void paint(const TDF_Label& label, const step::Colour& colour, XCAFDoc_ColorType type) {
    const auto unit = [](double value) { return std::clamp(value, 0.0, 1.0); };
    const Quantity_Color rgb{unit(colour.rgb[0]), unit(colour.rgb[1]), unit(colour.rgb[2]),
                             Quantity_TOC_sRGB};
    colours_->SetColor(label, Quantity_ColorRGBA{rgb, static_cast<float>(unit(colour.opacity))}, type);
  }

  void apply(const step::Styles& styles, part21::Id entity, const TDF_Label& label) {
    if (const auto found = styles.surface_colours.find(entity); found != styles.surface_colours.end())
      paint(label, found->second, XCAFDoc_ColorSurf);
    if (const auto found = styles.curve_colours.find(entity); found != styles.curve_colours.end())
      paint(label, found->second, XCAFDoc_ColorCurv);
    if (const auto found = styles.layers.find(entity); found != styles.layers.end())
      for (const auto& layer : found->second)
        layers_->SetLayer(label, TCollection_ExtendedString{layer.c_str(), true});
  }

  StepModel& model_;
  Handle(XCAFDoc_ColorTool) colours_;
  Handle(XCAFDoc_LayerTool) layers_;
  std::map<std::size_t, step::Styles> styles_;
};

class StepImporter {
 public:
  StepImporter(StepModel& model, const TDF_Label& access, const Notices& notices)
      : model_{model},
        structure_{model.structure()},
        notices_{notices},
        shapes_{XCAFDoc_DocumentTool::ShapeTool(access)},
        decorator_{model, access} {}

  void run() {
    const auto shapes = build_shapes();
    std::vector<TDF_Label> labels;
    for (const auto& item : structure_.items()) labels.push_back(item_label(item));
    for (std::size_t item = 0; item < labels.size(); ++item) add_shapes(item, labels[item], shapes[item]);
    for (const auto& instance : structure_.instances()) {
      const auto component = shapes_->AddComponent(labels[instance.parent], labels[instance.child],
                                                   motion_of(instance.place.transform()));
      set_name(component, instance.name);
    }
    shapes_->UpdateAssemblies();
  }

 private:
  TDF_Label item_label(const Item& item) {
    const auto label = shapes_->NewShape();
    set_name(label, item.name.empty() ? item.id : item.name);
    set_text(label, Field::item_id, item.id);
    if (!item.description.empty()) set_text(label, Field::description, item.description);
    if (const auto& attributes = structure_.attributes(structure_.index_of(item.id)); !attributes.empty())
      set_text(label, Field::parameters, pack_feature({.parameters = attributes}));
    return label;
  }

  const ItemShape* shapes_of(const Item& item) {
    if (!item.has_geometry) return nullptr;
    try {
      return &model_.shapes().item(item.id);
    } catch (const GeometryError& error) {
      notices_(fmt::format("item {} is in the document without its shapes: {}", item.id, error.what()));
      return nullptr;
    }
  }

  /// By item; null for one that has none.
  std::vector<const ItemShape*> build_shapes() {
    std::vector<std::string> ids;
    for (const auto& item : structure_.items())
      if (item.has_geometry) ids.push_back(item.id);
    model_.shapes().prepare_items(ids);
    std::vector<const ItemShape*> shapes;
    for (const auto& item : structure_.items()) shapes.push_back(shapes_of(item));
    return shapes;
  }

  void add_shapes(std::size_t item, const TDF_Label& label, const ItemShape* shapes) {
    auto part = label;
    if (!structure_.components(item).empty()) {
      if (shapes == nullptr) return;
      // An XCAF assembly has nothing but components.
      part = shapes_->NewShape();
      set_name(part, name_of(label));
      set_mark(part, Mark::own_shapes);
      set_name(shapes_->AddComponent(label, part, {}), name_of(label));
    }
    if (shapes == nullptr) {
      keep_entities(part, ItemShape{{}});
      return;
    }
    shapes_->SetShape(part, without_location(shapes->shape()));
    keep_entities(part, *shapes);
    decorator_.decorate(item, part, *shapes);
  }

  StepModel& model_;
  const ProductStructure& structure_;
  const Notices& notices_;
  Handle(XCAFDoc_ShapeTool) shapes_;
  Decorator decorator_;
};

}  // namespace

Handle(TDocStd_Document) import_step(StepModel& model, const Notices& notices) {
  auto document = new_document();
  guarded(model.name(), [&] {
    StepImporter{model, document->Main(), notices}.run();
    if (model.products().referenced_paths().empty())
      keep_original(document, model.file());
    else
      notices(fmt::format("{} refers to other files; the document holds them all, and exports them as one",
                          model.name()));
    ShapeTree tree{document};
    tree.refresh();
    RecordStore{tree, notices}.store(model.annotations());
  });
  return document;
}

}  // namespace shapemark::xcaf
