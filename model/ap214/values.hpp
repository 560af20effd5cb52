#pragma once

#include <optional>

#include <shapemark/feature.hpp>

#include "model/ap214/reader.hpp"
#include "model/ap214/writer.hpp"

namespace shapemark::ap214 {

/// The items of a representation, which all exist, and its context.
struct Representation {
  std::string name;
  Ids items;
  Id context{};
};
[[nodiscard]] Representation read_representation(Reader& reader, Id representation);

/// Whether the instance is a text, a number, a range or a list.
[[nodiscard]] bool is_value_item(const part21::File& file, Id item);

/// General_parameter: the item's name is the parameter's. `context` gives the unit of a bare number.
[[nodiscard]] GeneralParameter read_parameter(Reader& reader, Id item, Id context);
[[nodiscard]] Id write_parameter(Writer& writer, const GeneralParameter& parameter);

/// Property_value_representation. Throws InputError if it holds no value.
[[nodiscard]] Value read_property_value(Reader& reader, const Representation& representation);
[[nodiscard]] Id write_property_value(Writer& writer, const Value& value);

}  // namespace shapemark::ap214
