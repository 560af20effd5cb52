#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "model/ap214/draft.hpp"
#include "model/ap214/reading.hpp"
#include "model/ap214/record_key.hpp"
#include "model/step/topology.hpp"

namespace shapemark::ap214 {

/// What the writers of all kinds of record share.
class Writer {
 public:
  Writer(const step::Products& all_products, std::size_t index, step::Topology& model_topology,
         const Reading& read, const Annotations& changed);

  const step::Products& products;
  const std::size_t file_index;
  const part21::File& file;
  step::Topology& topology;
  const Reading& reading;
  const Annotations& before;
  const Annotations& after;
  /// Whose rules hold: those of AP242, or else those of AP214.
  const bool ap242;
  Draft draft;

  std::unordered_map<std::string_view, const Property*> properties;
  std::unordered_map<std::string_view, const ItemAnnotation*> items;
  /// Properties and classes that are written differently now, so that their users must be written again.
  std::unordered_set<std::string_view> reshaped_properties;
  std::unordered_set<std::string_view> reshaped_classes;
  /// Classes of which AP242 lets only items be members.
  std::unordered_set<std::string_view> item_classes;
  /// What has been written already: units by symbol, and other instances by the one that they stand for.
  std::unordered_map<std::string, Id> units;
  std::unordered_map<Id, Id> occurrence_definitions;

  /// The head of the record of `after` that has this key. Throws InputError if there is none.
  [[nodiscard]] Id head(const std::string& key);
  /// Where the file has the record; empty for a new one.
  [[nodiscard]] const Footprint& footprint(const std::string& key) const;
  /// The position of an item in the structure. Throws InputError if there is none with exactly this id.
  [[nodiscard]] std::size_t item_index(const std::string& id) const;
  /// The product entities that this file has for an item. Throws InputError if it has none.
  [[nodiscard]] const step::ItemEntities& product_of(const std::string& item) const;
  [[nodiscard]] Id application_context();
  /// The context of representations that hold no geometry.
  [[nodiscard]] Id value_context();
  [[noreturn]] void fail(std::string_view cause) const;

  /// Brings the records of one kind up to date. `encode(record, footprint)` is called for those that are
  /// new or changed, or for which `is_stale(record, footprint)` holds.
  template <class Record, class IsStale, class Encode>
  void update(std::vector<Record> Annotations::*kind, const IsStale& is_stale, const Encode& encode) {
    std::unordered_map<std::string, const Record*> old;
    old.reserve((after.*kind).size());
    for (const Record& record : before.*kind) old.emplace(key_of(record), &record);
    for (const Record& record : after.*kind) {
      const std::string key = key_of(record);
      const Footprint& where = footprint(key);
      const auto [known, is_new] = old.try_emplace(key, nullptr);
      const Record* previous = std::exchange(known->second, nullptr);
      if (previous != nullptr && *previous == record && !is_stale(record, where)) {
        draft.keep(where);
      } else if (previous != nullptr || is_new) {
        draft.reopen(where);
        encode(record, where);
      }
    }
    for (const Record& record : before.*kind) {
      const std::string key = key_of(record);
      if (old.at(key) != nullptr) remove_record(file, draft, key, footprint(key), true);
    }
  }
  template <class Record, class Encode>
  void update(std::vector<Record> Annotations::*kind, const Encode& encode) {
    update(
        kind, [](const Record&, const Footprint& where) { return !where.id_is_stored; }, encode);
  }

  /// Lets a record go. With `insist` it is an error if that leaves it in the file, for another's sake.
  static void remove_record(const part21::File& file, Draft& draft, const std::string& key,
                            const Footprint& footprint, bool insist);

 private:
  template <class Record>
  void enrol(const std::vector<Record>& records);

  std::unordered_map<std::string, Id> heads_;
  Id application_context_{};
};

}  // namespace shapemark::ap214
