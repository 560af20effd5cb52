#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "model/ap214/feature_targets.hpp"
#include "model/ap214/features.hpp"
#include "model/ap214/languages.hpp"
#include "model/ap214/occurrences.hpp"
#include "model/ap214/placements.hpp"
#include "model/ap214/record_ids.hpp"
#include "model/ap214/vocabulary.hpp"
#include "model/records/order.hpp"
#include "model/text/numbers.hpp"

namespace shapemark::ap214 {
namespace {

constexpr std::string_view aspect_relationship = "SHAPE_ASPECT_RELATIONSHIP";

/// A feature as far as it has been read.
struct FoundFeature {
  GeneralFeature feature;
  Footprint footprint;
  Ids anchors;                                ///< What compounds may know it by, besides its head.
  std::vector<std::pair<Id, Id>> components;  ///< Each relationship, and the aspect that it leads to.
};

/// The shape aspect of an occurrence, and the flags of the feature.
using FoundOccurrences = std::vector<std::pair<Id, std::string>>;

void read_parameters(Reader& reader, const Representation& representation, FoundFeature& found) {
  GeneralFeature& feature = found.feature;
  const auto is_placement = [&](Id item) { return reader.file.is(item, "AXIS2_PLACEMENT_3D"); };
  Ids placements;
  std::ranges::copy_if(representation.items, std::back_inserter(placements), is_placement);
  if (placements.size() > 1)
    std::erase_if(placements, [&](Id id) { return reader.at(id)[0].string() != "orientation"; });
  for (const Id item : representation.items) {
    const bool is_orientation = !placements.empty() && item == placements.front();
    const bool is_known = is_orientation || is_value_item(reader.file, item);
    const bool is_read = is_known && reader.attempt(item, [&] {
      if (is_orientation) {
        feature.placement = read_placement(reader, item, representation.context);
      } else {
        feature.parameters.push_back(read_parameter(reader, item, representation.context));
      }
    });
    if (!is_read) found.footprint.feature.unread_items.push_back(item);
  }
}

void read_aspect_of_definition(Reader& reader, Id aspect, FoundFeature& found,
                               FoundOccurrences& occurrences) {
  FeatureParts& parts = found.footprint.feature;
  const bool is_composite = reader.file.is(aspect, "COMPOSITE_SHAPE_ASPECT");
  for (const std::string_view type :
       {aspect_relationship, std::string_view{"FEATURE_COMPONENT_RELATIONSHIP"}}) {
    for (const Id id : reader.links.users(type, aspect)) {
      const part21::Instance relationship = reader.at(id);
      if (relationship.attribute(aspect_relationship, 2).reference() != aspect) continue;
      const part21::Parameter related = relationship.attribute(aspect_relationship, 3);
      if (relationship.attribute(aspect_relationship, 0).string() == feature_occurrence) {
        parts.anchor = aspect;
        found.anchors.push_back(aspect);
        found.footprint.statements.insert(found.footprint.statements.end(), {aspect, id});
        occurrences.emplace_back(reader.existing(related),
                                 relationship.attribute(aspect_relationship, 1).string());
      } else if (is_composite ||
                 reader.at(aspect).attribute("SHAPE_ASPECT", 0).string() == general_compound_feature) {
        parts.composite = aspect;
        found.footprint.add(aspect);
        found.components.emplace_back(id, reader.existing(related));
      }
    }
  }
}

void read_definition(Reader& reader, Id definition, FoundFeature& found, FoundOccurrences& occurrences) {
  Footprint& footprint = found.footprint;
  footprint.add(footprint.feature.definition = definition);
  const part21::Instance instance = reader.at(definition);
  found.feature.type = instance.attribute("CHARACTERIZED_OBJECT", 0).string();
  found.feature.category = instance.attribute("CHARACTERIZED_OBJECT", 1).string();
  if (instance.is("SHAPE_ASPECT")) {
    occurrences.emplace_back(definition, "");
  } else {
    read_classes(reader, definition, found.feature.classes, footprint);
    read_values(reader, definition, found.feature.values, footprint);
  }
  for (const Id shape : reader.links.users("PRODUCT_DEFINITION_SHAPE", definition)) {
    footprint.add(footprint.feature.definition_shape = shape);
    for (const std::string_view type : {"SHAPE_ASPECT", "COMPOSITE_SHAPE_ASPECT"}) {
      for (const Id aspect : reader.links.users(type, shape)) {
        reader.attempt(aspect, [&] { read_aspect_of_definition(reader, aspect, found, occurrences); });
      }
    }
    reader.attempt(shape, [&] {
      for (const Id id : reader.representations(shape, footprint)) {
        const Representation representation = read_representation(reader, id);
        if (reader.file.is(id, "SHAPE_REPRESENTATION_WITH_PARAMETERS")) {
          read_parameters(reader, representation, found);
        } else {
          read_represented_targets(reader, representation, found.feature.targets);
        }
      }
    });
  }
}

void apply_note(Reader& reader, const Representation& content, FoundFeature& found) {
  GeneralFeature& feature = found.feature;
  if (content.name == note::parameter) {
    for (const Id item : content.items)
      feature.parameters.push_back(read_parameter(reader, item, content.context));
  } else if (content.name == note::name) {
    for (const Id item : content.items) feature.name = read_text_item(reader, item, found.footprint).second;
  } else if (content.name == note::id) {
    feature.id = read_fields(reader, content)["id"];
  } else if (content.name == note::classification) {
    feature.classes.push_back(association_from(read_fields(reader, content)));
  } else if (content.name == note::place) {
    Fields fields = read_fields(reader, content);
    feature.item = fields["item"];
    feature.occurrence = path_from(fields);
    std::ranges::copy(targets_from(fields["targets"]), std::back_inserter(feature.targets));
  }
}

void read_occurrence(Reader& reader, Id id, FoundFeature& found) {
  GeneralFeature& feature = found.feature;
  Footprint& footprint = found.footprint;
  const part21::Instance aspect = reader.at(id);
  footprint.feature.identifier = reader.links.user("ID_ATTRIBUTE", id);
  if (footprint.feature.identifier != 0) feature.id = reader.at(footprint.feature.identifier)[0].string();
  feature.name = aspect.attribute("SHAPE_ASPECT", 0).string();
  feature.description =
      read_text(reader, id, description_attribute, aspect.attribute("SHAPE_ASPECT", 1).string(), footprint);
  for (const Representation& content : read_notes(reader, id, footprint)) apply_note(reader, content, found);
  read_targets(reader, id, feature.targets, footprint);
  read_classes(reader, id, feature.classes, footprint);
  read_values(reader, id, feature.values, footprint);
  const Id shape = reader.existing(aspect.attribute("SHAPE_ASPECT", 2));
  if (feature.item.empty()) {
    Place place = read_place(reader, reader.existing(reader.at(shape).attribute("PROPERTY_DEFINITION", 2)));
    feature.item = std::move(place.item);
    feature.occurrence = std::move(place.occurrence);
  }
}

/// Reads the definition that a placed feature maps, and puts the feature where that is mapped to.
void read_placed_definition(Reader& reader, Id placed, FoundFeature& found) {
  for (const Id property : reader.links.users("PROPERTY_DEFINITION", placed)) {
    for (const Id link : reader.links.users("SHAPE_DEFINITION_REPRESENTATION", property)) {
      const Representation placing = read_representation(reader, reader.existing(reader.at(link)[1]));
      if (placing.items.size() != 1 || !reader.file.is(placing.items[0], "MAPPED_ITEM")) continue;
      found.footprint.statements.insert(found.footprint.statements.end(), {property, link});
      const part21::Instance mapped = reader.at(placing.items[0]);
      const Id source = reader.existing(reader.follow(mapped[1])[1]);
      const Id source_link = reader.links.user("SHAPE_DEFINITION_REPRESENTATION", source);
      if (source_link == 0) mapped.fail("what it maps belongs to no feature definition");
      FoundOccurrences others;
      read_definition(reader, reader.existing(reader.follow(reader.at(source_link)[0])[2]), found, others);
      found.feature.category = "placed feature";
      found.feature.placement = read_placement(reader, reader.existing(mapped[2]), placing.context);
      return;
    }
  }
  reader.file.fail(placed, "the placed feature has no placement of a definition");
}

class FeatureReader {
 public:
  explicit FeatureReader(Reader& reader) : reader_{reader} {}

