#include "plugin/exchange/step_writer.hpp"

#include <algorithm>

#include <fmt/core.h>
#include <GeomToStep_MakeDirection.hxx>
#include <Interface_Static.hxx>
#include <Quantity_ColorRGBA.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <STEPConstruct_Assembly.hxx>
#include <STEPConstruct_Part.hxx>
#include <STEPConstruct_Styles.hxx>
#include <StepBasic_ApplicationContext.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_Direction.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepShape_ContextDependentShapeRepresentation.hxx>
#include <StepShape_Edge.hxx>
#include <StepShape_Face.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <StepShape_Vertex.hxx>
#include <StepVisual_Colour.hxx>
#include <StepVisual_MechanicalDesignGeometricPresentationRepresentation.hxx>
#include <StepVisual_PresentationStyleAssignment.hxx>
#include <StepVisual_PresentationStyleByContext.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TDF_ChildIterator.hxx>
#include <TDF_LabelSequence.hxx>
#include <TransferBRep.hxx>
#include <TransferBRep_ShapeMapper.hxx>
#include <Transfer_FinderProcess.hxx>
#include <Transfer_SimpleBinderOfTransient.hxx>
#include <Transfer_TransientListBinder.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DimTolTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>

#include "model/part21/literals.hpp"
#include "plugin/exchange/step_actor.hpp"
#include "plugin/exchange/step_text.hpp"
#include "plugin/transfer/kernel_versions.hpp"
#include "plugin/transfer/transfer.hpp"
#include "plugin/xcaf/layout.hpp"
#include "plugin/xcaf/sub_shapes.hpp"
#include "plugin/xcaf/transaction.hpp"
#include "plugin/xcaf/xbf.hpp"

namespace shapemark::xcaf {
namespace {

using ShapeDefinition = StepShape_ShapeDefinitionRepresentation;

Handle(TCollection_HAsciiString) step_string(const std::string& text) {
  return new TCollection_HAsciiString{text.c_str()};
}

/// In mm. Whether the kernel's own converter scales by the document's unit depends on its version.
Handle(StepGeom_Axis2Placement3d) step_placement(const gp_Trsf& motion, double millimetres) {
  const auto origin = motion.TranslationPart() * millimetres;
  const Handle(StepGeom_CartesianPoint) point = new StepGeom_CartesianPoint;
  point->Init3D(step_string(""), origin.X(), origin.Y(), origin.Z());
  Handle(StepGeom_Axis2Placement3d) placement = new StepGeom_Axis2Placement3d;
  placement->Init(step_string(""), point, true,
                  GeomToStep_MakeDirection{gp::DZ().Transformed(motion)}.Value(), true,
                  GeomToStep_MakeDirection{gp::DX().Transformed(motion)}.Value());
  return placement;
}

bool is_entity_for(Target::Kind kind, const Handle(Standard_Transient) & entity) {
  static const std::array types{STANDARD_TYPE(StepShape_Face), STANDARD_TYPE(StepShape_Edge),
                                STANDARD_TYPE(StepShape_Vertex), STANDARD_TYPE(StepShape_ManifoldSolidBrep)};
  return !entity.IsNull() && entity->IsKind(types.at(static_cast<std::size_t>(kind)));
}

bool has_tolerances(const TDF_Label& access) {
  if (!XCAFDoc_DocumentTool::CheckDimTolTool(access)) return false;
  TDF_LabelSequence dimensions;
  TDF_LabelSequence tolerances;
  XCAFDoc_DocumentTool::DimTolTool(access)->GetDimensionLabels(dimensions);
  XCAFDoc_DocumentTool::DimTolTool(access)->GetGeomToleranceLabels(tolerances);
  return !dimensions.IsEmpty() || !tolerances.IsEmpty();
}

std::optional<Quantity_ColorRGBA> surface_colour(const TDF_Label& label) {
  if (!XCAFDoc_DocumentTool::CheckColorTool(label)) return std::nullopt;
  for (const auto type : {XCAFDoc_ColorSurf, XCAFDoc_ColorGen})
    if (Quantity_ColorRGBA colour; XCAFDoc_DocumentTool::ColorTool(label)->GetColor(label, type, colour))
      return colour;
  return std::nullopt;
}

/// The schema lets a style hold in a context only if the item has at least two such styles.
void repeat_style(StepVisual_StyledItem& item) {
  const auto first = Handle(StepVisual_PresentationStyleByContext)::DownCast(item.StylesValue(1));
  const Handle(StepVisual_PresentationStyleByContext) second = new StepVisual_PresentationStyleByContext;
  second->Init(first->Styles(), first->StyleContext());
  item.Styles()->Resize(1, 2, true);
  item.Styles()->SetValue(2, second);
}

/// The kernel writes each product as a part, with the shapes of its own. The usages that join them are
/// ours, since the kernel's would mistake mirrored, coincident and outdated components.
class GeometryWriter {
 public:
  GeometryWriter(ShapeTree& tree, const ExportPlan& plan)
      : tree_{tree}, plan_{plan}, stand_ins_{new_document()}, products_(plan.products.size()) {
    XCAFDoc_DocumentTool::SetLengthUnit(stand_ins_, tree.outline().millimetres,
                                        UnitsMethods_LengthUnit_Millimeter);
    writer_.ChangeWriter().WS()->SetController(tracking_controller());
    writer_.SetSHUOMode(false);
  }

