#include "model/ap214/sweep.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "model/ap214/vocabulary.hpp"
#include "model/part21/literals.hpp"

namespace shapemark::ap214 {
namespace {

using part21::File;

const std::unordered_set<std::string_view> auxiliary_types{
    // Representations and their items.
    "REPRESENTATION",
    "SHAPE_REPRESENTATION",
    "SHAPE_REPRESENTATION_WITH_PARAMETERS",
    "PLANAR_SHAPE_REPRESENTATION",
    "REPRESENTATION_CONTEXT",
    "GLOBAL_UNIT_ASSIGNED_CONTEXT",
    "DESCRIPTIVE_REPRESENTATION_ITEM",
    "MEASURE_REPRESENTATION_ITEM",
    "VALUE_REPRESENTATION_ITEM",
    "INTEGER_REPRESENTATION_ITEM",
    "REAL_REPRESENTATION_ITEM",
    "COMPOUND_REPRESENTATION_ITEM",
    "VALUE_RANGE",
    "QUALIFIED_REPRESENTATION_ITEM",
    "TYPE_QUALIFIER",
    "PRECISION_QUALIFIER",
    "AXIS2_PLACEMENT_3D",
    "CARTESIAN_POINT",
    "DIRECTION",
    "PLANE",
    "MAPPED_ITEM",
    "REPRESENTATION_MAP",
    // Units.
    "NAMED_UNIT",
    "SI_UNIT",
    "CONVERSION_BASED_UNIT",
    "CONTEXT_DEPENDENT_UNIT",
    "DERIVED_UNIT",
    "AREA_UNIT",
    "VOLUME_UNIT",
    "DERIVED_UNIT_ELEMENT",
    "DIMENSIONAL_EXPONENTS",
    "MEASURE_WITH_UNIT",
    "LENGTH_MEASURE_WITH_UNIT",
    "PLANE_ANGLE_MEASURE_WITH_UNIT",
    "MASS_MEASURE_WITH_UNIT",
    "TIME_MEASURE_WITH_UNIT",
    "UNCERTAINTY_MEASURE_WITH_UNIT",
    // Roles, and what else assignments assign.
    "CLASSIFICATION_ROLE",
    "IDENTIFICATION_ROLE",
    "OBJECT_ROLE",
    "ORGANIZATION_ROLE",
    "ATTRIBUTE_VALUE_ROLE",
    "EFFECTIVITY_CONTEXT_ROLE",
    "PRODUCT_DEFINITION_CONTEXT_ROLE",
    "CONCEPT_FEATURE_OPERATOR",
    "LANGUAGE",
    "EXTERNAL_SOURCE",
    "KNOWN_SOURCE",
    "ORGANIZATION",
    "EFFECTIVITY",
    "PRODUCT_CONCEPT_CONTEXT",
    // Styles.
    "PRESENTATION_STYLE_ASSIGNMENT",
    "SURFACE_STYLE_USAGE",
    "SURFACE_SIDE_STYLE",
    "SURFACE_STYLE_FILL_AREA",
    "FILL_AREA_STYLE",
    "FILL_AREA_STYLE_COLOUR",
    "COLOUR_RGB",
};

/// A type whose instances only say more about one other instance, and so go or stay with that subject.
struct Satellite {
  std::string_view type;
  std::size_t subject{};  ///< Which of its references that is.
  std::string_view word;  ///< If not empty, what it must say as
  std::size_t word_at{};  ///< this attribute.
};

constexpr auto satellites = std::to_array<Satellite>({
    {"ID_ATTRIBUTE", 0, "", 0},
    {"NAME_ATTRIBUTE", 0, "", 0},
    {"DESCRIPTION_ATTRIBUTE", 0, "", 0},
    {"ROLE_ASSOCIATION", 1, "", 0},
    {"GEOMETRIC_ITEM_SPECIFIC_USAGE", 0, "", 0},
    {"ITEM_IDENTIFIED_REPRESENTATION_USAGE", 0, "", 0},
    {"SHAPE_ASPECT_RELATIONSHIP", 0, feature_geometry, 0},
    {"PRODUCT_DEFINITION_RELATIONSHIP", 1, definition_usage, 1},
    {"PRODUCT_DEFINITION_OCCURRENCE_RELATIONSHIP", 0, "", 0},
});

class Sweep {
 public:
  Sweep(const File& file, const Block& block, Links& links, const Changes& changes)
      : file_{file}, block_{block}, links_{links}, changes_{changes}, kept_{changes.kept} {
    std::ranges::sort(kept_);
  }

  std::unordered_set<Id> run() {
    gather();
    if (candidates_.empty()) return {};
    rescue();
    std::unordered_set<Id> gone;
    for (const auto& [id, candidate] : candidates_) {
      if (!candidate.stays) gone.insert(id);
    }
    return gone;
  }

 private:
  struct Candidate {
    bool released{};
    bool stays{};
    Ids satellites;
  };

