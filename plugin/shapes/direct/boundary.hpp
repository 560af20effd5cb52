#pragma once

#include <vector>

#include "plugin/shapes/direct/geometry_reader.hpp"
#include "plugin/shapes/direct/order.hpp"

namespace shapemark::direct {

/// In mm. A vertex further from its edge, or an edge from its face, is for the kernel's reader to deal with.
inline constexpr double widest_gap = 0.1;

/// The faces, edges and vertices of one shell as the file has them, referring to each other by position.
struct Boundary {
  struct Vertex {
    part21::Id id{};
    gp_Pnt point;
  };
  /// It runs the way its curve does.
  struct Edge {
    part21::Id id{};
    std::size_t start{};
    std::size_t end{};
    Handle(Geom_Curve) curve;
    double first{};
    double last{};
    std::vector<part21::Id> parameter_curves;  ///< The PCURVEs that the file has for it.
  };
  struct Use {
    std::size_t edge{};
    bool forward{};
  };
  /// In the order of the file. It is a lone `vertex` if it has no uses.
  struct Loop {
    std::vector<Use> uses;
    std::size_t vertex{};
    bool forward{};  ///< Whether that order leaves the face on the left, as its surface's normal sees it.
  };
  struct Face {
    part21::Id id{};
    Handle(Geom_Surface) surface;
    part21::Id surface_id{};
    bool same_sense{};
    std::vector<Loop> loops;
  };

  const part21::File* file{};
  const GeometryReader* reader{};
  std::vector<Vertex> vertices;
  std::vector<Edge> edges;
  std::vector<Face> faces;
};

/// One end of an edge, and the way into the edge for each unit of its parameter.
struct EdgeEnd {
  double parameter{};
  gp_Pnt point;
  gp_Vec inwards;
};
[[nodiscard]] EdgeEnd end_of(const Boundary::Edge& edge, bool at_start);

/// Reads an open or closed shell on up to `threads` threads. Throws as `reader` does.
[[nodiscard]] Boundary read_boundary(const part21::Instance& shell, const GeometryReader& reader, Order order,
                                     unsigned threads);

}  // namespace shapemark::direct
