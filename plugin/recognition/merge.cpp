#include "plugin/recognition/merge.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include <fmt/core.h>

#include "model/records/lookup.hpp"
#include "model/records/order.hpp"
#include "model/structure/vectors.hpp"
#include "model/text/strings.hpp"
#include "plugin/recognition/type_filter.hpp"

namespace shapemark::recognition {
namespace {

/// What a feature lies on. Its type is no part of this, as a user may have changed that.
struct Site {
  std::string item;
  std::string assembly;
  std::vector<std::string> instances;
  std::vector<Target> targets;
  std::vector<std::string> elements;

  explicit Site(const GeneralFeature& feature)
      : item{feature.item},
        assembly{feature.occurrence.assembly},
        instances{feature.occurrence.instances},
        targets{feature.targets},
        elements{feature.elements} {}
  auto operator<=>(const Site&) const = default;
};

/// Which proposals were asked for, by their own type or as the elements of one that was.
std::vector<bool> wanted_proposals(const Findings& findings) {
  std::vector<bool> wanted(findings.machining.size());
  for (std::size_t i = wanted.size(); i-- > 0;) {
    const Proposal& proposal = findings.machining[i];
    if (!wanted[i] && !findings.types.contains(proposal.feature.type)) continue;
    wanted[i] = true;
    for (const std::size_t element : proposal.elements) wanted[element] = true;
  }
  return wanted;
}

class Merger {
 public:
  explicit Merger(Annotations& records) : records_{records}, ids_{records.features} {
    const auto vocabulary = types_named({});
    for (std::size_t i = 0; i < records.features.size(); ++i) {
      const GeneralFeature& feature = records.features[i];
      positions_.emplace(feature.id, i);
      ++numbers_[{feature.item, feature.type}];
      const bool is_machining = feature.category == machining_category ||
                                (feature.category != assembly_category && vocabulary.contains(feature.type));
      if (!is_machining) continue;
      // Where a user has tagged the very faces of a recognised feature, both stay.
      const auto entry = machining_.emplace(Site{feature}, i).first;
      if (feature.recognized) {
        entry->second = i;
      } else {
        reserve(feature);
      }
    }
    index_matings();
  }

  void merge_machining(Findings& findings) {
    const std::vector<bool> wanted = wanted_proposals(findings);
    std::vector<std::optional<std::string>> ids(wanted.size());
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      auto& [feature, elements] = findings.machining[i];
      for (const std::size_t element : elements) {
        if (const auto& id = ids[element]) feature.elements.push_back(*id);
      }
      if (!wanted[i] || feature.elements.size() < elements.size()) continue;
      put_in_order(feature);
      if (const auto known = machining_.find(Site{feature}); known != machining_.end()) {
        ids[i] = renew(known->second, std::move(feature));
      } else if (!is_reserved(feature)) {
        // A body that an item holds twice has the same entities both times.
        reserve(feature);
        ids[i] = add(std::move(feature));
      }
    }
  }

  void merge_contacts(Findings& findings) {
    for (auto& [first, second] : findings.contacts) {
      put_in_order(first);
      put_in_order(second);
      const std::pair sites{Site{first}, Site{second}};
      if (const auto known = matings_.find(sites); known != matings_.end()) {
        renew(known->second.first, std::move(first));
        renew(known->second.second, std::move(second));
      } else if (!unmated_.contains(sites.first) && !unmated_.contains(sites.second)) {
        std::string relating = add(std::move(first));
        std::string related = add(std::move(second));
        records_.relationships.push_back(
            {std::string{mating_relation}, std::move(relating), std::move(related)});
      }
    }
  }

  void remove_stale(const Findings& findings, const Notices& notices) {
    const std::unordered_set<std::string> needed = needed_by_users();
    std::vector<std::string> stale;
    for (const GeneralFeature& feature : records_.features) {
      const bool was_sought = findings.types.contains(feature.type) &&
                              findings.items.contains(feature.item) &&
                              (feature.category != assembly_category || findings.all_contacts);
      if (feature.recognized && was_sought && !current_.contains(feature.id) && !needed.contains(feature.id))
        stale.push_back(feature.id);
    }
    if (stale.empty()) return;
    const std::vector<std::string> removed = remove_features(records_, stale, {});
    notices(fmt::format("removed what an earlier run recognised and the geometry no longer has: {}",
                        join_some(removed)));
  }

  [[nodiscard]] const std::unordered_set<std::string>& current() const { return current_; }

