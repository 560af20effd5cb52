#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <shapemark/annotations.hpp>

#include "model/catalog/database.hpp"
#include "model/structure/product_structure.hpp"

namespace shapemark::catalog {

/// A value that a query may find in a field of a feature or an item. A record has at least the terms that
/// would make it match, so a record without a term need not be looked at.
struct SearchTerm {
  std::string field;  ///< As `term_field` gives it.
  Datum value;        ///< Text in small letters; a number in mm or degrees; or `any_number`.
  std::int64_t position{};
  auto operator<=>(const SearchTerm&) const = default;
};

/// The value of a range or a limit, which any number may match. No text is stored with capitals.
inline constexpr std::string_view any_number = "ANY";
inline constexpr std::string_view item_field_prefix = "item.";

/// Each once.
[[nodiscard]] std::vector<SearchTerm> search_terms(const Annotations& annotations,
                                                   const ProductStructure& structure);

/// What a field of a query on features, or on items, is called among the terms. Nothing for one that has
/// none, such as a placement.
[[nodiscard]] std::optional<std::string> term_field(const std::string& name, bool of_items);

}  // namespace shapemark::catalog
