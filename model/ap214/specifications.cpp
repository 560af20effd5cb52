#include <map>

#include <fmt/core.h>

#include "model/ap214/attachments.hpp"
#include "model/ap214/groups.hpp"
#include "model/ap214/languages.hpp"
#include "model/ap214/record_ids.hpp"
#include "model/ap214/variants.hpp"
#include "model/ap214/vocabulary.hpp"

namespace shapemark::ap214 {
namespace {

constexpr std::string_view concept_feature = "PRODUCT_CONCEPT_FEATURE";
constexpr std::string_view package_feature = "PACKAGE_PRODUCT_CONCEPT_FEATURE";
constexpr std::string_view group_assignment = "APPLIED_GROUP_ASSIGNMENT";
constexpr std::string_view category_hierarchy = "specification category hierarchy";
/// The role of the mark on a package that includes nothing yet, which the schemas' own entity cannot be.
constexpr std::string_view kind_role = "kind of specification";
constexpr std::string_view package_kind = "package";

std::string read_category_of(Reader& reader, Id specification, Footprint& footprint) {
  std::string category;
  for (const Assignment* assignment : reader.assignments(group_assignment, specification)) {
    const Id group = reader.existing(assignment->instance[0]);
    if (reader.find_id(group) == nullptr) continue;
    assignment->claim(specification, footprint);
    category = std::max(category, reader.id_of(assignment->instance[0], specification_category_types));
  }
  if (category.empty()) reader.file.fail(specification, "the specification is in no category");
  return category;
}

Specification read_specification(Reader& reader, const part21::Instance& instance, Footprint& footprint) {
  const Id id = instance.id();
  const auto text = [&](std::string_view attribute, std::size_t position) {
    return read_text(reader, id, attribute, instance.attribute(concept_feature, position).string(),
                     footprint);
  };
  const bool is_marked = read_identification(reader, id, kind_role, footprint) == package_kind;
  return {*reader.find_id(id),
          read_category_of(reader, id, footprint),
          text(name_attribute, 1),
          text(description_attribute, 2),
          read_version(reader, id, footprint),
          is_marked || instance.is(package_feature)};
}

void write_specification(Writer& writer, const Specification& specification, bool includes_something) {
  const Id id = writer.head(key_of(specification));
  writer.draft.put(id, entity(specification.package && includes_something ? package_feature : concept_feature,
                              guarded_id(specification.id), specification.name.text,
                              optional_text(specification.description.text)));
  const Id category = writer.head(category_key(specification.category));
  write_role(writer, writer.draft.put(0, entity(group_assignment, category, Ids{id})),
             "specification category member");
  write_languages(writer, id, name_attribute, specification.name);
  write_languages(writer, id, description_attribute, specification.description);
  write_identification(writer, id, version_role, specification.version);
  if (specification.package && !includes_something) write_identification(writer, id, kind_role, package_kind);
}

std::unordered_set<std::string> including_keys(const Annotations& annotations) {
  std::unordered_set<std::string> keys;
  for (const SpecificationInclusion& inclusion : annotations.inclusions)
    keys.insert(key_of(inclusion.if_condition));
  return keys;
}

}  // namespace

const Condition& condition_at(Reader& reader, const Conditions& conditions,
                              const part21::Parameter& reference) {
  const auto found = conditions.find(reader.existing(reference));
  if (found == conditions.end()) {
    reference.fail(
        fmt::format("#{} is no specification or expression that could be read", reference.reference()));
  }
  return found->second;
}

Conditions read_specifications(Reader& reader) {
  Annotations& annotations = reader.reading.annotations;
  const Ids categories = reader.file.ids_of_any(specification_category_types);
  for (const RecordId& named : name_records(reader, categories, "K", group_name)) {
    reader.read_record(annotations.specification_categories, named.head,
                       [&](const part21::Instance& group, Footprint& footprint) {
                         return SpecificationCategory{
                             named.id, read_group_description(reader, group, footprint),
                             group.is(specification_category_types.back()),
                             read_supergroups(reader, named.head, category_hierarchy,
                                              specification_category_types, footprint)};
                       });
  }
  std::map<std::string, Ids> by_category;
  for (const Id id : reader.file.ids_of_any({concept_feature, package_feature})) {
    if (reader.file.is(id, "CONDITIONAL_CONCEPT_FEATURE")) continue;
    Footprint footprint;
    footprint.head = id;
    if (!reader.attempt(id, [&] { by_category[read_category_of(reader, id, footprint)].push_back(id); })) {
      reader.abandon(footprint);
    }
  }
  Conditions conditions;
  const auto own_id = [](const part21::Instance& instance) {
    return instance.attribute(concept_feature, 0).string();
  };
  for (const auto& [category, heads] : by_category) {
    for (const RecordId& named : name_records(reader, heads, "S", own_id)) {
      conditions[named.head] = {named.id, category};
      reader.read_record(annotations.specifications, named.head,
                         [&](const part21::Instance& instance, Footprint& footprint) {
                           return read_specification(reader, instance, footprint);
                         });
    }
  }
  return conditions;
}

void write_specifications(Writer& writer) {
  writer.update(&Annotations::specification_categories,
                [&](const SpecificationCategory& category, const Footprint&) {
                  const Id id = writer.head(key_of(category));
                  const auto& types = specification_category_types;
                  writer.draft.put(id, entity(category.exclusive ? types.back() : types.front(),
                                              guarded_id(category.id), guarded(category.description.text)));
                  write_languages(writer, id, description_attribute, category.description);
                  for (const std::string& super : category.supercategories) {
                    write_supergroup(writer, category_hierarchy, writer.head(category_key(super)), id);
                  }
                });
  const auto included_before = including_keys(writer.before);
  const auto including = including_keys(writer.after);
  writer.update(
      &Annotations::specifications,
      [&](const Specification& specification, const Footprint&) {
        const std::string key = key_of(specification);
        return specification.package && including.contains(key) != included_before.contains(key);
      },
      [&](const Specification& specification, const Footprint&) {
        write_specification(writer, specification, including.contains(key_of(specification)));
      });
}

}  // namespace shapemark::ap214
