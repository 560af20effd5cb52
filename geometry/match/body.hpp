#pragma once

#include <optional>
#include <vector>

#include "geometry/match/patch.hpp"
#include "geometry/measure/index.hpp"

namespace shapemark::match {

/// Adjacent faces on one surface. Systems differ in how they split these, so matching compares them whole.
struct Region {
  struct Border {
    int region{};
    int edge{};  ///< One of the edges that the two share.
  };

  std::vector<int> faces;
  std::size_t form{};  ///< The alternative of AnalyticSurface::form.
  bool concave{};
  Mass mass;
  double reach{};                   ///< About how far it extends from its centroid.
  double radius{};                  ///< Of a cylinder, a sphere or a torus's tube; a cone's at its centroid.
  std::optional<gp_Dir> direction;  ///< A plane's normal, or an axis, whose sign means nothing.
  gp_Pnt center;                    ///< On the axis by the centroid, a sphere's centre, or else the centroid.
  std::vector<Border> borders;      ///< By ascending region.

  [[nodiscard]] bool is_flat() const { return direction && radius == 0; }
  /// Without faces and borders.
  [[nodiscard]] Region moved(const gp_Trsf& motion) const;
};

/// Whether two regions have the same form, radius and area, wherever they are.
[[nodiscard]] bool congruent(const Region& a, const Region& b);

/// A shape, prepared for matching.
class Body {
 public:
  explicit Body(const IndexedShape& shape);

  [[nodiscard]] const Patch& patch(int face) const { return static_cast<const Patch&>(faces[face]); }
  [[nodiscard]] int region_count() const { return static_cast<int>(regions.size()); }

  const IndexedShape::Index& index;
  Pieces faces;
  std::vector<Region> regions;
  std::vector<int> region_of_face;
  TopTools_IndexedMapOfShape solids;
  std::vector<std::vector<int>> faces_of_solid;
  std::vector<int> solid_of_face;  ///< -1 for a face of none.

 private:
  void find_regions();
  void find_borders();
};

}  // namespace shapemark::match
