#include "model/step/shape_links.hpp"

#include <algorithm>
#include <unordered_set>

#include "model/step/entity_roles.hpp"

namespace shapemark::step {
namespace {

/// Of a property, what it is a property of; of a shape aspect, its shape.
Id subject_of(const part21::File& file, Id entity) {
  const auto references = file.references_of(entity);
  return references.empty() ? 0 : references.front();
}

bool holds_solid_or_shell(const part21::File& file, Id representation) {
  return std::ranges::any_of(file.references_of(representation), [&](Id item) {
    const auto role = role_of(file, item);
    return role == Role::solid || role == Role::shell;
  });
}

}  // namespace

ShapeLinks::ShapeLinks(const part21::File& file) {
  for (const Id shape : file.ids_of("PRODUCT_DEFINITION_SHAPE")) {
    const Id subject = subject_of(file, shape);
    // Each feature has a shape too, and there may be very many.
    if (!file.is(subject, "SHAPE_ASPECT")) shapes_[subject].push_back(shape);
  }
  read_namings(file);
  read_relationships(file);
}

void ShapeLinks::read_namings(const part21::File& file) {
  for (const Id link : file.ids_of("SHAPE_DEFINITION_REPRESENTATION")) {
    const auto ends = file.references_of(link);
    if (ends.size() != 2) continue;
    const Id property = ends[0];
    const Id representation = ends[1];
    if (!file.contains(property)) continue;
    const Id subject = subject_of(file, property);
    if (!file.is(subject, "SHAPE_ASPECT")) {
      if (file.is(property, "PRODUCT_DEFINITION_SHAPE")) named_[property].push_back({link, representation});
    } else if (file.contains(representation) && holds_solid_or_shell(file, representation)) {
      of_aspects_[subject_of(file, subject)].push_back(representation);
    }
  }
}

void ShapeLinks::read_relationships(const part21::File& file) {
  std::unordered_set<Id> placing;
  for (const Id link : file.ids_of("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")) {
    const auto entity = file.at(link);
    const Id relationship = entity[0].reference();
    placements_[entity[1].follow().id()].push_back(relationship);
    placing.insert(relationship);
  }
  for (const Id relationship : file.ids_of("SHAPE_REPRESENTATION_RELATIONSHIP")) {
    const auto ends = file.references_of(relationship);
    if (ends.size() != 2 || placing.contains(relationship)) continue;
    ties_[ends[0]].push_back(ends[1]);
    ties_[ends[1]].push_back(ends[0]);
  }
}

}  // namespace shapemark::step
