#pragma once

#include <unordered_map>

#include <TopoDS_Shape.hxx>

namespace shapemark {

/// Some systems write a solid whose faces each have edges of their own. The kernel reads that as loose faces.
class SewnSolids {
 public:
  /// Sews `body`, which the file calls a solid, if it has loose faces and they close. Otherwise it stays.
  void close(const TopoDS_Shape& body);

  /// What has become of a body, of one of its faces, edges or vertices, or of a compound of these.
  [[nodiscard]] TopoDS_Shape applied_to(const TopoDS_Shape& shape) const;

 private:
  struct Image {
    TopoDS_Shape before;
    TopoDS_Shape after;
  };
  void record(const TopoDS_Shape& before, const TopoDS_Shape& after);

  std::unordered_map<const void*, Image> images_;
};

}  // namespace shapemark
