#include <fmt/core.h>
#include <BRep_Tool.hxx>
#include <Quantity_Color.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <TDF_LabelSequence.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <catch2/catch.hpp>

#include "model/structure/vectors.hpp"
#include "plugin/document/document_files.hpp"
#include "plugin/document/document_model.hpp"
#include "plugin/shapes/shape_source.hpp"
#include "plugin/shapes/step_shapes.hpp"
#include "plugin/store/step_model.hpp"
#include "plugin/transfer/transfer.hpp"
#include "plugin/xcaf/layout.hpp"
#include "plugin/xcaf/sub_shapes.hpp"
#include "plugin/xcaf/xbf.hpp"
#include "tests/plugin/shapes/chosen_reader.hpp"
#include "tests/support/files.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark {
namespace {

Handle(TDocStd_Document) stock_document(const std::filesystem::path& file) {
  auto document = xcaf::new_document();
  transferring(TransferFormat::step, "the stock reader",
               [&] { STEPCAFControl_Reader{}.Perform(file.c_str(), document); });
  return document;
}

std::string colour_on(const TDF_Label& label, const std::string& inherited) {
  Quantity_Color colour;
  if (label.IsNull() || !XCAFDoc_DocumentTool::ColorTool(label)->GetColor(label, XCAFDoc_ColorSurf, colour))
    return inherited;
  return Quantity_Color::ColorToHex(colour).ToCString();
}

/// By face number: its own colour, or else that of its shell, solid or part.
std::vector<std::string> face_colours(const TDF_Label& part, const ItemShape& shapes) {
  const auto& faces = shapes.all(Target::Kind::face);
  std::vector<std::string> colours(faces.Extent(), colour_on(part, ""));
  for (const auto type : {TopAbs_SOLID, TopAbs_SHELL, TopAbs_FACE}) {
    for (TopExp_Explorer piece{shapes.shape(), type}; piece.More(); piece.Next()) {
      const auto label = xcaf::find_sub_shape(part, piece.Current());
      for (TopExp_Explorer face{piece.Current(), TopAbs_FACE}; face.More(); face.Next()) {
        auto& colour = colours[faces.FindIndex(face.Current()) - 1];
        colour = colour_on(label, colour);
      }
    }
  }
  return colours;
}

int smooth_edges_in(const ItemShape& shapes) {
  int count = 0;
  for (int i = 1; i <= shapes.all(Target::Kind::edge).Extent(); ++i)
    count += BRep_Tool::MaxContinuity(TopoDS::Edge(shapes.all(Target::Kind::edge)(i))) > GeomAbs_C0 ? 1 : 0;
  return count;
}

/// Gives how many faces have a colour.
std::ptrdiff_t compare_labels(const TDF_Label& ours, const TDF_Label& stock) {
  CAPTURE(xcaf::name_of(stock));
  CHECK(xcaf::name_of(ours) == xcaf::name_of(stock));
  TDF_LabelSequence our_components;
  TDF_LabelSequence components;
  XCAFDoc_ShapeTool::GetComponents(ours, our_components);
  XCAFDoc_ShapeTool::GetComponents(stock, components);
  REQUIRE(our_components.Length() == components.Length());
  std::ptrdiff_t coloured = 0;
  for (int i = 1; i <= components.Length(); ++i) {
    CHECK(xcaf::name_of(our_components(i)) == xcaf::name_of(components(i)));
    const auto place = [](const TDF_Label& label) {
      return gp_Pnt{1, 2, 3}.Transformed(XCAFDoc_ShapeTool::GetLocation(label));
    };
    CHECK(place(our_components(i)).Distance(place(components(i))) < 1e-6);
    TDF_Label our_item;
    TDF_Label item;
    XCAFDoc_ShapeTool::GetReferredShape(our_components(i), our_item);
    XCAFDoc_ShapeTool::GetReferredShape(components(i), item);
    coloured += compare_labels(our_item, item);
  }
  if (!components.IsEmpty()) return coloured;

  const ItemShape built{xcaf::shape_at(ours)};
  const ItemShape read{xcaf::shape_at(stock)};
  CHECK(built.shape().ShapeType() == read.shape().ShapeType());
  for (const auto kind : {Target::Kind::face, Target::Kind::edge, Target::Kind::vertex, Target::Kind::solid})
    REQUIRE(built.all(kind).Extent() == read.all(kind).Extent());
  for (int i = 1; i <= read.all(Target::Kind::face).Extent(); ++i)
    CHECK(norm(test::centroid_of(built.all(Target::Kind::face)(i)) -
               test::centroid_of(read.all(Target::Kind::face)(i))) < 1e-2);
  CHECK(smooth_edges_in(built) == smooth_edges_in(read));
  const auto colours = face_colours(stock, read);
  CHECK(face_colours(ours, built) == colours);
  return std::ssize(colours) - std::ranges::count(colours, "");
}

std::ptrdiff_t compare_with_stock(const std::filesystem::path& file) {
  CAPTURE(file);
  const test::ChosenReader reader{"direct"};
  const auto ours = read_as_document(file, {});
  const auto stock = stock_document(file);
  TDF_LabelSequence our_roots;
  TDF_LabelSequence roots;
  XCAFDoc_DocumentTool::ShapeTool(ours->Main())->GetFreeShapes(our_roots);
  XCAFDoc_DocumentTool::ShapeTool(stock->Main())->GetFreeShapes(roots);
  REQUIRE(roots.Length() == 1);
  REQUIRE(our_roots.Length() == 1);
  return compare_labels(our_roots(1), roots(1));
}

}  // namespace

