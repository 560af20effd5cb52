#pragma once

#include <compare>
#include <vector>

#include "model/ap214/entity_text.hpp"

namespace shapemark::ap214 {

/// A place in the list of items that ends an assignment which several records share.
struct Membership {
  Id list{};
  Id member{};
  auto operator<=>(const Membership&) const = default;
};

/// The instance that ties a feature to one of its targets.
struct TargetLink {
  Id target{};
  Id link{};
};

/// What only a feature has. The first four are 0 unless they are in the split form and the feature's alone.
struct FeatureParts {
  Id definition{};
  Id definition_shape{};
  Id anchor{};
  Id composite{};
  Id identifier{};
  std::vector<TargetLink> targets;
  Ids unread_items;  ///< Beside the parameters; they are carried through edits.
};

/// The instances that encode one record.
struct Footprint {
  Id head{};  ///< What others refer to. It keeps its number for as long as the record exists.
  /// What goes when the record does. Values, units, roles and the like are not listed: they go with their
  /// last user.
  Ids statements;
  std::vector<Membership> memberships;
  bool id_is_stored{true};  ///< Otherwise the reader made the record's id up.
  FeatureParts feature;

  void add(Id statement) { statements.push_back(statement); }
  void add(const Footprint& other) {
    statements.insert(statements.end(), other.statements.begin(), other.statements.end());
    memberships.insert(memberships.end(), other.memberships.begin(), other.memberships.end());
  }
};

}  // namespace shapemark::ap214
