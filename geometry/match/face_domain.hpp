#pragma once

#include <array>
#include <optional>
#include <vector>

#include <gp_Pnt2d.hxx>

#include "geometry/graph/box_index.hpp"
#include "geometry/measure/trim.hpp"

namespace shapemark::match {

/// The parameters of a surface that belong to a face. It follows the boundary curves exactly, so thin rings
/// come out right, and a question costs little even on a face with thousands of holes.
class FaceDomain {
 public:
  explicit FaceDomain(std::vector<TrimCurve> boundary);

  /// The least and the greatest u and v.
  struct Bounds {
    std::array<double, 2> low{};
    std::array<double, 2> high{};
  };
  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  [[nodiscard]] bool contains(const gp_Pnt2d& uv) const;

  struct Cell {
    gp_Pnt2d uv;
    double width{};  ///< In u. All cells are equally high.
  };
  /// Points well inside the face, spread over it. Any first few of them are spread too.
  [[nodiscard]] std::vector<Cell> cells() const;

 private:
  /// A stretch of the boundary along which u and v each go one way.
  struct Arc {
    std::size_t curve{};
    double from{};
    double to{};
    gp_Pnt2d start;
    gp_Pnt2d end;
  };
  void add_arcs(std::size_t curve);
  [[nodiscard]] double crossing(const Arc& arc, double v) const;
  /// The arcs that the line at `v` crosses. It moves `v` a little if the line slips through a gap.
  [[nodiscard]] std::vector<const Arc*> arcs_across(double& v) const;

  std::vector<TrimCurve> boundary_;
  std::vector<Arc> arcs_;
  Bounds bounds_;
  std::optional<BoxIndex> index_;  ///< Of the arcs, where there are many.
};

}  // namespace shapemark::match
