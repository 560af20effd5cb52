#include "geometry/mesh/triangulate.hpp"

#include <ctime>
#include <mutex>

#include <BRepMesh_Context.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepMesh_MeshAlgoFactory.hxx>
#include <IMeshData_Face.hxx>
#include <IMeshData_Model.hxx>
#include <IMeshTools_MeshAlgo.hxx>
#include <IMeshTools_ModelAlgo.hxx>
#include <Message_ProgressIndicator.hxx>
#include <Message_ProgressScope.hxx>
#include <Standard_ErrorHandler.hxx>

#include "geometry/mesh/ruled_face.hpp"

namespace shapemark {
namespace {

using Seconds = std::chrono::duration<double>;

Seconds thread_time() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return std::chrono::seconds{now.tv_sec} + std::chrono::nanoseconds{now.tv_nsec};
}

class Deadline final : public Message_ProgressIndicator {
 public:
  explicit Deadline(Seconds patience) : end_{thread_time() + patience} {}
  [[nodiscard]] bool was_hit() const { return was_hit_; }

 private:
  bool UserBreak() override {
    was_hit_ = thread_time() >= end_;
    return was_hit_;
  }
  void Show(const Message_ProgressScope& /*scope*/, const bool /*force*/) override {}

  Seconds end_;
  bool was_hit_{};
};

/// On a torus that crosses its axis, the kernel's own way takes more points the narrower the face is,
/// without a bound.
GeomAbs_SurfaceType way_to_mesh(const BRepAdaptor_Surface& surface) {
  const auto type = surface.GetType();
  if (type == GeomAbs_Torus && surface.Torus().MajorRadius() < surface.Torus().MinorRadius())
    return GeomAbs_SurfaceOfRevolution;
  return type;
}

/// Gives whether the mesher kept its patience.
bool mesh_face(const IMeshData::IFaceHandle& face, const IMeshTools_Parameters& parameters,
               const MeshLimits& limits) {
  if (face->IsSet(IMeshData_Failure) || face->IsSet(IMeshData_Reused)) return true;
  try {
    OCC_CATCH_SIGNALS
    if (mesh_ruled_face(face, limits)) return true;
    const BRepMesh_MeshAlgoFactory kernels;
    const Handle(Deadline) deadline = new Deadline{limits.patience};
    kernels.GetAlgo(way_to_mesh(*face->GetSurface()), parameters)
        ->Perform(face, parameters, deadline->Start());
    if (!deadline->was_hit()) return true;
    auto edges_alone = parameters;
    edges_alone.InternalVerticesMode = false;
    kernels.GetAlgo(GeomAbs_Plane, edges_alone)->Perform(face, edges_alone, {});
    return false;
  } catch (const Standard_Failure&) {
    face->SetStatus(IMeshData_Failure);
    return true;
  }
}

/// The step of the kernel's mesher that follows putting points on the edges.
class FaceMesher final : public IMeshTools_ModelAlgo {
 public:
  FaceMesher(const MeshLimits& limits, Spread spread) : limits_{limits}, spread_{std::move(spread)} {}

  std::vector<TopoDS_Shape> rough;

 private:
  bool performInternal(const Handle(IMeshData_Model) & model, const IMeshTools_Parameters& parameters,
                       const Message_ProgressRange& /*range*/) override {
    if (model.IsNull()) return false;
    std::mutex mutex;
    const auto work = [&](std::size_t i) {
      const auto& face = model->GetFace(static_cast<int>(i));
      if (mesh_face(face, parameters, limits_)) return;
      const std::scoped_lock lock{mutex};
      rough.push_back(face->GetFace());
    };
    const auto count = static_cast<std::size_t>(model->FacesNb());
    if (spread_) {
      spread_(count, work);
    } else {
      for (std::size_t i = 0; i < count; ++i) work(i);
    }
    return true;
  }

  MeshLimits limits_;
  Spread spread_;
};

}  // namespace

std::vector<TopoDS_Shape> triangulate(const TopoDS_Shape& shape, const MeshLimits& limits,
                                      const Spread& spread) {
  const Handle(FaceMesher) faces = new FaceMesher{limits, spread};
  const Handle(IMeshTools_Context) context = new BRepMesh_Context;
  context->SetFaceDiscret(faces);
  BRepMesh_IncrementalMesh mesher;
  mesher.SetShape(shape);
  mesher.ChangeParameters().Deflection = limits.deflection;
  mesher.ChangeParameters().Angle = limits.angle;
  mesher.ChangeParameters().InParallel = false;
  mesher.Perform(context);
  return std::move(faces->rough);
}

}  // namespace shapemark
