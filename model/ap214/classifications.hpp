#pragma once

#include "model/ap214/reader.hpp"
#include "model/ap214/writer.hpp"

/// General classification. Each reader and writer needs those above it to have run.
namespace shapemark::ap214 {

/// Properties and their relationships.
void read_properties(Reader& reader);
void write_properties(Writer& writer);

/// Classification systems, and classes with their attributes.
void read_class_definitions(Reader& reader);
void write_class_definitions(Writer& writer);

/// The classes, values, languages and specific classifications of items.
void read_items(Reader& reader);
void write_items(Writer& writer);

/// External_library_reference, of an instance that is an externally defined item. `inherited` counts the
/// attributes before those two in a simple instance.
[[nodiscard]] ExternalLibraryReference read_library_reference(Reader& reader, const part21::Instance& item,
                                                              std::size_t inherited, Footprint& footprint);

inline constexpr std::string_view external_property = "EXTERNALLY_DEFINED_GENERAL_PROPERTY";
inline const std::vector<std::string_view> property_types{"GENERAL_PROPERTY", external_property};

}  // namespace shapemark::ap214
