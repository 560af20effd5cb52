#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <gp_Dir.hxx>

#include <shapemark/feature.hpp>

#include "geometry/graph/face_graph.hpp"

namespace shapemark::recognition {

/// The names of the types.
namespace types {
inline constexpr std::string_view through_hole = "through hole";
inline constexpr std::string_view blind_hole = "blind hole";
inline constexpr std::string_view counterbore = "counterbore";
inline constexpr std::string_view countersink = "countersink";
inline constexpr std::string_view counterbored_hole = "counterbored hole";
inline constexpr std::string_view countersunk_hole = "countersunk hole";
inline constexpr std::string_view stepped_hole = "stepped hole";
inline constexpr std::string_view hole_pattern = "hole pattern";
inline constexpr std::string_view pocket = "pocket";
inline constexpr std::string_view passage = "passage";
inline constexpr std::string_view through_slot = "through slot";
inline constexpr std::string_view blind_slot = "blind slot";
inline constexpr std::string_view through_step = "through step";
inline constexpr std::string_view blind_step = "blind step";
inline constexpr std::string_view groove = "groove";
inline constexpr std::string_view boss = "boss";
inline constexpr std::string_view chamfer = "chamfer";
inline constexpr std::string_view fillet = "fillet";

inline constexpr std::array all{
    through_hole, blind_hole,   counterbore, countersink, counterbored_hole, countersunk_hole,
    stepped_hole, hole_pattern, pocket,      passage,     through_slot,      blind_slot,
    through_step, blind_step,   groove,      boss,        chamfer,           fillet};
}  // namespace types

/// A feature in terms of a face graph.
struct Feature {
  std::string_view type;
  std::vector<FaceId> faces;
  gp_Pnt origin;
  gp_Dir axis;
  std::optional<gp_Dir> ref_direction;
  std::vector<GeneralParameter> parameters;
  std::vector<std::size_t> elements;

  void add_length(std::string name, double mm);
  void add_angle(std::string name, double angle_in_radians);
  void add_count(std::string name, std::size_t count);
  void add_text(std::string name, std::string_view text);
};

}  // namespace shapemark::recognition
