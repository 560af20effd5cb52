#include "plugin/revision/carry.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "geometry/surface/coordinates.hpp"
#include "model/io/parallel.hpp"
#include "plugin/revision/carried_item.hpp"
#include "plugin/revision/follow.hpp"
#include "plugin/revision/merge.hpp"
#include "plugin/revision/occurrence_pairs.hpp"
#include "plugin/revision/outgrown_classes.hpp"
#include "plugin/shapes/steps.hpp"

namespace shapemark {
namespace {

using revision::CarriedItem;

/// The items that annotations are on, or lead through.
std::vector<bool> annotated_items(const Annotations& records, const ProductStructure& structure) {
  std::vector<bool> wanted(structure.items().size());
  const auto want = [&](const std::string& id) {
    if (const Item* item = structure.find(id)) wanted[item - structure.items().data()] = true;
    return structure.find(id) != nullptr && !structure.components(structure.index_of(id)).empty();
  };
  // An assembly is known by its components, so then all parts count.
  bool about_assemblies = !records.configurations.empty();
  for (const GeneralFeature& feature : records.features) {
    about_assemblies = want(feature.item) || !feature.occurrence.empty() || about_assemblies;
  }
  for (const ItemAnnotation& item : records.items) about_assemblies = want(item.id) || about_assemblies;
  if (about_assemblies) wanted.assign(wanted.size(), true);
  return wanted;
}

bool says_nothing(const ItemAnnotation& item) {
  return item == ItemAnnotation{.id = item.id};
}

/// Some systems give each product a category that repeats its name, and with that its version.
Annotations without_name_categories(Annotations records, const ProductStructure& structure) {
  for (ItemAnnotation& annotation : records.items) {
    const Item* item = structure.find(annotation.id);
    std::erase_if(annotation.classified_as, [&](const SpecificItemClassification& category) {
      return item != nullptr && (category.name == item->name || category.name == item->id) &&
             category.description == Text{category.name};
    });
  }
  std::erase_if(records.items, says_nothing);
  return records;
}

/// Whether the records say no more than any export does: that its products are parts and assemblies.
bool is_bare(Annotations records) {
  for (ItemAnnotation& item : records.items) {
    std::erase_if(item.classified_as, [](const SpecificItemClassification& category) {
      return category.name == "part" || category.name == "detail" || category.name == "assembly";
    });
  }
  std::erase_if(records.items, says_nothing);
  records.item_classification_hierarchy.clear();
  return records == Annotations{};
}

/// Rewrites the old model's records in terms of the new one.
class Carrier {
 public:
  Carrier(AnnotatedModel& old_model, AnnotatedModel& new_model, const CarryOptions& options,
          const Notices& notices)
      : old_{old_model},
        new_{new_model},
        steps_{options.progress, new_model.name() + ": carrying"},
        notices_{notices},
        records_{without_name_categories(old_model.annotations(), old_model.structure())},
        items_{revision::pair_items(old_model, new_model, annotated_items(records_, old_model.structure()))},
        occurrences_{old_model.structure(), new_model.structure(), items_},
        outcomes_(records_.features.size()) {
    if (options.motion) matching_.motion = to_trsf(Transform::onto(*options.motion));
    matching_.checkpoint = [this] { steps_.advance(0); };
  }

  CarryResult carry() && {
    carry_features();
    carry_items();
    carry_configurations();
    Annotations merged = new_.annotations();
    leave_outgrown_classes(records_, outcomes_, new_.structure());
    revision::merge_into(merged, std::move(records_), outcomes_, notices_);
    new_.commit(std::move(merged));
    return {std::move(outcomes_), std::move(untagged_)};
  }

 private:
  const Item* partner_of(const std::string& id) {
    if (old_.structure().find(id) == nullptr) return nullptr;
    const std::optional<std::size_t>& position = items_[old_.structure().index_of(id)];
    return position ? &new_.structure().items()[*position] : nullptr;
  }

  /// Takes the features out of the records, item by item.
  std::vector<CarriedItem> take_features() {
    std::map<std::string, CarriedItem> by_id;
    for (std::size_t i = 0; i < records_.features.size(); ++i) {
      CarriedItem& item = by_id[records_.features[i].item];
      item.positions.push_back(i);
      item.features.push_back(std::move(records_.features[i]));
    }
    std::vector<CarriedItem> items;
    for (auto& [id, item] : by_id) {
      item.id = id;
      item.partner = partner_of(id);
      items.push_back(std::move(item));
    }
    return items;
  }