  WrittenGeometry write(bool ap242) {
    transfer_parts();
    WrittenGeometry written;
    for (std::size_t p = 0; p < products_.size(); ++p) {
      name_product(p);
      written.entities.push_back(entities_of(p));
      written.definitions.push_back(model()->Number(part_of(p).PD()));
    }
    put_styles_in_order(model());
    written.usages.resize(plan_.usages.size());
    for (std::size_t p = 0; p < products_.size(); ++p) add_usages(p, written.usages);
    written.text = text_of(model(), tree_.id_of(plan_.products.front().item));
    if (!ap242) written.text.insert(written.text.rfind("ENDSEC;"), what_ap214_demands());
    return written;
  }

 private:
  struct Product {
    TDF_Label label;
    Handle(ShapeDefinition) definition;
    int first_entity{};
    int end_entity{};
  };

  [[nodiscard]] Handle(StepData_StepModel) model() { return writer_.ChangeWriter().Model(); }

  [[nodiscard]] STEPConstruct_Part part_of(std::size_t product) const {
    STEPConstruct_Part part;
    part.ReadSDR(products_[product].definition);
    return part;
  }

  /// A part for a product that the document has none for: an assembly, or a mirrored or scaled version.
  TDF_Label stand_in(const ExportPlan::Product& product) {
    const auto shapes = XCAFDoc_DocumentTool::ShapeTool(stand_ins_->Main());
    const auto label = shapes->NewShape();
    const auto& item = tree_.outline().items[product.item];
    if (item.body.IsNull()) return label;
    const ItemShape copy{scaled(item.shape, product.scale)};
    shapes->SetShape(label, without_location(copy.shape()));
    copy_looks(item.body, label);
    for (TDF_ChildIterator child{item.body}; child.More(); child.Next()) {
      if (const auto target = tree_.held(product.item).target_of(shape_at(child.Value())))
        copy_looks(child.Value(), make_sub_shape(label, copy.all(target->kind)(target->index)));
    }
    return label;
  }

  void transfer_parts() {
    std::vector<std::size_t> own;
    std::vector<std::size_t> standing_in;
    for (std::size_t p = 0; p < products_.size(); ++p) {
      const auto& product = plan_.products[p];
      const auto& item = tree_.outline().items[product.item];
      const bool is_own = product.scale == 1 && !item.shape.IsNull();
      products_[p].label = is_own ? item.body : stand_in(product);
      (is_own ? own : standing_in).push_back(p);
    }
    transfer(own);
    transfer(standing_in);
  }

  void transfer(const std::vector<std::size_t>& products) {
    if (products.empty()) return;
    TDF_LabelSequence labels;
    for (const auto product : products) labels.Append(products_[product].label);
    const int before = model()->NbEntities();
    writer_.Transfer(labels);

    std::size_t found = 0;
    for (int number = before + 1; number <= model()->NbEntities() && found < products.size(); ++number) {
      const auto definition = Handle(ShapeDefinition)::DownCast(model()->Value(number));
      if (definition.IsNull() || definition->UsedRepresentation().IsNull()) continue;
      if (found > 0) products_[products[found - 1]].end_entity = number;
      auto& product = products_[products[found++]];
      product = {product.label, definition, number, model()->NbEntities() + 1};
    }
    if (found < products.size()) throw GeometryError{"the kernel could not write every part as STEP"};
  }

  /// Two global rules that the kernel's output breaks: the schema's exact name, and an owner for each id.
  std::string what_ap214_demands() {
    std::vector<part21::Id> products;
    products.reserve(products_.size());
    for (std::size_t p = 0; p < products_.size(); ++p)
      products.push_back(model()->Number(part_of(p).Product()));
    const int last = model()->NbEntities();
    return fmt::format(
        "#{0} = APPLICATION_PROTOCOL_DEFINITION('international standard','AUTOMOTIVE_DESIGN_LF',2010,#{4});\n"
        "#{1} = ORGANIZATION($,'unknown',$);\n"
        "#{2} = ORGANIZATION_ROLE('id owner');\n"
        "#{3} = APPLIED_ORGANIZATION_ASSIGNMENT(#{1},#{2},{5});\n",
        last + 1, last + 2, last + 3, last + 4, model()->Number(part_of(0).AC()),
        part21::reference_list(products));
  }

  void name_product(std::size_t product) {
    const auto& planned = plan_.products[product];
    const auto& item = tree_.structure().items()[planned.item];
    const auto entity = part_of(product).Product();
    entity->SetId(step_string(item.id + planned.suffix));
    entity->SetName(step_string(item.name.empty() ? item.id : item.name));
    entity->SetDescription(step_string(item.description));
  }

