#pragma once

#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Face.hxx>
#include <TopoDS_Face.hxx>

namespace shapemark::direct {

/// The kernel's healing for some faces of one shell, with the settings that its reader has.
class Healing {
 public:
  explicit Healing(double precision) : precision_{precision} {}

  void heal(const TopoDS_Face& face);
  /// For each healed face, after the last: settles its tolerances. Throws Unsuited if it is beyond mending.
  void finish(const TopoDS_Face& face) const;

  /// What has become of a shape: itself, a copy, a container of its pieces, or null.
  [[nodiscard]] TopoDS_Shape result(const TopoDS_Shape& shape) const;
  /// Whether an edge of the face has been split or removed.
  [[nodiscard]] bool has_split_edge(const TopoDS_Face& face) const;

 private:
  double precision_;
  Handle(ShapeBuild_ReShape) changes_;  ///< Null until a face is healed, as the tools are dear to make.
  Handle(ShapeFix_Face) fix_;
};

}  // namespace shapemark::direct
