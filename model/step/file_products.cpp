#include "model/step/file_products.hpp"

#include <algorithm>
#include <optional>
#include <unordered_set>

#include "model/text/strings.hpp"

namespace shapemark::step {
namespace {

std::string trimmed_string(const part21::Parameter& parameter) {
  return std::string{trim(parameter.string())};
}

std::unordered_set<Id> document_products(const part21::File& file) {
  std::unordered_set<Id> products;
  for (const Id id : file.ids_of("PRODUCT_RELATED_PRODUCT_CATEGORY")) {
    try {
      const auto category = file.at(id);
      if (!equal_ignoring_case(category.attribute("PRODUCT_CATEGORY", 0).string(), "document")) continue;
      for (const Id product : file.references_of(id)) products.insert(product);
    } catch (const InputError& error) {
      file.options().notices(error.what());
    }
  }
  return products;
}

bool is_part_context(const part21::Parameter& context, const part21::File& file) {
  if (!context.is_reference() || !file.contains(context.reference())) return true;
  const auto name = fold_case(context.follow().attribute("APPLICATION_CONTEXT_ELEMENT", 0).string());
  return !name.ends_with(" occurrence") && !name.ends_with("document definition");
}

Definition read_definition(const part21::Instance& entity, const std::unordered_set<Id>& documents) {
  const auto formation = entity.attribute("PRODUCT_DEFINITION", 2).follow();
  const auto product = formation.attribute("PRODUCT_DEFINITION_FORMATION", 2).follow();
  if (!product.is("PRODUCT")) product.fail("expected a PRODUCT");
  Definition definition;
  definition.item.id = trimmed_string(product.attribute("PRODUCT", 0));
  definition.item.name = trimmed_string(product.attribute("PRODUCT", 1));
  definition.item.description = trimmed_string(product.attribute("PRODUCT", 2));
  definition.entities.product = product.id();
  definition.entities.formation = formation.id();
  definition.entities.definition = entity.id();
  definition.version = formation.attribute("PRODUCT_DEFINITION_FORMATION", 0).string();
  definition.is_part = !documents.contains(product.id()) &&
                       is_part_context(entity.attribute("PRODUCT_DEFINITION", 3), entity.file());
  return definition;
}

/// Exporters put an instance's name in any of four attributes, and a stock phrase in the others.
std::string usage_name(const part21::Instance& usage) {
  constexpr std::string_view relationship = "PRODUCT_DEFINITION_RELATIONSHIP";
  constexpr std::size_t before_designator = 5;
  std::vector<part21::Parameter> candidates{
      usage.attribute(relationship, 1), usage.attribute(relationship, 2), usage.attribute(relationship, 0)};
  if (usage.size() > before_designator) {
    candidates.insert(candidates.begin() + 1,
                      usage.attribute("ASSEMBLY_COMPONENT_USAGE", 0, before_designator));
  }
  for (const auto& candidate : candidates) {
    auto name = trimmed_string(candidate);
    const auto folded = fold_case(name);
    if (!name.empty() && folded != "none" && folded.find("assembly relationship") == std::string::npos)
      return name;
  }
  return "";
}

/// AP242 may put an occurrence entity between a usage and the component's definition.
std::optional<std::size_t> definition_named(const part21::Parameter& reference,
                                            const std::unordered_map<Id, std::size_t>& positions) {
  if (const auto direct = positions.find(reference.reference()); direct != positions.end())
    return direct->second;
  const auto between = reference.follow();
  for (const Id id : between.file().references_of(between.id())) {
    if (const auto found = positions.find(id); found != positions.end()) return found->second;
  }
  return std::nullopt;
}

void read_uses(const part21::File& file, FileProducts& products) {
  std::unordered_map<Id, std::size_t> positions;
  for (std::size_t i = 0; i < products.definitions.size(); ++i)
    positions.emplace(products.definitions[i].entities.definition, i);
  for (const Id id : file.ids_of_any({"NEXT_ASSEMBLY_USAGE_OCCURRENCE", "ASSEMBLY_COMPONENT_USAGE",
                                      "QUANTIFIED_ASSEMBLY_COMPONENT_USAGE"})) {
    if (file.is(id, "SPECIFIED_HIGHER_USAGE_OCCURRENCE") || file.is(id, "PROMISSORY_USAGE_OCCURRENCE"))
      continue;
    const auto usage = file.at(id);
    const auto parent = definition_named(usage.attribute("PRODUCT_DEFINITION_RELATIONSHIP", 3), positions);
    const auto child = definition_named(usage.attribute("PRODUCT_DEFINITION_RELATIONSHIP", 4), positions);
    if (!parent || !child) usage.fail("this assembly usage does not join two product definitions");
    products.definitions[*parent].has_components = true;
    products.definitions[*child].is_component = true;
    products.uses.push_back({.instance = {.name = usage_name(usage), .parent = *parent, .child = *child},
                             .entities = {.usage = id},
                             .usage_id = usage.attribute("PRODUCT_DEFINITION_RELATIONSHIP", 0).string()});
  }
}

bool has_substance(const Definition& definition) {
  return definition.has_components || definition.is_component || !definition.entities.bodies.empty() ||
         (definition.is_part && !definition.entities.representations.empty());
}

}  // namespace

FileProducts read_definitions(const part21::File& file) {
  FileProducts products;
  const auto documents = document_products(file);
  for (const Id id :
       file.ids_of_any({"PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"})) {
    products.definitions.push_back(read_definition(file.at(id), documents));
  }
  read_uses(file, products);
  return products;
}

void keep_items(FileProducts& products) {
  auto& all = products.definitions;
  std::unordered_map<Id, std::size_t> main_view;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (has_substance(all[i])) main_view.try_emplace(all[i].entities.product, i);
  }
  std::vector<bool> is_item(all.size(), true);
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (has_substance(all[i])) continue;
    const auto& entities = all[i].entities;
    const auto main = all[i].is_part ? main_view.try_emplace(entities.product, i).first->second : all.size();
    is_item[i] = main == i;
    if (main < all.size() && main != i) {
      all[main].aliases.insert(all[main].aliases.end(),
                               {entities.formation, entities.definition, entities.definition_shape});
    }
  }
  std::vector<Definition> items;
  std::vector<std::size_t> new_position(all.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    new_position[i] = items.size();
    if (is_item[i]) items.push_back(std::move(all[i]));
  }
  all = std::move(items);
  for (auto& use : products.uses) {
    use.instance.parent = new_position[use.instance.parent];
    use.instance.child = new_position[use.instance.child];
  }
}

}  // namespace shapemark::step
