#pragma once

#include "model/ap214/reader.hpp"
#include "model/ap214/writer.hpp"

/// What tells the variants of a product apart. Each reader needs those above it to have run.
namespace shapemark::ap214 {

/// The specifications and expressions that have been read, by their heads.
using Conditions = std::unordered_map<Id, Condition>;
/// Throws InputError if the reference leads to none.
[[nodiscard]] const Condition& condition_at(Reader& reader, const Conditions& conditions,
                                            const part21::Parameter& reference);

/// Specifications and their categories.
[[nodiscard]] Conditions read_specifications(Reader& reader);
void write_specifications(Writer& writer);

/// Expressions and inclusions.
void read_expressions(Reader& reader, Conditions& conditions);
void write_expressions(Writer& writer);

/// Product classes and configurations.
void read_product_classes(Reader& reader, const Conditions& conditions);
void write_product_classes(Writer& writer);

inline const std::vector<std::string_view> specification_category_types{
    "PRODUCT_CONCEPT_FEATURE_CATEGORY", "EXCLUSIVE_PRODUCT_CONCEPT_FEATURE_CATEGORY"};
inline const std::vector<std::string_view> inclusion_types{"INCLUSION_PRODUCT_CONCEPT_FEATURE"};

}  // namespace shapemark::ap214
