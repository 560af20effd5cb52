#pragma once

#include <string>
#include <vector>

#include "model/ap214/reader.hpp"

/// Reading one feature: its definition, and then an occurrence of that.
namespace shapemark::ap214 {

inline constexpr std::string_view aspect_relationship = "SHAPE_ASPECT_RELATIONSHIP";

/// A feature as far as it has been read.
struct FoundFeature {
  GeneralFeature feature;
  Footprint footprint;
  Ids anchors;                                ///< What compounds may know it by, besides its head.
  std::vector<std::pair<Id, Id>> components;  ///< Each relationship, and the aspect that it leads to.
};

/// The shape aspect of an occurrence, and the flags of the feature.
using FoundOccurrences = std::vector<std::pair<Id, std::string>>;

/// Reads type, category, parameters, placement and components, and adds where the definition occurs.
void read_definition(Reader& reader, Id definition, FoundFeature& found, FoundOccurrences& occurrences);

/// Reads the definition that a placed feature maps, and puts the feature where that is mapped to.
void read_placed_definition(Reader& reader, Id placed, FoundFeature& found);

/// Reads id, name, item, targets and all else that hangs on the shape aspect `id`.
void read_occurrence(Reader& reader, Id id, FoundFeature& found);

}  // namespace shapemark::ap214
