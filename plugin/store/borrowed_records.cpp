#include "plugin/store/borrowed_records.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include <shapemark/errors.hpp>

#include "model/library/class_library.hpp"
#include "model/records/lookup.hpp"
#include "model/records/order.hpp"

namespace shapemark {
namespace {

/// Adds to both lists those of `records` whose `key` is not in `all` yet.
template <class Record, class Key>
void borrow(const std::vector<Record>& records, std::vector<Record>& all, std::vector<Record>& borrowed,
            Key key) {
  for (const auto& record : records) {
    if (std::ranges::find(all, std::invoke(key, record), key) != all.end()) continue;
    all.push_back(record);
    borrowed.push_back(record);
  }
}

/// Takes `borrowed` out of `records`, and says whether all of them were there.
template <class Record>
bool give_back(const std::vector<Record>& borrowed, std::vector<Record>& records) {
  const auto is_borrowed = [&](const Record& record) {
    return std::ranges::find(borrowed, record) != borrowed.end();
  };
  return std::erase_if(records, is_borrowed) >= borrowed.size();
}

InputError stored_elsewhere(const std::string& what, const std::string& file) {
  return InputError{fmt::format("{} is stored in {}; change it in that file", what, file)};
}

void rename_taken_ids(Annotations& records, const Annotations& present, const std::string& file) {
  const auto taken = index_by_id(present.features);
  const auto rename = [&](std::string& id) {
    if (taken.contains(id)) id = file + ":" + id;
  };
  for (auto& feature : records.features) {
    rename(feature.id);
    std::ranges::for_each(feature.elements, rename);
  }
  for (auto& relationship : records.relationships) {
    rename(relationship.relating);
    rename(relationship.related);
  }
}

/// A file must define the classes and properties that its own records use.
void copy_used_definitions(const Annotations& all, Annotations& own) {
  std::set<std::string> classes;
  const auto note = [&](const auto& holder) {
    for (const auto& membership : holder.classes) classes.insert(membership.classification);
    for (const auto& value : holder.values) {
      const auto* property = find_by_id(all.properties, value.property);
      if (property && !find_by_id(own.properties, value.property)) own.properties.push_back(*property);
    }
  };
  std::ranges::for_each(own.features, note);
  std::ranges::for_each(own.items, note);
  for (const auto& one : own.classes) classes.insert(one.superclasses.begin(), one.superclasses.end());
  copy_classes(all, std::vector<std::string>{classes.begin(), classes.end()}, own);
}

}  // namespace

BorrowedRecords::BorrowedRecords(const Annotations& own) : all_{own} {}

void BorrowedRecords::add(Annotations records, const std::string& file) {
  rename_taken_ids(records, all_, file);
  for (auto& feature : records.features) {
    put_in_order(feature);
    file_of_feature_[feature.id] = file;
    all_.features.push_back(feature);
    borrowed_.features.push_back(std::move(feature));
  }
  for (const auto& item : records.items) {
    file_of_item_[item.id] = file;
    auto& shown = item_annotation(all_, item.id);
    auto& lent = item_annotation(borrowed_, item.id);
    borrow(item.classes, shown.classes, lent.classes, &ClassificationAssociation::classification);
    borrow(item.classified_as, shown.classified_as, lent.classified_as, &SpecificItemClassification::name);
    borrow(item.values, shown.values, lent.values, &PropertyValue::property);
  }
  borrow(records.relationships, all_.relationships, borrowed_.relationships, std::identity{});
  borrow(records.systems, all_.systems, borrowed_.systems, &ClassificationSystem::id);
  borrow(records.classes, all_.classes, borrowed_.classes, &GeneralClassification::id);
  borrow(records.properties, all_.properties, borrowed_.properties, &Property::id);
  put_in_order(all_);
}

Annotations BorrowedRecords::own_part(const Annotations& changed) const {
  const auto features = index_by_id(changed.features);
  for (const auto& feature : borrowed_.features) {
    const auto found = features.find(feature.id);
    if (found == features.end() || *found->second != feature) {
      throw stored_elsewhere("feature " + feature.id, file_of_feature_.at(feature.id));
    }
  }
  auto own = changed;
  std::erase_if(own.features, [&](const auto& feature) { return file_of_feature_.contains(feature.id); });
  for (const auto& lent : borrowed_.items) {
    auto& item = item_annotation(own, lent.id);
    if (!give_back(lent.classes, item.classes) || !give_back(lent.classified_as, item.classified_as) ||
        !give_back(lent.values, item.values)) {
      throw stored_elsewhere("the classification of " + lent.id, file_of_item_.at(lent.id));
    }
  }
  if (!give_back(borrowed_.relationships, own.relationships)) {
    throw stored_elsewhere("that relationship", "the file of its features");
  }
  // A definition that was changed stays, and becomes the root file's own.
  give_back(borrowed_.systems, own.systems);
  give_back(borrowed_.classes, own.classes);
  give_back(borrowed_.properties, own.properties);
  copy_used_definitions(changed, own);
  put_in_order(own);
  return own;
}

}  // namespace shapemark
