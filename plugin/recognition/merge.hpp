#pragma once

#include <string>
#include <unordered_set>

#include <shapemark/annotations.hpp>
#include <shapemark/errors.hpp>

#include "plugin/recognition/findings.hpp"

namespace shapemark::recognition {

/// Brings `records` up to date with what was found, and returns the ids of the features that stand for it.
///
/// A recognised feature that is found again keeps its id. One that is not is removed, if it was sought and
/// nothing of a user's refers to it. A user's own machining feature is left alone and keeps its faces to
/// itself. Merging the same findings again changes nothing.
std::unordered_set<std::string> merge_findings(Annotations& records, Findings findings,
                                               const Notices& notices);

}  // namespace shapemark::recognition
