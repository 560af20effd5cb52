#include <map>
#include <sstream>

#include <BRep_Tool.hxx>
#include <STEPControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <catch2/catch.hpp>

#include "model/step/geometry_text.hpp"
#include "tests/support/files.hpp"

namespace shapemark::step {
namespace {

/// What stock Open CASCADE makes of a text.
class StockReading {
 public:
  explicit StockReading(std::string_view text) {
    std::istringstream stream{std::string{text}};
    REQUIRE(reader_.ReadStream("text", stream) == IFSelect_RetDone);
    reader_.TransferRoots();
    const auto process = reader_.WS()->TransferReader()->TransientProcess();
    for (int i = 1; i <= process->NbMapped(); ++i) {
      const auto entity = process->Mapped(i);
      const Id id = reader_.StepModel()->IdentLabel(entity);
      shapes_[id] = TransferBRep::ShapeResult(process->MapItem(i));
      if (!entity->IsKind("StepShape_FaceSurface")) continue;
      for (TopExp_Explorer piece{shapes_[id], TopAbs_FACE}; piece.More(); piece.Next())
        entities_[piece.Current().TShape().get()] = id;
    }
  }

  [[nodiscard]] TopoDS_Shape whole() const { return reader_.OneShape(); }
  [[nodiscard]] TopoDS_Shape shape_of(Id entity) { return shapes_[entity]; }
  [[nodiscard]] Id entity_of(const TopoDS_Shape& face) { return entities_[face.TShape().get()]; }

  /// In the kernel's order.
  [[nodiscard]] std::vector<Id> faces_of(const TopoDS_Shape& shape) {
    TopTools_IndexedMapOfShape faces;
    TopExp::MapShapes(shape, TopAbs_FACE, faces);
    std::vector<Id> ids;
    for (int i = 1; i <= faces.Extent(); ++i) ids.push_back(entity_of(faces(i)));
    return ids;
  }

 private:
  STEPControl_Reader reader_;
  std::map<Id, TopoDS_Shape> shapes_;
  std::map<const void*, Id> entities_;
};

Vector first_corner(const TopoDS_Shape& face) {
  const auto point = BRep_Tool::Pnt(TopoDS::Vertex(TopExp_Explorer{face, TopAbs_VERTEX}.Current()));
  return {point.X(), point.Y(), point.Z()};
}

/// Each part's own text gives the faces in the same order, and our transforms put each face of each
/// occurrence where the kernel puts it.
void check_against_kernel(const std::filesystem::path& path) {
  INFO(path);
  const Products products{part21::File::open(path)};
  const auto& structure = products.structure();
  StockReading stock{products.files().front()->text()};
  std::multimap<Id, Vector> theirs;
  double size = 1;
  for (TopExp_Explorer face{stock.whole(), TopAbs_FACE}; face.More(); face.Next()) {
    size = std::max(
        size, norm(theirs.emplace(stock.entity_of(face.Current()), first_corner(face.Current()))->second));
  }
  const auto occurrences = structure.occurrences();
  for (std::size_t item = 0; item < structure.items().size(); ++item) {
    if (!structure.items()[item].has_geometry) continue;
    StockReading own{geometry_text(products, item).text};
    if (structure.components(item).empty())
      CHECK(own.faces_of(own.whole()) == stock.faces_of(stock.shape_of(products.item(item).definition)));
    for (TopExp_Explorer face{own.whole(), TopAbs_FACE}; face.More(); face.Next()) {
      for (const auto& occurrence : occurrences) {
        if (occurrence.item != item) continue;
        const auto ours = occurrence.transform.point(first_corner(face.Current()));
        const auto [first, last] = theirs.equal_range(own.entity_of(face.Current()));
        const auto match = std::find_if(
            first, last, [&](const auto& their) { return norm(their.second - ours) < 1e-6 * size; });
        if (match == last) FAIL("the kernel has #" << own.entity_of(face.Current()) << " elsewhere");
        theirs.erase(match);
      }
    }
  }
  CHECK(theirs.empty());
}

}  // namespace

TEST_CASE("parts and their places agree with the stock kernel", "[step]") {
  check_against_kernel(test::source_path("data/models/mount.stp"));
}

TEST_CASE("parts and their places agree with the stock kernel on the corpus", "[step][corpus]") {
  NEEDS_SHARED();
  for (const auto& path : test::corpus_models()) {
    const Products products{part21::File::open(path)};
    // The stock reader follows no other files, and fails on the assembly of 1994.
    // Newer ones make faces of triangles, which have no corners and take no tags.
    const bool is_tessellated = products.files().front()->count_of("TESSELLATED_SOLID") > 0;
    if (products.files().size() == 1 && path.stem() != "mapped_assembly_1994" && !is_tessellated)
      check_against_kernel(path);
  }
}

}  // namespace shapemark::step
