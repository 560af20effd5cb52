#pragma once

#include <string>
#include <string_view>

#include "model/json/changes.hpp"
#include "model/records/order.hpp"
#include "tests/support/files.hpp"
#include "tests/support/random_annotations.hpp"

namespace shapemark::test {

/// KIT holds plate:1 and two of UNIT, each of which holds two screws.
inline const ProductStructure& kit_structure() {
  static const ProductStructure structure{
      {{"KIT", "kit"},
       {"PLATE", "plate", "", "mm", true},
       {"UNIT", "unit"},
       {"SCREW", "screw", "", "mm", true}},
      {{"plate:1", 0, 1}, {"unit:1", 0, 2}, {"unit/2", 0, 2}, {"screw:1", 2, 3}, {"screw:2", 2, 3}}};
  return structure;
}

inline Annotations random_kit_records(unsigned seed) {
  using enum Target::Kind;
  return random_annotations(
      seed, kit_structure(),
      {{"PLATE", {{face, 11}, {face, 12}, {edge, 13}}}, {"SCREW", {{solid, 0, 1}, {vertex, 0, 2}}}});
}

/// `base` with the changes of a JSON document, whether or not they keep the rules.
inline Annotations kit_records(std::string_view document, const Annotations& base = {}) {
  Faults faults{"test.json"};
  Changes changes =
      read_json_changes(json::parse_tree(document, faults.source()), base, kit_structure(), faults, {});
  faults.throw_if_any();
  for (const FeatureChange& change : changes.features) {
    std::erase_if(changes.records.features,
                  [&](const GeneralFeature& old) { return old.id == change.feature.id; });
    changes.records.features.push_back(change.feature);
  }
  put_in_order(changes.records);
  return changes.records;
}

inline Annotations shipped_library(const std::string& name) {
  return read_json_library(read_file(source_path("data/libraries/" + name + ".json")), name, {});
}

inline GeneralFeature plate_hole(std::string id, std::vector<GeneralParameter> parameters = {}) {
  return {.id = std::move(id),
          .item = "PLATE",
          .category = "machining feature",
          .type = "through hole",
          .parameters = std::move(parameters),
          .targets = {{Target::Kind::face, 11}}};
}

}  // namespace shapemark::test
