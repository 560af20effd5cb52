#include <algorithm>

#include "model/ap214/groups.hpp"
#include "model/ap214/languages.hpp"
#include "model/ap214/occurrences.hpp"
#include "model/ap214/record_ids.hpp"
#include "model/ap214/variants.hpp"
#include "model/ap214/vocabulary.hpp"

namespace shapemark::ap214 {
namespace {

constexpr std::string_view class_association = "PRODUCT_CONCEPT_FEATURE_ASSOCIATION";
constexpr std::string_view category_usage = "PRODUCT_CONCEPT_FEATURE_CATEGORY_USAGE";
constexpr std::string_view effectivity_assignment = "CONFIGURED_EFFECTIVITY_ASSIGNMENT";
constexpr std::string_view context_assignment = "CONFIGURED_EFFECTIVITY_CONTEXT_ASSIGNMENT";
constexpr std::string_view mandatory_usage = "mandatory category usage";
const std::vector<std::string_view> product_class_types{"PRODUCT_CLASS"};

using Associations = decltype(Reading::associations);

/// Of several associations for one condition, a configuration refers to the one for part usage.
void remember(Associations& associations, const std::string& product_class,
              const ClassAssociation& association, Id id) {
  const auto [known, is_new] = associations.try_emplace({product_class, key_of(association.condition)}, id);
  if (!is_new && association.association_type == "part usage") known->second = id;
}

void read_association(Reader& reader, const Conditions& conditions, Id id, ProductClass& record,
                      Footprint& footprint) {
  const part21::Instance instance = reader.at(id);
  if (reader.file.is(instance[3].reference(), inclusion_types.front())) {
    record.inclusions.push_back(reader.id_of(instance[3], inclusion_types));
  } else {
    record.associations.push_back(
        {condition_at(reader, conditions, instance[3]), instance[0].string(),
         read_text(reader, id, description_attribute, instance[1].string(), footprint)});
    remember(reader.reading.associations, record.id, record.associations.back(), id);
  }
  footprint.add(id);
}

ProductClass read_product_class(Reader& reader, const Conditions& conditions,
                                const part21::Instance& instance, Footprint& footprint) {
  const Id id = instance.id();
  ProductClass record;
  record.id = *reader.find_id(id);
  record.name =
      read_text(reader, id, name_attribute, instance.attribute("PRODUCT_CONCEPT", 1).string(), footprint);
  record.description = read_text(reader, id, description_attribute,
                                 instance.attribute("PRODUCT_CONCEPT", 2).string(), footprint);
  record.version = read_version(reader, id, footprint);
  record.level_type = instance.attribute("CHARACTERIZED_OBJECT", 0, 4).string();
  for (const Assignment* usage : reader.assignments(category_usage, id)) {
    usage->claim(id, footprint);
    record.categories.push_back({reader.id_of(usage->instance[0], specification_category_types),
                                 read_role(reader, usage->instance.id()).first == mandatory_usage});
  }
  for (const Id association : reader.links.users(class_association, id)) {
    if (!reader.attempt(association,
                        [&] { read_association(reader, conditions, association, record, footprint); })) {
      reader.reading.unread.add(association);
    }
  }
  return record;
}

Configuration read_configuration(Reader& reader, const Conditions& conditions,
                                 const part21::Instance& assignment, Footprint& footprint) {
  const Id context = reader.links.user(context_assignment, assignment.id());
  if (context == 0) assignment.fail("the configuration has no condition");
  footprint.add(context);
  const std::vector<part21::Parameter> associations = reader.at(context)[2].list();
  const std::vector<part21::Parameter> elements = assignment[1].list();
  if (associations.size() != 1 || elements.size() != 1)
    assignment.fail("a configuration has one element and one condition");
  const part21::Instance association = reader.follow(associations.front());
  Configuration record{read_place(reader, reader.existing(elements.front())).occurrence,
                       reader.id_of(association[2], product_class_types),
                       condition_at(reader, conditions, association[3])};
  if (record.occurrence.empty()) assignment.fail("what it configures is no occurrence in an assembly");
  const std::string inheritance = read_role(reader, assignment.id()).second;
  if (!inheritance.empty()) record.inheritance = inheritance;
  return record;
}

void read_noted_configurations(Reader& reader, const RecordId& product_class) {
  for (const Id definition : reader.links.users("PROPERTY_DEFINITION", product_class.head)) {
    Footprint footprint;
    const auto content = read_note(reader, definition, footprint);
    if (!content || content->name != note::configuration) continue;
    Fields fields = read_fields(reader, *content);
    reader.store(reader.reading.annotations.configurations,
                 {path_from(fields),
                  product_class.id,
                  {fields["condition"], fields["category"]},
                  fields["inheritance"]},
                 std::move(footprint));
  }
}

void write_product_class(Writer& writer, const ProductClass& record, const Footprint& before,
                         Associations& associations) {
  Draft& draft = writer.draft;
  const Id id = writer.head(key_of(record));
  const Ids known_market = before.head != 0 ? writer.file.references_of(before.head) : Ids{};
  const Id market =
      !known_market.empty()
          ? known_market.front()
          : draft.share(entity("PRODUCT_CONCEPT_CONTEXT", "", writer.application_context(), ""));
  draft.put(id, entity("PRODUCT_CLASS", guarded_id(record.id), record.name.text,
                       optional_text(record.description.text), market, record.level_type, unset));
  write_languages(writer, id, name_attribute, record.name);
  write_languages(writer, id, description_attribute, record.description);
  write_identification(writer, id, version_role, record.version);
  for (const auto& [category, mandatory] : record.categories) {
    const Id usage = draft.put(0, entity(category_usage, writer.head(category_key(category)), Ids{id}));
    write_role(writer, usage, mandatory ? mandatory_usage : "optional category usage");
  }
  for (auto known = associations.lower_bound({record.id, ""});
       known != associations.end() && known->first.first == record.id;) {
    known = associations.erase(known);
  }
  for (const ClassAssociation& association : record.associations) {
    const Id link = draft.add(entity(class_association, association.association_type,
                                     optional_text(association.description.text), id,
                                     writer.head(key_of(association.condition))));
    write_languages(writer, link, description_attribute, association.description);
    remember(associations, record.id, association, link);
  }
  for (const std::string& inclusion : record.inclusions) {
    draft.add(entity(class_association, "", unset, id, writer.head(inclusion_key(inclusion))));
  }
}

void write_configuration(Writer& writer, const Configuration& record, Id association) {
  Draft& draft = writer.draft;
  const Id occurrence = association == 0 ? 0 : write_occurrence_definition(writer, record.occurrence);
  if (occurrence == 0) {
    Fields fields = fields_of(record.occurrence);
    fields.insert({{"condition", record.condition.id},
                   {"category", record.condition.category},
                   {"inheritance", record.inheritance}});
    write_user_attribute(writer, writer.head(product_class_key(record.product_class)), note::configuration,
                         write_fields(writer, fields));
    return;
  }
  const Id effectivity = draft.share(entity("EFFECTIVITY", "configuration validity"));
  const Id assignment = draft.put(0, entity(effectivity_assignment, effectivity, Ids{occurrence}));
  write_role(writer, assignment, "usage", record.inheritance);
  const Id role = draft.share(entity("EFFECTIVITY_CONTEXT_ROLE", "specification based condition", unset));
  draft.put(0, entity(context_assignment, assignment, role, Ids{association}));
}

}  // namespace

void read_product_classes(Reader& reader, const Conditions& conditions) {
  Annotations& annotations = reader.reading.annotations;
  const auto own_id = [](const part21::Instance& instance) {
    return instance.attribute("PRODUCT_CONCEPT", 0).string();
  };
  for (const RecordId& named :
       name_records(reader, reader.file.ids_of_any(product_class_types), "PC", own_id)) {
    reader.read_record(annotations.product_classes, named.head,
                       [&](const part21::Instance& instance, Footprint& footprint) {
                         return read_product_class(reader, conditions, instance, footprint);
                       });
    reader.attempt(named.head, [&] { read_noted_configurations(reader, named); });
  }
  for (const Id id : reader.file.ids_of(effectivity_assignment)) {
    reader.read_record(annotations.configurations, id,
                       [&](const part21::Instance& instance, Footprint& footprint) {
                         return read_configuration(reader, conditions, instance, footprint);
                       });
  }
}

void write_product_classes(Writer& writer) {
  Associations associations = writer.reading.associations;
  std::unordered_set<std::string_view> rewritten;
  writer.update(&Annotations::product_classes, [&](const ProductClass& record, const Footprint& before) {
    write_product_class(writer, record, before, associations);
    rewritten.insert(record.id);
  });
  const auto association_in = [&](const Configuration& record) {
    const auto found = associations.find({record.product_class, key_of(record.condition)});
    return found == associations.end() ? 0 : found->second;
  };
  const auto is_stale = [&](const Configuration& record, const Footprint& before) {
    const bool is_note = before.head == 0;
    if (is_note || !rewritten.contains(record.product_class)) return false;
    return association_in(record) != writer.file.references_of(before.statements.front()).back();
  };
  writer.update(&Annotations::configurations, is_stale, [&](const Configuration& record, const Footprint&) {
    write_configuration(writer, record, association_in(record));
  });
}

}  // namespace shapemark::ap214
