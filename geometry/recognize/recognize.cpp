#include <shapemark/recognize.hpp>

#include <Standard_Failure.hxx>

#include <shapemark/errors.hpp>

#include "geometry/graph/bodies.hpp"
#include "geometry/recognize/body_features.hpp"

namespace shapemark {

std::vector<FoundFeature> recognize_features(const TopoDS_Shape& shape) {
  std::vector<FoundFeature> found;
  try {
    for (const TopoDS_Shape& body : bodies_of(shape)) {
      const std::size_t first = found.size();
      for (FoundFeature& feature : recognition::body_features(body, FaceGraph{body})) {
        for (std::size_t& element : feature.elements) element += first;
        found.push_back(std::move(feature));
      }
    }
  } catch (const Standard_Failure& failure) {
    throw GeometryError{std::string{"the kernel failed on the shape: "} + failure.DynamicType()->Name() +
                        " " + failure.GetMessageString()};
  }
  return found;
}

}  // namespace shapemark
