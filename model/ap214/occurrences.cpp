#include "model/ap214/occurrences.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/ap214/product_categories.hpp"
#include "model/ap214/vocabulary.hpp"
#include "model/limits/limits.hpp"

namespace shapemark::ap214 {
namespace {

constexpr std::string_view higher_usage = "SPECIFIED_HIGHER_USAGE_OCCURRENCE";
constexpr std::string_view occurrence_relationship = "PRODUCT_DEFINITION_OCCURRENCE_RELATIONSHIP";

/// The instances along a usage, from the top down.
std::vector<std::size_t> instances_of(Reader& reader, Id usage) {
  std::vector<std::size_t> instances;
  const auto add = [&](Id next) {
    const auto instance = reader.products.instance_of(next, reader.file_index);
    if (!instance) reader.file.fail(next, "it is no item of the model, and no use of one in an assembly");
    instances.push_back(*instance);
  };
  while (reader.file.is(usage, higher_usage)) {
    const part21::Instance higher = reader.at(usage);
    if (instances.size() > limits::hierarchy_depth) higher.fail("the usage lies within itself");
    add(reader.existing(higher.attribute(higher_usage, 1, 6)));
    usage = reader.existing(higher.attribute(higher_usage, 0, 6));
  }
  add(usage);
  std::ranges::reverse(instances);
  return instances;
}

/// The definitions of the assembly and of the component.
std::pair<Id, Id> ends_of(const part21::File& file, Id usage) {
  const part21::Instance instance = file.at(usage);
  return {instance.attribute("PRODUCT_DEFINITION_RELATIONSHIP", 3).reference(),
          instance.attribute("PRODUCT_DEFINITION_RELATIONSHIP", 4).reference()};
}

bool is_part_definition(const part21::File& file, Id definition) {
  const part21::Parameter context = file.at(definition).attribute("PRODUCT_DEFINITION", 3);
  return context.is_reference() && file.contains(context.reference()) &&
         context.follow().attribute("APPLICATION_CONTEXT_ELEMENT", 0).string() == "part definition";
}

/// The usages along a path; none unless the file has a chain of them that may be joined.
Ids usages_along(const Writer& writer, const OccurrencePath& path) {
  Ids usages;
  std::pair<Id, Id> ends;
  for (const std::size_t instance : writer.products.structure().follow(path)) {
    const step::InstanceEntities& entities = writer.products.instance(instance);
    // Old files place several instances by one usage, which then stands for just one of them.
    if (entities.file != writer.file_index ||
        writer.products.instance_of(entities.usage, entities.file) != instance)
      return {};
    const auto [assembly, component] = ends_of(writer.file, entities.usage);
    if (!usages.empty() && assembly != ends.second) return {};
    ends = {usages.empty() ? assembly : ends.first, component};
    if (path.instances.size() > 1 && !writer.file.is(entities.usage, "NEXT_ASSEMBLY_USAGE_OCCURRENCE"))
      return {};
    const bool needs_parts = !usages.empty() && !writer.ap242;
    if (needs_parts &&
        !(is_part_definition(writer.file, ends.first) && is_part_definition(writer.file, component))) {
      return {};
    }
    usages.push_back(entities.usage);
  }
  return usages;
}

Id join_usages(Writer& writer, const Ids& usages, const OccurrencePath& path) {
  Id upper = usages.front();
  const Id top = ends_of(writer.file, upper).first;
  for (std::size_t depth = 1; depth < usages.size(); ++depth) {
    const Id next = usages[depth];
    Links& links = writer.draft.links();
    const auto known = std::min(links.users(higher_usage, upper), links.users(higher_usage, next),
                                [](auto a, auto b) { return a.size() < b.size(); });
    const auto same = std::ranges::find_if(known, [&](Id higher) {
      const Ids references = writer.file.references_of(higher);
      return references.back() == next && std::ranges::count(references, upper) > 0;
    });
    const auto names = path.instances.begin();
    const std::string id = to_string(OccurrencePath{path.assembly, {names, names + depth + 1}});
    upper = same != known.end()
                ? *same
                : writer.draft.share(entity(higher_usage, id, "", scaffolding_mark, top,
                                            ends_of(writer.file, next).second, unset, upper, next));
  }
  return upper;
}

std::string instance_field(std::size_t depth) {
  return fmt::format("instance {}", depth + 1);
}

}  // namespace

Place read_place(Reader& reader, Id definition) {
  const ProductStructure& structure = reader.products.structure();
  if (reader.file.is(definition, "PRODUCT_DEFINITION")) {
    const Id relationship = reader.links.user(occurrence_relationship, definition);
    if (relationship != 0) definition = reader.existing(reader.at(relationship)[3]);
  }
  if (const auto item = reader.products.item_of(definition, reader.file_index)) {
    return {structure.items()[*item].id, {}};
  }
  const std::vector<std::size_t> instances = instances_of(reader, definition);
  Place place{structure.items()[structure.instances()[instances.back()].child].id,
              {structure.items()[structure.instances()[instances.front()].parent].id, {}}};
  for (const std::size_t instance : instances)
    place.occurrence.instances.push_back(structure.instances()[instance].name);
  return place;
}

Id write_shape_of(Writer& writer, Id definition) {
  const Id shape = writer.draft.links().user("PRODUCT_DEFINITION_SHAPE", definition);
  return shape != 0
             ? shape
             : writer.draft.share(entity("PRODUCT_DEFINITION_SHAPE", "", scaffolding_mark, definition));
}

Id write_usage(Writer& writer, const OccurrencePath& path) {
  const Ids usages = usages_along(writer, path);
  return usages.empty() ? 0 : join_usages(writer, usages, path);
}

Id write_occurrence_definition(Writer& writer, const OccurrencePath& path) {
  const Ids usages = usages_along(writer, path);
  if (usages.empty()) return 0;
  const Id part = ends_of(writer.file, usages.back()).second;
  const auto item = writer.products.item_of(part, writer.file_index);
  if (!item || !is_part_definition(writer.file, part) || !will_have_role(writer, *item)) return 0;

  Draft& draft = writer.draft;
  const Id usage = join_usages(writer, usages, path);
  if (const Id known = draft.links().user(occurrence_relationship, usage); known != 0) {
    return writer.file.at(known)[2].reference();
  }
  const auto [written, is_new] = writer.occurrence_definitions.try_emplace(usage);
  if (!is_new) return written->second;
  const Id context = draft.share(
      entity("PRODUCT_DEFINITION_CONTEXT", "part occurrence", writer.application_context(), "design"));
  const Id formation = writer.file.at(part).attribute("PRODUCT_DEFINITION", 2).reference();
  const Id definition =
      draft.put(0, entity("PRODUCT_DEFINITION", to_string(path), scaffolding_mark, formation, context));
  draft.put(
      0, entity("NAME_ATTRIBUTE", usages.size() == 1 ? "single instance" : "specified instance", definition));
  draft.put(0, entity("PRODUCT_DEFINITION_RELATIONSHIP", "", definition_usage, unset, part, definition));
  draft.put(0, entity(occurrence_relationship, "", unset, definition, usage));
  return written->second = definition;
}

Fields fields_of(const OccurrencePath& path) {
  Fields fields{{"assembly", path.assembly}};
  for (std::size_t depth = 0; depth < path.instances.size(); ++depth) {
    fields[instance_field(depth)] = path.instances[depth];
  }
  return fields;
}

OccurrencePath path_from(const Fields& fields) {
  OccurrencePath path;
  if (const auto assembly = fields.find("assembly"); assembly != fields.end())
    path.assembly = assembly->second;
  for (auto next = fields.find(instance_field(0)); next != fields.end();
       next = fields.find(instance_field(path.instances.size()))) {
    path.instances.push_back(next->second);
  }
  return path;
}

}  // namespace shapemark::ap214
