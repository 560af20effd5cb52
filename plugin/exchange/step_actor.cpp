#include "plugin/exchange/step_actor.hpp"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepTools_Modifier.hxx>
#include <STEPCAFControl_ActorWrite.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <ShapeCustom_DirectModification.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDSToStep.hxx>
#include <TransferBRep.hxx>
#include <TransferBRep_ShapeMapper.hxx>
#include <Transfer_FinderProcess.hxx>
#include <Transfer_SimpleBinderOfTransient.hxx>

#include "plugin/transfer/kernel_versions.hpp"

namespace shapemark::xcaf {
namespace {

void share_entities(const Handle(Transfer_FinderProcess) & process, const TopoDS_Shape& from,
                    const TopoDS_Shape& to) {
  for (auto binder = process->Find(TransferBRep::ShapeMapper(process, from)); !binder.IsNull();
       binder = binder->NextResult()) {
    if (const auto one = Handle(Transfer_SimpleBinderOfTransient)::DownCast(binder))
      TopoDSToStep::AddResult(process, to, one->Result());
  }
}

/// Gives the kernel a right-handed copy, in which no two sub-shapes differ in their location alone.
class TrackingActor final : public STEPCAFControl_ActorWrite {
 public:
  TrackingActor() { kernel_versions::leave_shapes_unprocessed(*this); }

  Handle(Transfer_Binder)
      Transfer(const Handle(Transfer_Finder) & start, const Handle(Transfer_FinderProcess) & process,
               const Message_ProgressRange& progress) override {
    const auto mapper = Handle(TransferBRep_ShapeMapper)::DownCast(start);
    if (mapper.IsNull() || mapper->Value().IsNull()) return {};

    const auto& shape = mapper->Value();
    BRepBuilderAPI_Copy copy{shape.Oriented(TopAbs_FORWARD), false};
    const BRepTools_Modifier direct{copy.Shape(), new ShapeCustom_DirectModification};
    const auto rebuilt = direct.ModifiedShape(copy.Shape()).Composed(shape.Orientation());
    auto binder =
        STEPCAFControl_ActorWrite::Transfer(TransferBRep::ShapeMapper(process, rebuilt), process, progress);
    TopTools_IndexedMapOfShape all;
    TopExp::MapShapes(shape, all);
    for (int i = 1; i <= all.Extent(); ++i) {
      if (!all(i).IsSame(shape))
        share_entities(process, direct.ModifiedShape(copy.ModifiedShape(all(i))), all(i));
    }
    return binder;
  }
};

class TrackingController final : public STEPCAFControl_Controller {
 public:
  TrackingController() { myAdaptorWrite = new TrackingActor; }
};

}  // namespace

Handle(XSControl_Controller) tracking_controller() {
  return new TrackingController;
}

}  // namespace shapemark::xcaf
