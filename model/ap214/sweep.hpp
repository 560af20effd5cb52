#pragma once

#include <deque>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "model/ap214/block.hpp"
#include "model/ap214/links.hpp"

namespace shapemark::ap214 {

/// Changes to the instances of a file. An instance is never deleted outright: it is let go, and stays if
/// anything that stays refers to it.
struct Changes {
  Ids released;  ///< No longer true.
  Ids offered;   ///< No longer needed, but true of whatever they describe, should that stay.
  Ids kept;      ///< Wanted, whatever the two lists above say.
  std::unordered_map<Id, std::string> rewritten;  ///< New bodies.
  std::deque<std::string> added;                  ///< The bodies of new instances.
};

/// Whether an instance means nothing by itself: a value, a unit, a role or the like.
[[nodiscard]] bool is_auxiliary(const part21::File& file, Id id);

/// The instances that go: those let go, and the auxiliary ones that only they used.
[[nodiscard]] std::unordered_set<Id> sweep(const part21::File& file, const Block& block, Links& links,
                                           const Changes& changes);

}  // namespace shapemark::ap214
