#include "plugin/recognition/search.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "geometry/contact/contacts.hpp"
#include "geometry/graph/bodies.hpp"
#include "geometry/recognize/body_features.hpp"
#include "geometry/surface/coordinates.hpp"
#include "model/io/parallel.hpp"
#include "model/records/targets.hpp"
#include "plugin/recognition/item_classes.hpp"
#include "plugin/recognition/type_filter.hpp"
#include "plugin/shapes/guard.hpp"
#include "plugin/shapes/shape_source.hpp"
#include "plugin/shapes/steps.hpp"

namespace shapemark::recognition {
namespace {

struct Body {
  std::size_t item{};
  TopoDS_Shape shape;
  std::shared_ptr<const FaceGraph> graph;
  std::vector<FoundFeature> features;
  std::string failure;
  bool is_whole_item{};
  std::optional<Fastener> fastener;
};

/// The items that were asked for, with all that they are made of.
std::vector<bool> items_in_scope(const ProductStructure& structure, std::span<const std::string> names) {
  std::vector<bool> in_scope(structure.items().size(), names.empty());
  std::vector<std::size_t> pending;
  for (const std::string& name : names) pending.push_back(structure.index_of(name));
  while (!pending.empty()) {
    const std::size_t item = pending.back();
    pending.pop_back();
    if (in_scope[item]) continue;
    in_scope[item] = true;
    for (const std::size_t instance : structure.components(item))
      pending.push_back(structure.instances()[instance].child);
  }
  return in_scope;
}

class Search {
 public:
  Search(AnnotatedModel& model, const RecognitionRequest& request, const Notices& notices)
      : model_{model},
        request_{request},
        notices_{notices},
        structure_{model.structure()},
        steps_{request.progress, model.name() + ": recognition"},
        shapes_(structure_.items().size()) {
    findings_.types = types_named(request.only);
    const std::size_t contact_types =
        findings_.types.count(planar_contact_type) + findings_.types.count(cylindrical_fit_type);
    seeks_contacts_ = contact_types > 0 && !structure_.instances().empty();
    seeks_fasteners_ = std::ranges::any_of(request.libraries, has_fastener_classes);
    seeks_machining_ = findings_.types.size() > contact_types;
  }

  Findings run() && {
    read_shapes();
    steps_.expect(bodies_.size());
    run_in_parallel(
        bodies_.size(), [&](std::size_t i) { examine(bodies_[i]); }, request_.threads);
    for (const Body& body : bodies_) propose_features(body);
    if (seeks_contacts_) propose_contacts();
    return std::move(findings_);
  }

 private:
  [[nodiscard]] const std::string& id_of(std::size_t item) const { return structure_.items()[item].id; }

  void read_shapes() {
    const std::vector<bool> in_scope = items_in_scope(structure_, request_.items);
    std::vector<std::size_t> items;
    for (std::size_t i = 0; i < in_scope.size(); ++i) {
      if (in_scope[i] && structure_.items()[i].has_geometry) items.push_back(i);
    }
    if (items.empty()) throw GeometryError{model_.name() + " has no geometry to recognise features in"};
    steps_.expect(items.size());
    steps_.advance(0);
    std::vector<std::string> ids;
    ids.reserve(items.size());
    for (const std::size_t item : items) ids.push_back(id_of(item));
    steps_.prepare(model_.shapes(), ids, request_.threads);
    std::vector<std::string> failures;
    for (const std::size_t item : items) {
      try {
        read_item(item);
      } catch (const GeometryError& error) {
        failures.emplace_back(error.what());
      }
      steps_.advance(0);
    }
    if (failures.size() == items.size()) throw GeometryError{failures.front()};
    for (const std::string& failure : failures) notices_(failure + "; it is skipped");
    findings_.all_contacts = request_.items.empty() && failures.empty();
  }

  void read_item(std::size_t item) {
    shapes_[item] = &model_.shapes().by_faces(id_of(item));
    findings_.items.insert(id_of(item));
    const std::vector<TopoDS_Shape> bodies = bodies_of(shapes_[item]->shape());
    if (bodies.empty())
      notices_(fmt::format("{}, item {}: it has no solid, so it has no features to recognise", model_.name(),
                           id_of(item)));
    for (const TopoDS_Shape& body : bodies)
      bodies_.push_back({.item = item, .shape = body, .is_whole_item = bodies.size() == 1});
  }

  void examine(Body& body) {
    try {
      guarded("recognising it", [&] {
        auto graph = std::make_shared<const FaceGraph>(body.shape);
        if (seeks_machining_) body.features = body_features(body.shape, *graph);
        if (seeks_fasteners_ && body.is_whole_item) body.fastener = fastener_of(*graph);
        if (seeks_contacts_) body.graph = std::move(graph);
      });
    } catch (const GeometryError& error) {
      body.failure = error.what();
    }
    steps_.advance();
  }