 private:
  void index_matings() {
    std::unordered_set<std::size_t> mated;
    for (const FeatureRelationship& relationship : records_.relationships) {
      const auto first = positions_.find(relationship.relating);
      const auto second = positions_.find(relationship.related);
      if (relationship.relation_type != mating_relation || first == positions_.end() ||
          second == positions_.end())
        continue;
      const Site a{records_.features[first->second]};
      const Site b{records_.features[second->second]};
      matings_.emplace(std::pair{a, b}, std::pair{first->second, second->second});
      matings_.emplace(std::pair{b, a}, std::pair{second->second, first->second});
      mated.insert({first->second, second->second});
    }
    for (std::size_t i = 0; i < records_.features.size(); ++i) {
      const GeneralFeature& feature = records_.features[i];
      if (feature.category == assembly_category && !feature.recognized && !mated.contains(i))
        unmated_.emplace(feature);
    }
  }

  void reserve(const GeneralFeature& feature) {
    for (const Target& target : feature.targets) reserved_faces_.emplace(feature.item, target);
    for (const std::string& element : feature.elements) reserved_elements_.emplace(feature.type, element);
  }

  [[nodiscard]] bool is_reserved(const GeneralFeature& feature) const {
    return std::ranges::any_of(feature.targets,
                               [&](const Target& target) {
                                 return reserved_faces_.contains({feature.item, target});
                               }) ||
           std::ranges::any_of(feature.elements, [&](const std::string& id) {
             return reserved_elements_.contains({feature.type, id});
           });
  }

  std::string add(GeneralFeature feature) {
    feature.id = ids_.next();
    feature.name = fmt::format("{} {}", feature.type, ++numbers_[{feature.item, feature.type}]);
    current_.insert(feature.id);
    return records_.features.emplace_back(std::move(feature)).id;
  }

  std::string renew(std::size_t position, GeneralFeature found) {
    GeneralFeature& feature = records_.features[position];
    if (!current_.insert(feature.id).second || !feature.recognized) return feature.id;
    if (feature.type != found.type) {
      feature.name = fmt::format("{} {}", found.type, ++numbers_[{feature.item, found.type}]);
      feature.type = std::move(found.type);
    }
    if (!same_measurements(feature, found)) {
      feature.parameters = std::move(found.parameters);
      feature.placement = found.placement;
    }
    return feature.id;
  }

  /// A placement that has been through a file in another unit comes back with other last digits.
  static bool same_measurements(const GeneralFeature& a, const GeneralFeature& b) {
    constexpr double noise = 1e-9;
    const auto same = [](const Vector& u, const Vector& v) { return norm(u - v) <= noise * (1 + norm(u)); };
    return a.parameters == b.parameters && a.placement && b.placement &&
           same(a.placement->origin, b.placement->origin) && same(a.placement->axis, b.placement->axis) &&
           same(a.placement->ref_direction, b.placement->ref_direction);
  }

  /// The features that a user's features and relationships refer to, with their elements, and those that
  /// carry a user's values.
  [[nodiscard]] std::unordered_set<std::string> needed_by_users() const {
    const auto by_id = index_by_id(records_.features);
    std::vector<std::string> pending;
    for (const GeneralFeature& feature : records_.features) {
      if (!feature.recognized || !feature.values.empty()) pending.push_back(feature.id);
    }
    const auto is_recognised = [&](const std::string& id) {
      return by_id.contains(id) && by_id.at(id)->recognized;
    };
    for (const FeatureRelationship& link : records_.relationships) {
      if (link.relation_type != mating_relation || !is_recognised(link.relating) ||
          !is_recognised(link.related)) {
        pending.insert(pending.end(), {link.relating, link.related});
      }
    }
    std::unordered_set<std::string> needed;
    while (!pending.empty()) {
      const std::string id = std::move(pending.back());
      pending.pop_back();
      if (!needed.insert(id).second || !by_id.contains(id)) continue;
      pending.insert(pending.end(), by_id.at(id)->elements.begin(), by_id.at(id)->elements.end());
    }
    return needed;
  }

  Annotations& records_;
  FeatureIds ids_;
  std::unordered_map<std::string, std::size_t> positions_;
  std::map<std::pair<std::string, std::string>, std::size_t> numbers_;  ///< By item and type.
  std::map<Site, std::size_t> machining_;
  std::map<std::pair<Site, Site>, std::pair<std::size_t, std::size_t>> matings_;
  std::set<Site> unmated_;
  std::set<std::pair<std::string, Target>> reserved_faces_;
  std::set<std::pair<std::string, std::string>> reserved_elements_;
  std::unordered_set<std::string> current_;
};

}  // namespace

std::unordered_set<std::string> merge_findings(Annotations& records, Findings findings,
                                               const Notices& notices) {
  Merger merger{records};
  merger.merge_machining(findings);
  merger.merge_contacts(findings);
  merger.remove_stale(findings, notices);
  return merger.current();
}

}  // namespace shapemark::recognition
