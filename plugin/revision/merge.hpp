#pragma once

#include <span>

#include <shapemark/annotations.hpp>
#include <shapemark/errors.hpp>
#include <shapemark/outcome.hpp>

namespace shapemark::revision {

/// Adds the `carried` records to those that a new revision has of its own, which stay as they are; where
/// the two differ, a notice says so. A carried feature whose id belongs to another feature gets a new id.
/// `outcomes` are those of the carried features, in their order, and are told of that.
void merge_into(Annotations& own, Annotations carried, std::span<FeatureOutcome> outcomes,
                const Notices& notices);

}  // namespace shapemark::revision