  GeneralFeature record_of(const FoundFeature& found, std::size_t item, std::string_view category) {
    GeneralFeature feature{.item = id_of(item),
                           .category = std::string{category},
                           .type = found.type,
                           .parameters = found.parameters,
                           .placement = found.placement,
                           .origin_measured = true,
                           .axis_measured = true,
                           .ref_direction_measured = true,
                           .recognized = true};
    for (const TopoDS_Face& face : found.faces) {
      const auto target = shapes_[item]->target_of(face);
      if (!target) continue;
      for (const ItemTarget& stored : model_.resolve(*target, feature.item))
        feature.targets.push_back(stored.target);
    }
    return feature;
  }

  void propose_features(const Body& body) {
    std::vector<Proposal>& proposals = findings_.machining;
    const std::size_t first = proposals.size();
    std::string failure = body.failure;
    try {
      for (const FoundFeature& found : body.features) {
        proposals.push_back({record_of(found, body.item, machining_category), found.elements});
        for (std::size_t& element : proposals.back().elements) element += first;
      }
    } catch (const InputError& error) {
      proposals.resize(first);
      failure = error.what();
    }
    if (body.fastener) findings_.fasteners.emplace(id_of(body.item), *body.fastener);
    if (failure.empty()) return;
    const auto target = shapes_[body.item]->target_of(body.shape);
    notices_(fmt::format("{}, item {}: {} is skipped: {}", model_.name(), id_of(body.item),
                         target ? "solid " + to_string(*target) : "a shell", failure));
    findings_.items.erase(id_of(body.item));
    findings_.all_contacts = false;
  }

  [[nodiscard]] std::map<std::size_t, MatingFaces> mating_faces() const {
    std::map<std::size_t, std::vector<std::shared_ptr<const FaceGraph>>> graphs;
    for (const Body& body : bodies_) {
      if (body.graph) graphs[body.item].push_back(body.graph);
    }
    std::map<std::size_t, MatingFaces> faces;
    for (auto& [item, bodies] : graphs) faces.emplace(item, std::move(bodies));
    return faces;
  }

  void propose_contacts() {
    const std::map<std::size_t, MatingFaces> faces = mating_faces();
    // Separate roots share no space, whatever their coordinates say.
    std::map<std::size_t, std::vector<Occurrence>> by_root;
    for (Occurrence& occurrence : structure_.occurrences()) {
      const std::size_t root = occurrence.instances.empty()
                                   ? occurrence.item
                                   : structure_.instances()[occurrence.instances.front()].parent;
      if (faces.contains(occurrence.item)) by_root[root].push_back(std::move(occurrence));
    }
    for (const auto& [root, occurrences] : by_root) propose_contacts(occurrences, faces);
  }

  void propose_contacts(std::span<const Occurrence> occurrences,
                        const std::map<std::size_t, MatingFaces>& faces) {
    std::vector<PlacedPart> parts;
    guarded(model_.name() + ": placing the parts", [&] {
      for (const Occurrence& occurrence : occurrences)
        parts.push_back({&faces.at(occurrence.item), to_trsf(occurrence.transform)});
    });
    const auto pairs = neighbouring_parts(parts);
    std::vector<std::vector<Contact>> contacts(pairs.size());
    steps_.expect(pairs.size());
    guarded(model_.name() + ": finding contacts", [&] {
      run_in_parallel(
          pairs.size(),
          [&](std::size_t i) {
            contacts[i] = contacts_between(parts[pairs[i].first], parts[pairs[i].second]);
            steps_.advance();
          },
          request_.threads);
    });
    const auto side = [&](const FoundFeature& found, const Occurrence& occurrence) {
      GeneralFeature feature = record_of(found, occurrence.item, assembly_category);
      if (!occurrence.instances.empty()) feature.occurrence = structure_.path_of(occurrence);
      return feature;
    };
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      for (const Contact& contact : contacts[i]) {
        if (!findings_.types.contains(contact[0].type)) continue;
        findings_.contacts.push_back(
            {side(contact[0], occurrences[pairs[i].first]), side(contact[1], occurrences[pairs[i].second])});
      }
    }
  }

  AnnotatedModel& model_;
  const RecognitionRequest& request_;
  const Notices& notices_;
  const ProductStructure& structure_;
  Steps steps_;
  std::vector<const ItemShape*> shapes_;
  std::vector<Body> bodies_;
  Findings findings_;
  bool seeks_machining_{};
  bool seeks_contacts_{};
  bool seeks_fasteners_{};
};

}  // namespace

Findings search_model(AnnotatedModel& model, const RecognitionRequest& request, const Notices& notices) {
  return Search{model, request, notices}.run();
}

}  // namespace shapemark::recognition
