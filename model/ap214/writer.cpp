#include "model/ap214/writer.hpp"

#include <fmt/core.h>

#include "model/records/lookup.hpp"

namespace shapemark::ap214 {

template <class Record>
void Writer::enrol(const std::vector<Record>& records) {
  for (const Record& record : records) {
    const std::string key = key_of(record);
    if (record.id.empty()) fail(fmt::format("a record has no id: {}", key));
    if (!heads_.emplace(key, footprint(key).head).second) fail(fmt::format("{} is given twice", key));
  }
}

Writer::Writer(const step::Products& all_products, std::size_t index, step::Topology& model_topology,
               const Reading& read, const Annotations& changed)
    : products{all_products},
      file_index{index},
      file{*all_products.files().at(index)},
      topology{model_topology},
      reading{read},
      before{read.annotations},
      after{changed},
      ap242{file.schema() != "AP214"},
      draft{file, read.markers},
      properties{index_by_id(changed.properties)},
      items{index_by_id(changed.items)} {
  heads_.reserve(after.features.size());
  enrol(after.features);
  enrol(after.items);
  enrol(after.systems);
  enrol(after.classes);
  enrol(after.properties);
  enrol(after.specification_categories);
  enrol(after.specifications);
  enrol(after.expressions);
  enrol(after.inclusions);
  enrol(after.product_classes);
}

Id Writer::head(const std::string& key) {
  const auto found = heads_.find(key);
  if (found == heads_.end()) fail(fmt::format("a record refers to {}, which does not exist", key));
  if (found->second == 0) found->second = draft.reserve();
  return found->second;
}

const Footprint& Writer::footprint(const std::string& key) const {
  static const Footprint nowhere;
  const auto found = reading.footprints.find(key);
  return found == reading.footprints.end() ? nowhere : found->second;
}

std::size_t Writer::item_index(const std::string& id) const {
  const Item* item = products.structure().find(id);
  if (item == nullptr) fail(fmt::format("a record refers to item {}, which does not exist", id));
  return static_cast<std::size_t>(item - products.structure().items().data());
}

const step::ItemEntities& Writer::product_of(const std::string& item) const {
  const std::size_t index = item_index(item);
  const step::ItemEntities* entities = products.item_in(index, file_index);
  if (entities != nullptr && entities->product != 0 && entities->definition != 0) return *entities;
  const std::string& other = products.structure().items()[index].file;
  fail(fmt::format("item {} cannot be classified here: {}", item,
                   other.empty() ? "its geometry belongs to no product" : "classify it in " + other));
}

Id Writer::application_context() {
  if (application_context_ == 0) {
    const Ids contexts = file.ids_of("APPLICATION_CONTEXT");
    application_context_ =
        contexts.empty() ? draft.share(entity("APPLICATION_CONTEXT", "")) : contexts.front();
  }
  return application_context_;
}

Id Writer::value_context() {
  return draft.share(entity("REPRESENTATION_CONTEXT", "", "property values"));
}

void Writer::fail(std::string_view cause) const {
  throw InputError{fmt::format("{}: {}", file.name(), cause)};
}

void Writer::remove_record(const part21::File& file, Draft& draft, const std::string& key,
                           const Footprint& footprint, bool insist) {
  const Id head = footprint.head;
  draft.release(footprint);
  draft.release(footprint.feature.identifier);
  for (const TargetLink& target : footprint.feature.targets) draft.offer(target.link);
  // A tolerance may lie on a feature's shape aspect, which then stays as a plain one, with its faces.
  const bool is_placed = file.is(head, "PLACED_FEATURE");
  const bool is_aspect = is_placed || file.is(head, "SHAPE_ASPECT");
  if (is_placed || (is_aspect && file.type_of(head).empty())) {
    const part21::Instance aspect = file.at(head);
    const auto same = [&](std::size_t own) {
      return Raw{std::string{aspect.attribute("SHAPE_ASPECT", own).text()}};
    };
    draft.rewrite(head, compact(entity("SHAPE_ASPECT", same(0), same(1), same(2), same(3))));
  }
  draft.watch(head, key, insist && !is_aspect);
}

}  // namespace shapemark::ap214