  void build_shapes(std::span<CarriedItem> items) {
    std::vector<std::string> old_ids;
    std::vector<std::string> new_ids;
    std::size_t parts = 0;
    for (const CarriedItem& item : items) {
      if (item.partner == nullptr || !item.partner->has_geometry) continue;
      ++parts;
      if (item.needs_edges()) continue;
      old_ids.push_back(item.id);
      new_ids.push_back(item.partner->id);
    }
    matching_.only_if_it_fits = parts > 1;
    steps_.expect(old_ids.size() + new_ids.size() + items.size());
    steps_.advance(0);
    if (!old_ids.empty()) {
      steps_.prepare(old_.shapes(), old_ids);
      steps_.prepare(new_.shapes(), new_ids);
    }
    for (CarriedItem& item : items) item.find_shapes(old_, new_, matching_);
  }

  void carry_features() {
    std::vector<CarriedItem> items = take_features();
    build_shapes(items);
    const std::vector<GeneralFeature>& own = new_.annotations().features;
    // No two items have one partner, so each shape is in one thread's hands.
    run_in_parallel(items.size(), [&](std::size_t i) {
      items[i].follow(own, matching_);
      steps_.advance();
    });
    for (CarriedItem& item : items) put_back(item);
  }

  void put_back(CarriedItem& item) {
    const Item* partner = item.partner;
    if (partner != nullptr && partner->id != item.id)
      notices_(fmt::format("item {} is {} in {}", item.id, partner->id, new_.name()));
    if (partner != nullptr && !item.remark.empty())
      notices_(fmt::format("item {} {}", partner->id, item.remark));
    for (std::size_t i = 0; i < item.features.size(); ++i) {
      GeneralFeature& feature = records_.features[item.positions[i]] = std::move(item.features[i]);
      FeatureOutcome& outcome = outcomes_[item.positions[i]] = std::move(item.outcomes[i]);
      if (partner == nullptr) {
        // Every feature needs an item, so the root holds it until someone attaches it again.
        feature.item = new_.structure().items()[new_.structure().roots().front()].id;
        feature.occurrence = {};
      } else {
        feature.item = partner->id;
        carry_occurrence(feature, outcome);
      }
    }
    std::ranges::move(item.untagged, std::back_inserter(untagged_));
  }

  void carry_occurrence(GeneralFeature& feature, FeatureOutcome& outcome) {
    if (feature.occurrence.empty()) return;
    const std::optional<OccurrencePath> path = occurrences_.find(feature.occurrence);
    if (!path) {
      detach(feature, outcome, FeatureOutcome::Status::lost,
             fmt::format("its occurrence {} was not found", to_string(feature.occurrence)));
    }
    feature.occurrence = path.value_or(OccurrencePath{});
  }

  void carry_items() {
    std::vector<ItemAnnotation> items;
    for (ItemAnnotation& item : records_.items) {
      const Item* partner = partner_of(item.id);
      if (partner == nullptr) {
        notices_(fmt::format("item {} was not found in {}, so its classifications stay behind", item.id,
                             new_.name()));
        continue;
      }
      const auto keep_if_same = [&](Text& text, const std::string& now, std::string_view what) {
        if (text == Text{} || text.text == now) return;
        notices_(
            fmt::format("the {} of item {} is another now, so its translations stay behind", what, item.id));
        text = {};
      };
      keep_if_same(item.name, partner->name, "name");
      keep_if_same(item.description, partner->description, "description");
      item.id = partner->id;
      items.push_back(std::move(item));
    }
    records_.items = std::move(items);
  }

  void carry_configurations() {
    std::vector<Configuration> configurations;
    for (Configuration& configuration : records_.configurations) {
      std::optional<OccurrencePath> path = occurrences_.find(configuration.occurrence);
      if (!path || path->empty()) {
        notices_(fmt::format("occurrence {} was not found in {}, so its condition {} stays behind",
                             to_string(configuration.occurrence), new_.name(), configuration.condition.id));
        continue;
      }
      configuration.occurrence = std::move(*path);
      configurations.push_back(std::move(configuration));
    }
    records_.configurations = std::move(configurations);
  }

  AnnotatedModel& old_;
  AnnotatedModel& new_;
  Steps steps_;
  const Notices& notices_;
  Annotations records_;
  revision::ItemPairs items_;
  revision::OccurrencePairs occurrences_;
  std::vector<FeatureOutcome> outcomes_;
  std::vector<GeneralFeature> untagged_;
  MatchOptions matching_;
};

}  // namespace

CarryResult carry_annotations(AnnotatedModel& old_model, AnnotatedModel& new_model,
                              const CarryOptions& options, const Notices& notices) {
  if (is_bare(without_name_categories(old_model.annotations(), old_model.structure())))
    notices(
        fmt::format("{} has no annotations to carry; the annotated revision comes first", old_model.name()));
  if (new_model.structure().roots().empty())
    throw InputError{fmt::format("{} has no item to carry annotations to", new_model.name())};
  return Carrier{old_model, new_model, options, notices}.carry();
}

}  // namespace shapemark