  void run() {
    found_.reserve(reader_.file.count_of("GENERAL_FEATURE"));
    for (const Id placed : reader_.file.ids_of("PLACED_FEATURE")) read_placed(placed);
    for (const Id definition : reader_.file.ids_of("GENERAL_FEATURE")) read_general(definition);
    settle_feature_ids();
    link_elements();
    read_relationships();
    std::vector<GeneralFeature>& features = reader_.reading.annotations.features;
    features.reserve(found_.size());
    reader_.reading.footprints.reserve(reader_.reading.footprints.size() + found_.size());
    for (FoundFeature& found : found_)
      reader_.store(features, std::move(found.feature), std::move(found.footprint));
    Parts compounds;
    for (const GeneralFeature& feature : features) {
      if (!feature.elements.empty())
        compounds.push_back({feature.id, {feature.elements.begin(), feature.elements.end()}});
    }
    refuse_cycles(reader_, compounds, feature_key, "is an element of itself");
  }

 private:
  void add_occurrence(FoundFeature found, Id aspect, bool owns_definition) {
    found.footprint.head = aspect;
    FeatureParts& parts = found.footprint.feature;
    if (!owns_definition) parts.definition = parts.definition_shape = parts.anchor = parts.composite = 0;
    if (by_aspect_.contains(aspect)) return reader_.abandon(found.footprint);
    if (!reader_.attempt(aspect, [&] { read_occurrence(reader_, aspect, found); })) {
      return reader_.abandon(found.footprint);
    }
    by_aspect_.emplace(aspect, found_.size());
    for (const Id anchor : found.anchors) by_aspect_.emplace(anchor, found_.size());
    found_.push_back(std::move(found));
  }

