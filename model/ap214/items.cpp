#include <algorithm>

#include "model/ap214/attachments.hpp"
#include "model/ap214/classifications.hpp"
#include "model/ap214/languages.hpp"
#include "model/ap214/product_categories.hpp"
#include "model/records/lookup.hpp"

namespace shapemark::ap214 {
namespace {

constexpr std::string_view external_context = "external";
constexpr std::string_view context_association = "PRODUCT_DEFINITION_CONTEXT_ASSOCIATION";

/// The model's own text, which is part of the record only if it has a language.
Text read_product_text(Reader& reader, Id product, std::string_view attribute, const std::string& text,
                       Footprint& footprint) {
  Text read = read_text(reader, product, attribute, text, footprint);
  return has_languages(read) ? read : Text{};
}

/// AP214 wants a context of this name on the holder of a value of an externally defined property.
Ids external_contexts(const part21::File& file, Links& links, Id definition) {
  Ids found;
  for (const Id id : links.users(context_association, definition)) {
    if (file.at(id)[2].follow()[0].string() == external_context) found.push_back(id);
  }
  return found;
}

void read_item(Reader& reader, const Item& item, const step::ItemEntities& entities, ItemAnnotation& record,
               Footprint& footprint) {
  record.name = read_product_text(reader, entities.product, name_attribute, item.name, footprint);
  record.description =
      read_product_text(reader, entities.product, description_attribute, item.description, footprint);
  for (const Id holder : {entities.product, entities.formation, entities.definition}) {
    read_classes(reader, holder, record.classes, footprint);
  }
  for (const Id holder : {entities.definition, entities.definition_shape}) {
    read_values(reader, holder, record.values, footprint);
  }
  if (record.values.empty()) return;
  for (const Id id : external_contexts(reader.file, reader.links, entities.definition)) footprint.add(id);
}

void write_item(Writer& writer, const ItemAnnotation& record, bool shares_product) {
  const step::ItemEntities& entities = writer.product_of(record.id);
  Draft& draft = writer.draft;
  write_languages(writer, entities.product, name_attribute, record.name);
  write_languages(writer, entities.product, description_attribute, record.description);
  for (const ClassificationAssociation& association : record.classes) {
    write_class(writer, shares_product ? entities.definition : entities.product, association);
  }
  write_values(writer, entities.definition, record.values);
  const auto is_external = [&](const PropertyValue& value) {
    return writer.file.is(writer.head(property_key(value.property)), external_property);
  };
  if (!writer.ap242 && std::ranges::any_of(record.values, is_external)) {
    const Id context =
        draft.share(entity("PRODUCT_DEFINITION_CONTEXT", external_context, writer.application_context(), ""));
    const Id role = draft.share(entity("PRODUCT_DEFINITION_CONTEXT_ROLE", external_context, unset));
    draft.add(entity(context_association, entities.definition, context, role));
  }
}

/// The record less what product categories hold.
ItemAnnotation without_categories(ItemAnnotation record) {
  record.classified_as.clear();
  return record;
}

}  // namespace

void read_items(Reader& reader) {
  const auto classified_as = read_product_categories(reader);
  const std::vector<Item>& items = reader.products.structure().items();
  for (std::size_t item = 0; item < items.size(); ++item) {
    const step::ItemEntities* entities = reader.products.item_in(item, reader.file_index);
    if (entities == nullptr || entities->product == 0) continue;
    ItemAnnotation record;
    record.id = items[item].id;
    if (const auto found = classified_as.find(entities->product); found != classified_as.end()) {
      record.classified_as = found->second;
    }
    Footprint footprint;
    reader.attempt(entities->product, [&] { read_item(reader, items[item], *entities, record, footprint); });
    reader.store(reader.reading.annotations.items, std::move(record), std::move(footprint));
  }
}

void write_items(Writer& writer) {
  write_product_categories(writer);
  std::unordered_map<Id, std::size_t> items_of_product;
  for (std::size_t item = 0; item < writer.products.structure().items().size(); ++item) {
    if (const auto* entities = writer.products.item_in(item, writer.file_index))
      ++items_of_product[entities->product];
  }
  const auto old = index_by_id(writer.before.items);
  writer.update(
      &Annotations::items,
      [&](const ItemAnnotation& record, const Footprint&) { return are_stale(writer, record.values); },
      [&](const ItemAnnotation& record, const Footprint& before) {
        const auto known = old.find(record.id);
        if (known != old.end() && without_categories(*known->second) == without_categories(record) &&
            !are_stale(writer, record.values)) {
          return writer.draft.keep(before);
        }
        write_item(writer, record, items_of_product[writer.product_of(record.id).product] > 1);
      });
}

}  // namespace shapemark::ap214
