#pragma once

#include <string>
#include <unordered_map>

#include <shapemark/annotations.hpp>

#include "model/records/faults.hpp"
#include "model/structure/product_structure.hpp"

namespace shapemark {

/// Adds each error that `after` has and `before` has not to `faults`, at the place that `places` gives for
/// its subject. New warnings become notices.
void add_rule_faults(const Annotations& before, const Annotations& after, const ProductStructure& structure,
                     const std::unordered_map<std::string, std::string>& places, Faults& faults,
                     const Notices& notices);

}  // namespace shapemark
