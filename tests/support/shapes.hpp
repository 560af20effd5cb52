#pragma once

#include <filesystem>
#include <vector>

#include <TopoDS_Face.hxx>
#include <TopoDS_Shape.hxx>

#include <shapemark/feature.hpp>

namespace shapemark::test {

TopoDS_Shape box(const Vector& corner, const Vector& size);
TopoDS_Shape cylinder(const Vector& base, const Vector& axis, double diameter, double height);
TopoDS_Shape cut(const TopoDS_Shape& from, const TopoDS_Shape& tool);
TopoDS_Shape fuse(const TopoDS_Shape& a, const TopoDS_Shape& b);

/// 40 x 30 x 10 from the origin.
TopoDS_Shape plate();
/// The plate with a through hole along z at (10, 15).
TopoDS_Shape drilled_plate(double diameter = 6);

TopoDS_Shape split_closed_faces(const TopoDS_Shape& shape);
TopoDS_Shape as_splines(const TopoDS_Shape& shape);

std::vector<TopoDS_Face> faces_of(const TopoDS_Shape& shape);
Vector centroid_of(const TopoDS_Shape& face);
/// The face whose centroid is nearest to `point`.
TopoDS_Face face_near(const TopoDS_Shape& shape, const Vector& point);

/// With stock Open CASCADE, and nothing of ours.
void write_step(const TopoDS_Shape& shape, const std::filesystem::path& path);
TopoDS_Shape read_step(const std::filesystem::path& path);

}  // namespace shapemark::test