  void consider(Id id, bool released) {
    if (!file_.contains(id) || std::ranges::binary_search(kept_, id)) return;
    const auto [found, is_new] = candidates_.try_emplace(id);
    found->second.released |= released;
    if (is_new) queue_.push_back(id);
  }

  /// Whether it only serves to give features and configurations a place in the product structure.
  bool is_scaffolding(Id id) {
    const std::string_view type = file_.type_of(id);
    if (type == "SPECIFIED_HIGHER_USAGE_OCCURRENCE" || type == "PRODUCT_DEFINITION_CONTEXT") return true;
    if (type == "PRODUCT_DEFINITION")
      return links_.user("PRODUCT_DEFINITION_OCCURRENCE_RELATIONSHIP", id) != 0;
    if (type == "CHARACTERIZED_OBJECT" || type == "APPLICATION_CONTEXT") return true;
    if (type != "PRODUCT_DEFINITION_SHAPE") return false;
    const Ids owner = file_.references_of(id);
    return owner.size() == 1 && !file_.is(owner[0], type) && is_scaffolding(owner[0]);
  }

  bool is_own_scaffolding(Id id) const {
    const std::string_view type = file_.type_of(id);
    return (type.starts_with("PRODUCT_DEFINITION") || type == "SPECIFIED_HIGHER_USAGE_OCCURRENCE") &&
           body_of(file_.text_of(id)).find(part21::string_literal(scaffolding_mark)) != std::string::npos;
  }

  /// Scaffolding that the model had before the block was added is the model's, used or not.
  void consider_what_it_uses(Id id) {
    for (const Id used : file_.references_of(id)) {
      if (candidates_.contains(used)) continue;
      const bool leaves_block = block_.contains(id) && !block_.contains(used);
      if (is_auxiliary(file_, used) || is_own_scaffolding(used) || (!leaves_block && is_scaffolding(used))) {
        consider(used, false);
      }
    }
  }

  void consider_its_satellites(Id id) {
    for (const Satellite& kind : satellites) {
      for (const Id user : links_.users(kind.type, id)) {
        const Ids references = file_.references_of(user);
        if (references.size() <= kind.subject || references[kind.subject] != id) continue;
        if (!kind.word.empty() && file_.at(user)[kind.word_at].string() != kind.word) continue;
        consider(user, false);
        candidates_[id].satellites.push_back(user);
      }
    }
    if (!file_.is(id, "MULTI_LANGUAGE_ATTRIBUTE_ASSIGNMENT")) return;
    constexpr std::size_t language_role_and_one_item = 3;
    for (const Id user : links_.users("ATTRIBUTE_LANGUAGE_ASSIGNMENT", id)) {
      if (file_.references_of(user).size() != language_role_and_one_item) continue;
      consider(user, false);
      candidates_[id].satellites.push_back(user);
    }
  }

  void gather() {
    for (const Id id : changes_.released) consider(id, true);
    for (const Id id : changes_.offered) consider(id, false);
    for (const auto& [id, body] : changes_.rewritten) consider_what_it_uses(id);
    while (!queue_.empty()) {
      const Id id = queue_.back();
      queue_.pop_back();
      consider_what_it_uses(id);
      consider_its_satellites(id);
    }
  }

  void spare(Id id) {
    const auto found = candidates_.find(id);
    if (found != candidates_.end() && !std::exchange(found->second.stays, true)) queue_.push_back(id);
  }

  void spare_what_it_uses(Id id) {
    const auto body = changes_.rewritten.find(id);
    const bool is_rewritten = body != changes_.rewritten.end();
    for (const Id used : is_rewritten ? references_in(body->second) : file_.references_of(id)) spare(used);
  }

  void rescue() {
    Ids all;
    all.reserve(candidates_.size());
    for (const auto& [id, candidate] : candidates_) all.push_back(id);
    for (const Id user : file_.referrers(all)) {
      if (!candidates_.contains(user)) spare_what_it_uses(user);
    }
    for (const auto& [id, body] : changes_.rewritten) {
      if (!candidates_.contains(id)) spare_what_it_uses(id);
    }
    for (const std::string& body : changes_.added) {
      for (const Id used : references_in(body)) spare(used);
    }
    while (!queue_.empty()) {
      const Id id = queue_.back();
      queue_.pop_back();
      spare_what_it_uses(id);
      for (const Id satellite : candidates_[id].satellites) {
        const auto found = candidates_.find(satellite);
        if (found != candidates_.end() && !found->second.released) spare(satellite);
      }
    }
  }

  const File& file_;
  const Block& block_;
  Links& links_;
  const Changes& changes_;
  Ids kept_;
  std::unordered_map<Id, Candidate> candidates_;
  Ids queue_;
};

}  // namespace

bool is_auxiliary(const File& file, Id id) {
  return std::ranges::any_of(file.types_of(id),
                             [](const std::string& type) { return auxiliary_types.contains(type); });
}

std::unordered_set<Id> sweep(const File& file, const Block& block, Links& links, const Changes& changes) {
  return Sweep{file, block, links, changes}.run();
}

}  // namespace shapemark::ap214
