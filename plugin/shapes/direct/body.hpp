#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <TopoDS_Shape.hxx>

#include "model/step/products.hpp"
#include "plugin/shapes/direct/order.hpp"

/// Shapes straight from the index of a STEP file, with no text in between and no global state.
namespace shapemark::direct {

struct BuiltBody {
  TopoDS_Shape shape;   ///< Null if the body is left to the kernel's reader,
  std::string why_not;  ///< and what it has that is not built here.
  std::vector<std::pair<TopoDS_Shape, part21::Id>> entities;  ///< Its solid, faces, edges and vertices.
  std::size_t healed_faces{};  ///< Those that went through the kernel's healing.
};

/// Builds a solid or a surface model on up to `threads` threads, with the faces of the kernel's reader.
/// It throws for no fault of the file.
[[nodiscard]] BuiltBody build_body(const part21::File& file, const step::Body& body, Order order,
                                   unsigned threads);

}  // namespace shapemark::direct