  /// Parts may share shapes, which are then written once for each.
  std::vector<std::uint64_t> entities_of(const TopoDS_Shape& shape, Target::Kind kind,
                                         const Product& product) {
    std::vector<std::uint64_t> numbers;
    const auto take = [&](const Handle(Standard_Transient) & entity) {
      const int number = is_entity_for(kind, entity) ? model()->Number(entity) : 0;
      if (number >= product.first_entity && number < product.end_entity) numbers.push_back(number);
    };
    const auto& process = writer_.ChangeWriter().WS()->TransferWriter()->FinderProcess();
    for (auto binder = process->Find(TransferBRep::ShapeMapper(process, shape)); !binder.IsNull();
         binder = binder->NextResult()) {
      if (const auto one = Handle(Transfer_SimpleBinderOfTransient)::DownCast(binder)) take(one->Result());
      if (const auto pieces = Handle(Transfer_TransientListBinder)::DownCast(binder))
        for (int i = 1; i <= pieces->NbTransients(); ++i) take(pieces->Transient(i));
    }
    return numbers;
  }

  decltype(WrittenGeometry::entities)::value_type entities_of(std::size_t product) {
    decltype(WrittenGeometry::entities)::value_type entities;
    const ItemShape shapes{shape_at(products_[product].label)};
    for (const auto kind : target_kinds) {
      for (int i = 1; i <= shapes.all(kind).Extent(); ++i)
        entities.at(static_cast<std::size_t>(kind))
            .push_back(entities_of(shapes.all(kind)(i), kind, products_[product]));
    }
    return entities;
  }

  void add_usages(std::size_t parent, std::vector<std::uint64_t>& numbers) {
    const auto& usages = plan_.products[parent].usages;
    const auto representation = products_[parent].definition->UsedRepresentation();
    const int own_items = representation->NbItems();
    representation->Items()->Resize(1, own_items + static_cast<int>(usages.size()), true);
    int position = own_items;
    for (const auto u : usages) {
      const auto& usage = plan_.usages[u];
      const auto& child = products_[usage.child].definition;
      const auto placement = step_placement(usage.placement, tree_.outline().millimetres);
      representation->Items()->SetValue(++position, placement);
      STEPConstruct_Assembly assembly;
      assembly.Init(child, products_[parent].definition,
                    Handle(StepGeom_Axis2Placement3d)::DownCast(child->UsedRepresentation()->ItemsValue(1)),
                    placement);
      assembly.MakeRelationship();
      assembly.GetNAUO()->SetId(step_string(std::to_string(u + 1)));
      assembly.GetNAUO()->SetName(step_string(tree_.structure().instances()[usage.instance].name));
      model()->AddWithRefs(assembly.ItemValue());
      numbers[u] = model()->Number(assembly.GetNAUO());
      paint_usage(usage,
                  Handle(StepShape_ContextDependentShapeRepresentation)::DownCast(assembly.ItemValue()));
    }
  }

  /// The colour of a component, or else that of its assembly, in the form that the kernel reads back.
  void paint_usage(const ExportPlan::Usage& usage,
                   const Handle(StepShape_ContextDependentShapeRepresentation) & placed) {
    const auto& instance = tree_.outline().instances[usage.instance];
    auto colour = surface_colour(instance.label);
    if (!colour && !surface_colour(products_[usage.child].label))
      colour = surface_colour(tree_.outline().items[instance.parent].label);
    const auto shapes = products_[usage.child].definition->UsedRepresentation();
    if (!colour || shapes->NbItems() < 2 || !plan_.products[usage.child].usages.empty()) return;

    STEPConstruct_Styles styles{writer_.ChangeWriter().WS()};
    const auto encoded = STEPConstruct_Styles::EncodeColor(colour->GetRGB());
    for (int i = 2; i <= shapes->NbItems(); ++i) {
      const auto item = shapes->ItemsValue(i);
      styles.AddStyle(item, kernel_versions::make_component_style(styles, item, encoded, 1 - colour->Alpha()),
                      {});
    }
    styles.CreateNAUOSRD(shapes->ContextOfItems(), placed, {});
    for (int i = 1; i <= styles.NbStyles(); ++i) repeat_style(*styles.Style(i));
    Handle(StepVisual_MechanicalDesignGeometricPresentationRepresentation) presentation;
    kernel_versions::make_presentation(styles, shapes->ContextOfItems(), presentation, model());
    model()->AddWithRefs(presentation);
  }

  ShapeTree& tree_;
  const ExportPlan& plan_;
  Handle(TDocStd_Document) stand_ins_;
  STEPCAFControl_Writer writer_;
  std::vector<Product> products_;
};

}  // namespace

WrittenGeometry write_geometry(ShapeTree& tree, const ExportPlan& plan, bool ap242) {
  // The kernel's writer adds the XCAF tools that a document lacks.
  const Unlocked unlocked{tree.document()};
  WrittenGeometry written;
  transferring(TransferFormat::step, "writing the shapes as STEP", [&] {
    ap242 = ap242 || has_tolerances(tree.document()->Main());
    if (ap242) Interface_Static::SetCVal("write.step.schema", "AP242DIS");
    written = GeometryWriter{tree, plan}.write(ap242);
  });
  return written;
}

}  // namespace shapemark::xcaf
