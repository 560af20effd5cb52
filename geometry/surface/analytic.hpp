#pragma once

#include <optional>
#include <variant>

#include <gp_Circ.hxx>
#include <gp_Cone.hxx>
#include <gp_Cylinder.hxx>
#include <gp_Lin.hxx>
#include <gp_Pln.hxx>
#include <gp_Sphere.hxx>
#include <gp_Torus.hxx>

class TopoDS_Edge;
class TopoDS_Face;

namespace shapemark {

/// The simple surface that a face lies on, and the side that its material is on.
struct AnalyticSurface {
  /// Empty for a free form. A plane's axis is the normal out of the material.
  std::variant<std::monostate, gp_Pln, gp_Cylinder, gp_Cone, gp_Sphere, gp_Torus> form;
  bool concave{};    ///< For a curved form: the material is outside it, as around a hole.
  bool recovered{};  ///< The face is stored as a spline or a swept surface, and fits the form.
};

/// The form of a face as it is placed and oriented in its solid.
[[nodiscard]] AnalyticSurface analytic_surface(const TopoDS_Face& face);

/// The line or circle that an edge lies on, also where it is stored as a spline.
[[nodiscard]] std::variant<std::monostate, gp_Lin, gp_Circ> analytic_curve(const TopoDS_Edge& edge);

}  // namespace shapemark