TEST_CASE("a sample's document has the stock reader's names, assemblies and faces", "[direct]") {
  compare_with_stock(test::source_path("data/models") / GENERATE("plate.stp", "mount.stp"));
}

TEST_CASE("a real model's document has the stock reader's colours too", "[direct]") {
  NEEDS_SHARED();
  std::ptrdiff_t coloured = 0;
  for (const auto* name :
       {"io1_cm_214.stp", "kicad_capacitor.stp", "as1_oc_214.stp", "solidedge_package.stp"})
    coloured += compare_with_stock(test::shared_path("corpus") / name);
  CHECK(coloured > 50);
}

TEST_CASE("a document numbers edges as the kernel's reader does, unless the fastest way is chosen",
          "[direct]") {
  NEEDS_SHARED();
  // The reader's healing turns some of this screw's loops round.
  const auto edges_with = [](const char* chosen) {
    const test::ChosenReader reader{chosen};
    DocumentModel document{read_as_document(test::shared_path("corpus/occt_screw_m6.stp"), {}), "screw", {}};
    return document.shapes().item(document.structure().items().at(0).id).targets(Target::Kind::edge);
  };
  CHECK(edges_with("") == edges_with("kernel"));
  CHECK(edges_with("direct") != edges_with("kernel"));
}

TEST_CASE("released shapes are built again, unless they are few or have their edges counted", "[direct]") {
  StepModel model{test::source_path("data/models/plate.stp")};
  auto& shapes = model.shapes();
  const auto counted = shapes.item("PL-100").shape();
  const auto first = shapes.by_faces("PL-100").shape();
  const auto faces = shapes.by_faces("PL-100").targets(Target::Kind::face);
  shapes.release(faces.size());
  CHECK(shapes.by_faces("PL-100").shape().IsSame(first));
  shapes.release(0);
  CHECK_FALSE(shapes.by_faces("PL-100").shape().IsSame(first));
  CHECK(shapes.by_faces("PL-100").targets(Target::Kind::face) == faces);
  CHECK(shapes.item("PL-100").shape().IsSame(counted));
}

TEST_CASE("the environment chooses the kernel's reader, and no unknown one", "[direct]") {
  StepModel model{test::source_path("data/models/plate.stp")};
  {
    const test::ChosenReader reader{"Kernel"};
    CHECK_THROWS_WITH(model.shapes(), "SHAPEMARK_READER is 'Kernel', but can only be direct or kernel");
  }
  const test::ChosenReader reader{"kernel"};
  CHECK(&model.shapes().by_faces("PL-100") == &model.shapes().item("PL-100"));
}

}  // namespace shapemark
