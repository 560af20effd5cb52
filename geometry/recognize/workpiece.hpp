#pragma once

#include <optional>
#include <span>
#include <unordered_set>
#include <vector>

#include "geometry/recognize/blend.hpp"
#include "geometry/recognize/feature.hpp"
#include "geometry/recognize/form.hpp"
#include "geometry/recognize/openings.hpp"
#include "geometry/recognize/rules.hpp"

namespace shapemark::recognition {

/// A face's neighbour, as it would be if no edge were filleted or chamfered.
struct Link {
  FaceId face{};
  EdgeId edge{};  ///< Of the face that has the link.
  Convexity convexity{};
  std::optional<FaceId> blend;  ///< What lies between the two.
};

/// What kind of feature has taken a face.
enum class Role { free, hole, closed_cut, open_cut, boss, blend, thread, form };

/// A solid under recognition, with the features found so far.
class Workpiece {
 public:
  /// `graph` must outlive it.
  Workpiece(const FaceGraph& graph, Rules rules);

  [[nodiscard]] const FaceGraph& graph() const { return graph_; }
  [[nodiscard]] const GraphFace& face(FaceId id) const { return graph_.face(id); }
  [[nodiscard]] std::size_t face_count() const { return graph_.faces().size(); }
  [[nodiscard]] double tolerance() const { return graph_.tolerance(); }
  [[nodiscard]] const Stock& stock() const { return stock_; }
  [[nodiscard]] const Sight& sight() const { return sight_; }
  /// False under `Rules::of_a_block`.
  [[nodiscard]] bool goes_by_form() const { return rules_ == Rules::of_its_form; }
  [[nodiscard]] const Form& form() const { return form_; }
  [[nodiscard]] bool is(FormKind kind) const { return form_.kind == kind; }
  /// Whether a direction is one of the stock's, or on a turned part along or square to its axis.
  [[nodiscard]] bool is_aligned(const gp_Dir& direction) const;
  /// Null for a face that is no blend.
  [[nodiscard]] const Blend* blend(FaceId id) const;

  [[nodiscard]] std::span<const Link> links(FaceId id) const { return links_[id]; }
  /// The link across one of a face's edges. Empty where a blend only ends at the face.
  [[nodiscard]] std::optional<Link> link_across(FaceId id, EdgeId edge) const;

  /// The same, but there the link to that blend.
  [[nodiscard]] Link link_or_edge(FaceId id, EdgeId edge) const;
  /// None under `Rules::of_a_block`.
  [[nodiscard]] std::span<const Opening> openings(FaceId id) const { return openings_[id]; }
  /// Whether a vertex is where a convex blend runs out against a wall. The wall then reaches past its
  /// neighbour, as far as the blend does.
  [[nodiscard]] bool is_blend_tip(int vertex) const { return blend_tips_.contains(vertex); }

  [[nodiscard]] Role role(FaceId id) const { return roles_[id]; }
  /// Whether a face is neither taken nor a blend.
  [[nodiscard]] bool is_available(FaceId id) const { return roles_[id] == Role::free && !blends_[id]; }

  /// Adds a feature with those of its faces that are not yet taken, and returns its position.
  std::size_t add(Feature feature, Role role);
  /// Takes faces that are part of the form, and of no feature.
  void set_aside(std::span<const FaceId> faces);
  [[nodiscard]] const std::vector<Feature>& features() const { return features_; }
  /// The position of the feature that has taken a face.
  [[nodiscard]] std::optional<std::size_t> feature_with(FaceId id) const { return owners_[id]; }

 private:
  const FaceGraph& graph_;
  Rules rules_;
  Stock stock_;
  Sight sight_;
  Form form_;
  Blends blends_;
  std::vector<std::vector<Link>> links_;
  std::vector<std::vector<Opening>> openings_;
  std::unordered_set<int> blend_tips_;
  std::vector<Role> roles_;
  std::vector<std::optional<std::size_t>> owners_;
  std::vector<Feature> features_;
};

/// Sorts faces and drops repeats.
void make_set(std::vector<FaceId>& faces);
[[nodiscard]] bool has(std::span<const FaceId> sorted_faces, FaceId face);
void append(std::vector<FaceId>& faces, std::span<const FaceId> more);

}  // namespace shapemark::recognition
