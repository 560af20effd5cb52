#include "plugin/commands/features.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "model/records/lookup.hpp"
#include "model/records/order.hpp"
#include "model/text/strings.hpp"
#include "plugin/commands/classification/libraries.hpp"
#include "plugin/commands/feature_options.hpp"
#include "plugin/commands/query.hpp"
#include "plugin/commands/tagging.hpp"

namespace shapemark {
namespace {

using Features = std::vector<GeneralFeature>;

/// Where --item and --occurrence put a feature. The item is empty if neither was given.
struct Site {
  std::string item;
  OccurrencePath occurrence;
};

Site given_site(const Arguments& arguments, AnnotatedModel& model) {
  Site site;
  if (arguments.has("--item")) site.item = chosen_item(model, arguments.get("--item"), false);
  if (arguments.get("--occurrence").empty()) return site;
  const auto& structure = model.structure();
  site.occurrence = structure.parse_path(arguments.get("--occurrence"));
  const auto& item = structure.items()[structure.instances()[structure.follow(site.occurrence).back()].child];
  if (!site.item.empty() && site.item != item.id) {
    throw InputError{fmt::format("{}: {} is an occurrence of {}, not of {}", model.name(),
                                 to_string(site.occurrence), item.id, site.item)};
  }
  site.item = item.id;
  return site;
}

std::vector<ItemTarget> together(const std::vector<std::vector<ItemTarget>>& groups) {
  std::vector<ItemTarget> targets;
  for (const auto& group : groups) targets.insert(targets.end(), group.begin(), group.end());
  return targets;
}

/// The item of a feature that is given no shapes: a compound, a bare placement, or one of an item that
/// has no geometry.
std::string item_without_targets(const Arguments& arguments, AnnotatedModel& model,
                                 const GeneralFeature& feature) {
  if (!feature.elements.empty()) {
    const auto* element = find_by_id(model.annotations().features, feature.elements.front());
    if (element == nullptr) {
      throw InputError{
          fmt::format("{}: --elements: there is no feature {}", model.name(), feature.elements.front())};
    }
    return feature.item.empty() ? element->item : feature.item;
  }
  const bool has_no_shapes = !feature.item.empty() && model.count(feature.item, Target::Kind::face) == 0;
  if (!has_no_shapes && !arguments.has("--origin")) {
    throw InputError{"say what the feature lies on, with --on, --where or --elements"};
  }
  return chosen_item(model, feature.item, false);
}

bool has_links(const Arguments& arguments) {
  return arguments.has("--class") || arguments.has("--relate");
}

/// Applies --class and --relate to the features at `positions`.
void link_features(const Arguments& arguments, Session& session, Annotations& records,
                   const std::vector<std::size_t>& positions) {
  std::vector<std::string> classes;
  if (arguments.has("--class"))
    classes = provide_classes(records, arguments.all("--class"), arguments, session);
  for (const auto position : positions) {
    auto& feature = records.features[position];
    for (const auto& id : classes) {
      if (std::ranges::count(feature.classes, id, &ClassificationAssociation::classification) == 0) {
        feature.classes.push_back({id});
      }
    }
    std::ranges::move(given_relationships(arguments, "--relate", feature.id),
                      std::back_inserter(records.relationships));
  }
}

Features features_at(const Annotations& records, const std::vector<std::size_t>& positions) {
  Features features;
  features.reserve(positions.size());
  for (const auto position : positions) put_in_order(features.emplace_back(records.features[position]));
  return features;
}

Features new_features(const Arguments& arguments, Session& session, AnnotatedModel& model) {
  const auto site = given_site(arguments, model);
  GeneralFeature pattern{.item = site.item, .occurrence = site.occurrence};
  set_given_values(arguments, pattern);
  auto groups = given_targets(arguments, session, model, site.item);
  if (groups.empty()) pattern.item = item_without_targets(arguments, model, pattern);
  if (!arguments.has("--each") || groups.empty()) groups = {together(groups)};
  if (groups.size() > 1 && arguments.has("--id")) {
    throw InputError{fmt::format("--id names one feature, but --each makes {}", groups.size())};
  }

  FeatureIds ids{model.annotations().features};
  Features features;
  features.reserve(groups.size());
  for (const auto& targets : groups) {
    auto& feature = features.emplace_back(pattern);
    feature.id = arguments.has("--id") ? arguments.get("--id") : ids.next();
    attach(feature, targets);
    const bool has_shapes = !targets.empty() || !feature.elements.empty();
    place_and_measure(arguments, session, model, feature, has_shapes && !arguments.has("--no-measure"));
    put_in_order(feature);
  }
  return features;
}

Features tag(const Arguments& arguments, Session& session, AnnotatedModel& model) {
  auto features = new_features(arguments, session, model);
  if (!has_links(arguments)) {
    model.add(features);
    return features;
  }
  auto records = model.annotations();
  std::vector<std::size_t> positions;
  for (auto& feature : features) {
    positions.push_back(records.features.size());
    records.features.push_back(std::move(feature));
  }
  link_features(arguments, session, records, positions);
  features = features_at(records, positions);
  model.commit(std::move(records));
  return features;
}

/// A blank query would match everything, and is far more often a shell variable that was never set.
std::vector<std::size_t> features_to_change(const Arguments& arguments, Session& session,
                                            AnnotatedModel& model) {
  const auto query = arguments.get("QUERY");
  if (trim(query).empty()) throw InputError{"the query is empty; for all features, write: has id"};
  auto positions = matching_features(session, model, query);
  if (positions.empty()) session.notices()(fmt::format("{}: no feature matches {}", model.name(), query));
  return positions;
}

void remove_given_values(const Arguments& arguments, Session& session, GeneralFeature& feature) {
  for (const auto& name : arguments.all("--unset")) {
    if (std::erase_if(feature.parameters, [&](const auto& parameter) { return parameter.name == name; }) > 0)
      continue;
    if (name != "placement") {
      session.notices()(fmt::format("{} has no parameter '{}'", feature.id, name));
      continue;
    }
    feature.placement.reset();
    feature.origin_measured = feature.axis_measured = feature.ref_direction_measured = false;
  }
}

void unrelate(const Arguments& arguments, Annotations& records, const std::vector<std::size_t>& positions) {
  std::set<std::array<std::string, 3>> unwanted;
  for (const auto position : positions) {
    for (const auto& one : given_relationships(arguments, "--unrelate", records.features[position].id)) {
      unwanted.insert({one.relation_type, one.relating, one.related});
      unwanted.insert({one.relation_type, one.related, one.relating});
    }
  }
  std::erase_if(records.relationships, [&](const FeatureRelationship& one) {
    return unwanted.contains({one.relation_type, one.relating, one.related});
  });
}

Features edit(const Arguments& arguments, Session& session, AnnotatedModel& model) {
  const auto positions = features_to_change(arguments, session, model);
  const auto site = given_site(arguments, model);
  auto records = model.annotations();
  for (const auto position : positions) {
    auto& feature = records.features[position];
    if (arguments.has("--occurrence")) feature.occurrence = site.occurrence;
    // An entity number or a shape variable tells its own item; a query or "Face7" means the feature's.
    const bool by_entity = arguments.get("--on").starts_with('#');
    const auto item = site.item.empty() && !by_entity ? feature.item : site.item;
    const auto targets = together(given_targets(arguments, session, model, item));
    if (!targets.empty()) attach(feature, targets);
    const bool moved = !targets.empty() || arguments.has("--elements");
    if (arguments.has("--measure")) remove_given_values(arguments, session, feature);
    set_given_values(arguments, feature);
    place_and_measure(arguments, session, model, feature,
                      (moved || arguments.has("--measure")) && !arguments.has("--no-measure"));
    if (!arguments.has("--measure")) remove_given_values(arguments, session, feature);
    feature.recognized = false;
  }
  unrelate(arguments, records, positions);
  link_features(arguments, session, records, positions);
  auto features = features_at(records, positions);
  model.commit(std::move(records));
  return features;
}

Features untag(const Arguments& arguments, Session& session, AnnotatedModel& model) {
  std::vector<std::string> ids;
  auto records = model.annotations();
  for (const auto position : features_to_change(arguments, session, model)) {
    ids.push_back(records.features[position].id);
  }
  const auto before = index_by_id(model.annotations().features);
  Features removed;
  for (const auto& id : remove_features(records, ids, session.notices())) removed.push_back(*before.at(id));
  model.commit(std::move(records));
  return removed;
}

/// A command that changes its model and reports the features concerned.
auto reporting_change(Features (*change)(const Arguments&, Session&, AnnotatedModel&)) {
  return [change](const Arguments& arguments, Session& session) {
    Features features;
    session.change(arguments.get("MODEL"), arguments,
                   [&](AnnotatedModel& model) { features = change(arguments, session, model); });
    return feature_report(features, arguments.get("--language"));
  };
}

std::vector<Parameter> around_shared(std::vector<Parameter> before, const std::vector<Parameter>& after) {
  std::ranges::move(feature_parameters(), std::back_inserter(before));
  before.insert(before.end(), after.begin(), after.end());
  return before;
}

}  // namespace

std::vector<Command> feature_commands() {
  using enum Parameter::Count;
  const Parameter model{"MODEL", "", "The model", required};
  const Parameter query{"QUERY", "", "Which features: a query, or ids such as F1,F2", required};
  const std::string type_help = "What it is, in free text, such as 'through hole'";
  const std::string category_help = "Its purpose, in free text, such as 'machining feature'";
  return {
      {.name = "tag",
       .summary = "Add a feature, measured from the shapes that it lies on",
       .example = "shapemark tag part.stp --on '#212' --type 'through hole' --category 'machining feature' "
                  "--param fit=H13 -o tagged.stp\n"
                  "shapemark tag part.stp --where 'surface = cylinder and concave' --each --type hole "
                  "--category 'machining feature' --in-place",
       .parameters = around_shared(
           {model, {"--type", "T", type_help, required}, {"--category", "C", category_help, required}},
           {{"--id", "ID", "Its id, in place of the next of F1, F2..."},
            {"--each", "", "Add one feature for each shape or match"}}),
       .changes_model = true,
       .run = reporting_change(tag)},
      {.name = "edit",
       .summary = "Change the features that match a query",
       .example = "shapemark edit part.stp 'diameter = 5 mm' --param thread=M6 --in-place\n"
                  "shapemark edit part.stp F3 --on Face12 --in-place",
       .parameters = around_shared(
           {model, query, {"--type", "T", type_help}, {"--category", "C", category_help}},
           {{"--unset", "NAME", "Remove a parameter, or the `placement`", repeated},
            {"--unrelate", "RELATION=ID", "Remove a relationship", repeated},
            {"--measure", "", "Measure again; with --unset, a measured value takes the typed one's place"}}),
       .changes_model = true,
       .run = reporting_change(edit)},
      {.name = "untag",
       .summary = "Remove the features that match a query",
       .example = "shapemark untag part.stp 'type = chamfer' --in-place",
       .parameters = {model, query},
       .changes_model = true,
       .run = reporting_change(untag)}};
}

}  // namespace shapemark
