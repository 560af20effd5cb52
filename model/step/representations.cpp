#include "model/step/representations.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace shapemark::step {
namespace {

constexpr std::string_view with_transformation = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";

/// Unlike a placement, an operator may scale and mirror. Exporters differ on how many of the names that it
/// inherits they write, so a simple instance is read from its end.
Transform read_operator(const part21::Instance& entity, double millimetres) {
  constexpr std::string_view base = "CARTESIAN_TRANSFORMATION_OPERATOR";
  constexpr std::size_t own_attributes = 5;
  const auto names = std::max(entity.size(), own_attributes) - own_attributes;
  const auto direction = [](const part21::Parameter& given, const Vector& otherwise) {
    return given.is_set() ? read_vector(given) : otherwise;
  };
  const auto axis1 = entity.attribute(base, 0, names);
  const auto axis2 = entity.attribute(base, 1, names);
  const auto origin = millimetres * read_vector(entity.attribute(base, 2, names));
  const auto given_scale = entity.attribute(base, 3, names);
  const auto z = direction(entity.attribute("CARTESIAN_TRANSFORMATION_OPERATOR_3D", 0, names + 4), {0, 0, 1});
  const auto x = axis1.is_set() ? std::optional{read_vector(axis1)} : std::nullopt;
  const double scale = given_scale.is_set() ? given_scale.number() : 1;
  if (!std::isnormal(scale) || scale < 0) entity.fail("its scale is not a positive number");
  Transform frame;
  try {
    frame = Transform::onto(make_placement(origin, z, x));
  } catch (const InputError& error) {
    entity.fail(error.what());
  }
  const double handedness = dot(direction(axis2, frame.y), frame.y) < 0 ? -1 : 1;
  return {scale * frame.x, handedness * scale * frame.y, scale * frame.z, frame.shift};
}

}  // namespace

const Representation& Representations::at(Id representation) {
  if (const auto known = representations_.find(representation); known != representations_.end())
    return known->second;
  const auto entity = file_->at(representation);
  const auto context = entity.attribute("REPRESENTATION", 2);
  Representation read{representation,
                      context.is_set() ? context.reference() : 0,
                      entity.attribute("REPRESENTATION", 1).references(),
                      {}};
  read.sorted_items = read.items;
  std::ranges::sort(read.sorted_items);
  return representations_.emplace(representation, std::move(read)).first->second;
}

const ContextUnits& Representations::units_of_context(Id context) {
  if (const auto known = units_.find(context); known != units_.end()) return known->second;
  if (context != 0) std::ignore = file_->range_of(context);  // A lost context must not read as millimetres.
  const auto& units = units_.emplace(context, context_units(*file_, context)).first->second;
  if (!units.doubt.empty() && !std::exchange(has_doubted_, true)) file_->options().notices(units.doubt);
  return units;
}

RepresentationPair Representations::related_by(Id relationship) const {
  const auto entity = file_->at(relationship);
  return {entity.attribute("REPRESENTATION_RELATIONSHIP", 2).reference(),
          entity.attribute("REPRESENTATION_RELATIONSHIP", 3).reference()};
}

Id Representations::mapped_by(Id mapped_item) const {
  return file_->at(mapped_item)
      .attribute("MAPPED_ITEM", 0, 1)
      .follow()
      .attribute("REPRESENTATION_MAP", 1)
      .reference();
}

RepresentationPair Representations::child_and_parent(Id relationship, std::span<const Id> of_child,
                                                     std::span<const Id> of_parent) {
  const auto pair = related_by(relationship);
  const auto has = [](std::span<const Id> own, Id one) { return std::ranges::find(own, one) != own.end(); };
  if (has(of_child, pair.first) || has(of_parent, pair.second)) return pair;
  const auto shows_second = [&](Id item) {
    return file_->is(item, "MAPPED_ITEM") && mapped_by(item) == pair.second;
  };
  const bool is_reversed = has(of_child, pair.second) || has(of_parent, pair.first) ||
                           std::ranges::any_of(at(pair.first).items, shows_second);
  return is_reversed ? RepresentationPair{pair.second, pair.first} : pair;
}

bool Representations::lists(Id representation, Id item) {
  return std::ranges::binary_search(at(representation).sorted_items, item);
}

Transform Representations::frame(const part21::Instance& item, Id representation) {
  const double millimetres = units_of_context(at(representation).context).millimetres;
  if (item.is("CARTESIAN_TRANSFORMATION_OPERATOR_3D")) return read_operator(item, millimetres);
  return Transform::onto(read_axis_placement(item, millimetres));
}

Transform Representations::transform_of_relationship(Id relationship) {
  const auto entity = file_->at(relationship);
  if (!entity.is(with_transformation) && entity.size() <= 4) return {};
  const auto [first, second] = related_by(relationship);
  const auto transformation = entity.attribute(with_transformation, 0, 4).follow();
  if (!transformation.is("ITEM_DEFINED_TRANSFORMATION")) return frame(transformation, second);
  auto from = transformation.attribute("ITEM_DEFINED_TRANSFORMATION", 2).follow();
  auto to = transformation.attribute("ITEM_DEFINED_TRANSFORMATION", 3).follow();
  // Some exporters give the two placements in the other order than the representations.
  const bool in_order = lists(first, from.id()) && lists(second, to.id());
  if (!in_order && lists(first, to.id()) && lists(second, from.id())) std::swap(from, to);
  return frame(to, second) * frame(from, first).inverse();
}

Transform Representations::transform_of_mapped_item(Id mapped_item, Id user) {
  const auto entity = file_->at(mapped_item);
  const auto origin =
      entity.attribute("MAPPED_ITEM", 0, 1).follow().attribute("REPRESENTATION_MAP", 0).follow();
  return frame(entity.attribute("MAPPED_ITEM", 1, 1).follow(), user) *
         frame(origin, mapped_by(mapped_item)).inverse();
}

}  // namespace shapemark::step
