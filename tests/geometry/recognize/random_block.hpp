#pragma once

#include <string>
#include <vector>

#include <TopoDS_Shape.hxx>

namespace shapemark::test {

/// What a face is: a type and a profile. Both are empty for the block's own faces.
struct FaceLabel {
  std::string type;
  std::string profile;
};

struct LabelledPart {
  TopoDS_Shape shape;
  std::vector<FaceLabel> labels;  ///< By face, in the kernel's order.
};

/// A block with up to ten features. Each is sketched on a face that the earlier ones left and swept into
/// the material, through whatever is there. The same seed gives the same part.
LabelledPart random_block(unsigned seed);

}  // namespace shapemark::test
