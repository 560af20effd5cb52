#include <shapemark/recognize.hpp>

#include <Standard_Failure.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

#include <shapemark/errors.hpp>

#include "geometry/graph/bodies.hpp"
#include "geometry/measure/rounding.hpp"
#include "geometry/recognize/families.hpp"
#include "geometry/surface/alignment.hpp"
#include "model/structure/vectors.hpp"

namespace shapemark {
namespace {

using namespace recognition;

/// The surer a rule is, the earlier it takes its faces.
constexpr std::array recognisers{find_grooves,    find_holes,        find_bosses, find_clear_cuts,
                                 find_enclosures, find_crossed_cuts, find_ledges, find_cuts_on_shared_floors,
                                 find_fillets,    find_chamfers};

AxisPlacement placement_of(const Feature& feature) {
  std::optional<Vector> ref_direction;
  if (feature.ref_direction && !parallel(*feature.ref_direction, feature.axis)) {
    ref_direction = tidy_direction(upward(*feature.ref_direction));
  }
  return make_placement(tidy_point(feature.origin), tidy_direction(feature.axis), ref_direction);
}

void recognize_body(const TopoDS_Shape& body, std::vector<FoundFeature>& found) {
  Workpiece piece{body};
  for (const auto recognise : recognisers) recognise(piece);

  TopTools_IndexedMapOfShape order;
  TopExp::MapShapes(body, TopAbs_FACE, order);
  const std::size_t first = found.size();
  for (const Feature& feature : piece.features()) {
    std::vector<int> numbers;
    for (const FaceId id : feature.faces) {
      for (const TopoDS_Face& face : piece.face(id).pieces) numbers.push_back(order.FindIndex(face));
    }
    std::ranges::sort(numbers);
    FoundFeature result{std::string{feature.type}, {}, feature.parameters, placement_of(feature)};
    for (const int number : numbers) result.faces.push_back(TopoDS::Face(order(number)));
    for (const std::size_t element : feature.elements) result.elements.push_back(first + element);
    found.push_back(std::move(result));
  }
}

}  // namespace

std::vector<FoundFeature> recognize_features(const TopoDS_Shape& shape) {
  std::vector<FoundFeature> found;
  try {
    for (const TopoDS_Shape& body : bodies_of(shape)) recognize_body(body, found);
  } catch (const Standard_Failure& failure) {
    throw GeometryError{std::string{"the kernel failed on the shape: "} + failure.DynamicType()->Name() +
                        " " + failure.GetMessageString()};
  }
  return found;
}

}  // namespace shapemark
