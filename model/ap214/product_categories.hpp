#pragma once

#include <unordered_map>
#include <vector>

#include "model/ap214/reader.hpp"
#include "model/ap214/writer.hpp"

/// Specific_item_classification and its hierarchy. Nearly every model has some of its own, so these are
/// the one kind of record for which a line of the model may have to change.
namespace shapemark::ap214 {

/// Reads the categories and their hierarchy, and returns what each product is classified as.
[[nodiscard]] std::unordered_map<Id, std::vector<SpecificItemClassification>> read_product_categories(
    Reader& reader);

void write_product_categories(Writer& writer);

/// Lets go of the categories that Shapemark added, and of what came with them.
void release_own_categories(const part21::File& file, const Reading& reading, Draft& draft);

/// Whether the item is going to be a part, a tool or raw material.
[[nodiscard]] bool will_have_role(const Writer& writer, std::size_t item);

}  // namespace shapemark::ap214
