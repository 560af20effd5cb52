#pragma once

#include <string>

#include "model/ap214/attachments.hpp"

/// The entities that stand for an item, or for one occurrence of it.
namespace shapemark::ap214 {

struct Place {
  std::string item;
  OccurrencePath occurrence;
};

/// What a product definition, an assembly usage or the definition of an occurrence stands for.
/// Throws InputError if it is none of these.
[[nodiscard]] Place read_place(Reader& reader, Id definition);

/// The PRODUCT_DEFINITION_SHAPE of an item's definition, of a usage, or of anything else.
[[nodiscard]] Id write_shape_of(Writer& writer, Id definition);

/// The assembly usage for a path. It is 0 if the file lacks the entities, as for a path through other files,
/// or if the schema's rules are against it. Throws InputError for a path that leads nowhere.
[[nodiscard]] Id write_usage(Writer& writer, const OccurrencePath& path);
/// The same for the 'part occurrence' definition, which is what a configuration applies to.
[[nodiscard]] Id write_occurrence_definition(Writer& writer, const OccurrencePath& path);

/// A path by its names, for a note where it has no entity.
[[nodiscard]] Fields fields_of(const OccurrencePath& path);
[[nodiscard]] OccurrencePath path_from(const Fields& fields);

}  // namespace shapemark::ap214