  void read_placed(Id placed) {
    FoundFeature found;
    found.footprint.head = placed;
    if (!reader_.attempt(placed, [&] { read_placed_definition(reader_, placed, found); })) {
      return reader_.abandon(found.footprint);
    }
    placed_definitions_.insert(found.footprint.feature.definition);
    add_occurrence(std::move(found), placed, false);
  }

  void read_general(Id definition) {
    FoundFeature found;
    FoundOccurrences occurrences;
    const bool is_placed = placed_definitions_.contains(definition);
    const bool is_read =
        reader_.attempt(definition, [&] { read_definition(reader_, definition, found, occurrences); });
    if (!is_read || occurrences.empty()) {
      if (is_read && !is_placed)
        reader_.warn(definition, "unreadable-annotation", "the feature lies on no item");
      return reader_.abandon(found.footprint);
    }
    const auto flagged = [](FoundFeature occurrence, std::string_view flags) {
      apply_flags(flags, occurrence.feature);
      return occurrence;
    };
    for (std::size_t at = 1; at < occurrences.size(); ++at) {
      add_occurrence(flagged(found, occurrences[at].second), occurrences[at].first, false);
    }
    const auto& [aspect, flags] = occurrences.front();
    add_occurrence(flagged(std::move(found), flags), aspect,
                   occurrences.size() == 1 && aspect != definition && !is_placed);
  }

  /// All that tells one feature from another, without entity numbers.
  std::string content_of(GeneralFeature feature, Digests& digests) const {
    put_in_order(feature);
    std::string text =
        fmt::format("{}\n{}\n{}\n{}\n{}\n{}\n", feature.item, to_string(feature.occurrence),
                    feature.name.text, feature.type, feature.category, feature.description.text);
    for (const GeneralParameter& parameter : feature.parameters)
      text += parameter.name + to_string(parameter.value);
    for (const double coordinate : feature.placement.value_or(AxisPlacement{}).origin)
      text += ' ' + format_number(coordinate);
    std::uint64_t geometry = 0;
    for (const Target& target : feature.targets) geometry += digests.of(target.step_id);
    return fmt::format("{} {}", text, geometry);
  }

  void settle_feature_ids() {
    std::vector<RecordId> ids;
    ids.reserve(found_.size());
    for (const FoundFeature& found : found_) ids.push_back({found.footprint.head, found.feature.id});
    Digests digests{reader_.file};
    settle_ids(reader_, ids, "F", [&](std::size_t at) {
      // Compounds that are alike in all else differ in their elements.
      std::vector<std::string> elements;
      for (const auto& [relationship, aspect] : found_[at].components) {
        const auto element = by_aspect_.find(aspect);
        if (element != by_aspect_.end())
          elements.push_back(content_of(found_[element->second].feature, digests));
      }
      std::ranges::sort(elements);
      std::string text = content_of(found_[at].feature, digests);
      for (const std::string& element : elements) text += element;
      return text;
    });
    for (std::size_t at = 0; at < ids.size(); ++at) {
      found_[at].feature.id = std::move(ids[at].id);
      found_[at].footprint.id_is_stored = ids[at].stored;
    }
  }

  const std::string* feature_at(Id aspect) const {
    const auto found = by_aspect_.find(aspect);
    return found == by_aspect_.end() ? nullptr : &found_[found->second].feature.id;
  }

  void link_elements() {
    for (FoundFeature& compound : found_) {
      for (const auto& [relationship, aspect] : compound.components) {
        const std::string* element = feature_at(aspect);
        (element != nullptr ? compound.footprint : reader_.reading.unread).add(relationship);
        if (element != nullptr) {
          compound.feature.elements.push_back(*element);
        } else {
          reader_.warn(relationship, "unreadable-annotation",
                       fmt::format("an element of feature {} is no general feature", compound.feature.id));
        }
      }
    }
  }

  void read_relationships() {
    for (const FoundFeature& found : found_) {
      for (const Id id : reader_.links.users(aspect_relationship, found.footprint.head)) {
        const Ids ends = reader_.file.references_of(id);
        if (ends.size() != 2 || ends[0] != found.footprint.head || reader_.file.type_of(id).empty()) continue;
        const std::string* related = feature_at(ends[1]);
        if (related == nullptr && reader_.file.contains(ends[1])) continue;
        if (related != nullptr && reader_.find_id(ends[1]) == nullptr) continue;
        reader_.read_record(
            reader_.reading.annotations.relationships, id,
            [&](const part21::Instance& instance, Footprint& footprint) {
              const std::string& other = *reader_.find_id(reader_.existing(instance[3]));
              return FeatureRelationship{
                  unguarded(instance[0].string()), found.feature.id, other,
                  read_text(reader_, id, description_attribute, instance[1].string(), footprint)};
            });
      }
    }
  }

  Reader& reader_;
  std::vector<FoundFeature> found_;
  std::unordered_map<Id, std::size_t> by_aspect_;
  std::unordered_set<Id> placed_definitions_;
};

}  // namespace

void read_features(Reader& reader) {
  FeatureReader{reader}.run();
}

}  // namespace shapemark::ap214
