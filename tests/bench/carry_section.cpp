#include <fmt/core.h>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRep_Builder.hxx>
#include <Interface_Static.hxx>
#include <STEPControl_Controller.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_Circ.hxx>
#include <gp_Pln.hxx>

#include "plugin/kernel/kernel.hpp"
#include "plugin/kernel/shape_source.hpp"
#include "plugin/revision/carry.hpp"
#include "plugin/store/step_model.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark::bench {
namespace {

constexpr int faces_per_sieve = 200;
constexpr int holes_per_sieve = faces_per_sieve - 6;

/// A plate with a grid of equal holes. Its revision widens every tenth and leaves out every fiftieth.
TopoDS_Shape sieve(const gp_Pnt& corner, bool revised) {
  constexpr int holes_per_row = 14;
  BRepBuilderAPI_MakeFace face{gp_Pln{corner, gp::DZ()}, 0, 150, 0, 150};
  for (int hole = 0; hole < holes_per_sieve; ++hole) {
    if (revised && hole % 50 == 1) continue;
    const int row = hole / holes_per_row;
    const gp_Pnt centre = corner.Translated(gp_Vec{10.0 + 10 * (hole % holes_per_row), 10.0 + 10 * row, 0});
    const gp_Circ rim{gp_Ax2{centre, -gp::DZ()}, revised && hole % 10 == 0 ? 2.5 : 2};
    face.Add(BRepBuilderAPI_MakeWire{BRepBuilderAPI_MakeEdge{rim}});
  }
  return BRepPrimAPI_MakePrism{face.Face(), gp_Vec{0, 0, 5}}.Shape();
}

/// One part of many bodies. The kernel reads a single face with thousands of holes in quadratic time, which
/// would flatter the comparison.
void write_sieves(const std::string& path, int faces, bool revised) {
  TopoDS_Compound part;
  BRep_Builder{}.MakeCompound(part);
  const int count = faces / faces_per_sieve;
  for (int i = 0; i < count; ++i) {
    BRep_Builder{}.Add(part, sieve({0, 0, 20.0 * (revised ? count - 1 - i : i)}, revised));
  }
  STEPControl_Controller::Init();
  Interface_Static::SetIVal("write.step.assembly", 0);
  test::write_step(part, path);
}

/// Returns the time of carrying alone.
double time_carry(const std::filesystem::path& folder, int faces) {
  const std::string old_path = folder / "old.stp";
  const std::string new_path = folder / "new.stp";
  const std::string tagged_path = folder / "tagged.stp";
  write_sieves(old_path, faces, false);
  write_sieves(new_path, faces, true);
  const Cost reading = time_call([&] {
    for (const std::string& path : {old_path, new_path}) {
      if (test::read_step(path).IsNull()) throw Error{path + " was not read"};
    }
  });
  report(fmt::format("{} faces: Open CASCADE reads both files", faces), reading);
  report(fmt::format("{} faces: a measured tag on each", faces),
         time_shapemark({"tag", old_path, "--where", "area > 0", "--each", "--type", "surface", "--category",
                         "design feature", "-o", tagged_path}));

  StepModel before{tagged_path, {}, linked_kernel};
  StepModel after{new_path, {}, linked_kernel};
  for (StepModel* model : {&before, &after}) {
    if (model->shapes().item(model->structure().items().front().id).shape().IsNull())
      throw Error{"no shape was read"};
  }
  const Cost carrying = time_call([&] {
    const auto outcomes = carry_annotations(before, after, {});
    const auto removed = faces / faces_per_sieve * 4;
    if (std::ssize(outcomes) != faces ||
        std::ranges::count_if(outcomes, &FeatureOutcome::is_detached) != removed) {
      throw Error{"the tags did not follow their faces"};
    }
  });
  report(fmt::format("{} faces: carrying, once the shapes are read", faces), carrying);
  report_at_most("carrying against reading", carrying.seconds / reading.seconds, 1, "times");
  report(fmt::format("{} faces: the whole command, with reading and writing", faces),
         time_shapemark({"carry", tagged_path, new_path, "-o", folder / "carried.stp"}));
  return carrying.seconds;
}

void run_carry(const std::filesystem::path& folder) {
  const double few = time_carry(folder, 2'000);
  report_at_most("growth in time", time_carry(folder, 20'000) / few, 15, "times");
}

const Section carry_section{"carry", "Carrying tags to a new revision", run_carry};

}  // namespace
}  // namespace shapemark::bench
