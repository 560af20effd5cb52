#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <shapemark/annotations.hpp>

#include "model/structure/product_structure.hpp"

namespace shapemark {

/// One product of a product class.
struct Variant {
  struct Member {
    Condition specification;
    std::string reason;  ///< "chosen", "standard", or "included by COMFORT".
  };
  std::string product_class;
  std::vector<Member> specifications;
  std::vector<Finding> findings;  ///< Conflicts and unmet mandatory categories.
};

/// Completes a choice with the class's standards and with what packages and inclusions bring, and checks
/// it. A choice is a specification's id, or "CATEGORY/ID" where ids repeat. `product_class` may be empty if
/// there is only one. Throws InputError for a name that is unknown or ambiguous.
[[nodiscard]] Variant complete_variant(const Annotations& annotations, std::string_view product_class,
                                       std::span<const std::string> chosen);

/// Those of `structure.occurrences()` that the variant has, roots included. An occurrence without a
/// configuration in the class is there whenever its parent is.
[[nodiscard]] std::vector<Occurrence> occurrences_in(const Variant& variant, const Annotations& annotations,
                                                     const ProductStructure& structure);

}  // namespace shapemark
