#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <mutex>
#include <set>
#include <unordered_set>

#include "model/step/attributes.hpp"
#include "model/step/entity_roles.hpp"
#include "model/step/file_products.hpp"
#include "model/step/repeated_geometry.hpp"
#include "model/step/shape_links.hpp"
#include "model/text/strings.hpp"

namespace shapemark::step {
namespace {

using ParentAndChild = std::pair<std::size_t, std::size_t>;

/// Equal for places that differ only by the rounding of a file's numbers.
std::vector<double> rounded(const Instance& instance) {
  const Transform& transform = instance.place.transform();
  constexpr double steps_per_unit = 1e6;
  std::vector<double> numbers;
  for (const auto& column : {transform.x, transform.y, transform.z, transform.shift}) {
    for (const double number : column) numbers.push_back(std::round(number * steps_per_unit));
  }
  return numbers;
}

/// A MAPPED_ITEM that shows one item in the shape of another.
struct MappedComponent {
  ParentAndChild items;
  Id id{};
  Id user{};
};

/// What the places of instances are read from, when they are asked for.
struct PlaceSource {
  explicit PlaceSource(std::shared_ptr<const part21::File> text)
      : file{std::move(text)}, representations{*file} {}

  Transform by_relationship(Id relationship, ParentAndChild items) {
    const auto transform = representations.transform_of_relationship(relationship);
    const auto pair =
        representations.child_and_parent(relationship, claimed[items.second], claimed[items.first]);
    return pair == representations.related_by(relationship) ? transform : transform.inverse();
  }

  std::shared_ptr<const part21::File> file;
  Representations representations;
  std::vector<std::vector<Id>> claimed;  ///< The representations of each definition.
  std::mutex mutex;
};

class ShapeReader {
 public:
  ShapeReader(const std::shared_ptr<const part21::File>& file, const ShapeLinks& links,
              FileProducts& products)
      : file_{*file},
        definitions_{products.definitions},
        uses_{products.uses},
        links_{links},
        places_{std::make_shared<PlaceSource>(file)},
        representations_{places_->representations} {}

  void read() {
    for (const auto& use : uses_) joined_.emplace(use.instance.parent, use.instance.child);
    for (std::size_t i = 0; i < definitions_.size(); ++i) read_named_representations(i);
    for (auto& use : uses_) infer_representations(use);
    for (std::size_t i = 0; i < definitions_.size(); ++i) add_tied_representations(i);
    if (file_.count_of("MAPPED_ITEM") > 0) {
      for (std::size_t i = 0; i < definitions_.size(); ++i) split_off_repeated_geometry(i);
    }
    for (std::size_t i = 0; i < definitions_.size(); ++i) find_bodies(i);
    if (std::ranges::all_of(definitions_,
                            [](const Definition& each) { return each.entities.bodies.empty(); }))
      adopt_loose_geometry();
    place_by_relationships();
    place_by_mapped_items();
    for (auto& definition : definitions_) settle_space(definition);
  }

 private:
  void claim(std::size_t definition, Id representation) {
    definitions_[definition].entities.representations.push_back(representation);
    owners_.try_emplace(representation, definition);
  }

  [[nodiscard]] const std::vector<Id>& claimed_by(std::size_t definition) const {
    return definitions_[definition].entities.representations;
  }

  void read_named_representations(std::size_t i) {
    auto& entities = definitions_[i].entities;
    for (const Id shape : links_.shapes_of(entities.definition)) {
      definitions_[i].aliases.push_back(shape);
      if (entities.definition_shape == 0) entities.definition_shape = shape;
      for (const auto& [link, representation] : links_.representations_of(shape)) {
        if (entities.representations.empty()) {
          entities.definition_shape = shape;
          entities.shape_definition = link;
        }
        claim(i, representation);
        named_.insert(representation);
      }
    }
  }

  [[nodiscard]] std::vector<Id> placements_of(Use& use) const {
    std::vector<Id> relationships;
    for (const Id shape : links_.shapes_of(use.entities.usage)) {
      const auto& more = links_.placements_of(shape);
      if (use.entities.definition_shape == 0 || !more.empty()) use.entities.definition_shape = shape;
      relationships.insert(relationships.end(), more.begin(), more.end());
    }
    return relationships;
  }

  /// Early files name no shape for a product; only the relationship that places it does.
  void infer_representations(Use& use) {
    const auto lacks_shape = [&](std::size_t i) { return claimed_by(i).empty(); };
    const auto& instance = use.instance;
    if (!lacks_shape(instance.parent) && !lacks_shape(instance.child)) return;
    for (const Id relationship : placements_of(use)) {
      const auto pair = representations_.child_and_parent(relationship, claimed_by(instance.child),
                                                          claimed_by(instance.parent));
      if (lacks_shape(instance.child) && !owners_.contains(pair.first)) claim(instance.child, pair.first);
      if (lacks_shape(instance.parent) && !owners_.contains(pair.second)) claim(instance.parent, pair.second);
    }
  }

  /// Each named representation is followed by those tied to it, which is the order of the kernel.
  void add_tied_representations(std::size_t i) {
    const auto named = std::exchange(definitions_[i].entities.representations, {});
    std::unordered_set<Id> seen;
    for (const Id start : named) {
      for (std::deque<Id> pending{start}; !pending.empty(); pending.pop_front()) {
        const Id next = pending.front();
        const bool of_another = next != start && named_.contains(next) && owners_.at(next) != i;
        if (of_another &&
            (joined_.contains({i, owners_.at(next)}) || joined_.contains({owners_.at(next), i})))
          continue;
        if (!seen.insert(next).second) continue;
        claim(i, next);
        if (!of_another)
          pending.insert(pending.end(), links_.tied_to(next).begin(), links_.tied_to(next).end());
      }
    }
  }

  /// A face has one place in its item. So a solid that a part shows twice is a component of that part.
  void split_off_repeated_geometry(std::size_t i) {
    const auto is_component = [&](Id id) {
      const auto owner = owners_.find(id);
      return named_.contains(id) || (owner != owners_.end() && owner->second != i);
    };
    std::vector<Id> repeated;
    try {
      repeated = repeated_representations(file_, representations_, definitions_[i].entities.representations,
                                          is_component);
    } catch (const InputError&) {
      return;  // Whoever needs the geometry is told of its flaw.
    }
    for (const Id representation : repeated) {
      const Item& whole = definitions_[i].item;
      Definition part{.item = {.id = (whole.id.empty() ? whole.name : whole.id) + " body",
                               .name = real_name(file_.at(representation).attribute("REPRESENTATION", 0))}};
      part.entities.representations = {representation};
      part.entities.is_repeated_geometry = true;
      owners_[representation] = definitions_.size();
      named_.insert(representation);
      definitions_.push_back(std::move(part));
    }
  }

  void find_bodies(std::size_t i) {
    auto& entities = definitions_[i].entities;
    std::unordered_set<Id> seen;
    for (const Id representation : entities.representations) {
      const auto& read = representations_.at(representation);
      for (const Id item : read.items) {
        const auto role = role_of(file_, item);
        // An item that is missing counts as a body, so that whoever needs the geometry is told.
        const bool is_geometry = (role > Role::representation && role <= Role::face) || !file_.contains(item);
        if (!is_geometry || !seen.insert(item).second) continue;
        const auto shown =
            role == Role::mapped_item ? owners_.find(representations_.mapped_by(item)) : owners_.end();
        if (shown != owners_.end() && (shown->second != i || shown->first == representation)) {
          mapped_.push_back({{i, shown->second}, item, representation});
        } else {
          entities.bodies.push_back({item, representation, read.context});
        }
      }
    }
    add_bodies_of_aspects(i, seen);
  }

  /// Before 1998 a model of solids and surfaces hung the further ones on shape aspects.
  void add_bodies_of_aspects(std::size_t i, std::unordered_set<Id>& seen) {
    auto& entities = definitions_[i].entities;
    for (const Id representation : links_.aspect_representations_of(entities.definition_shape)) {
      const auto& read = representations_.at(representation);
      const auto before = entities.bodies.size();
      for (const Id item : read.items) {
        const bool is_body =
            role_of(file_, item) == Role::solid || file_.type_of(item).ends_with("SURFACE_MODEL");
        if (is_body && seen.insert(item).second)
          entities.bodies.push_back({item, representation, read.context});
      }
      if (entities.bodies.size() > before) claim(i, representation);
    }
  }

  void adopt_loose_geometry() {
    auto types = file_.types();
    std::erase_if(types, std::not_fn(is_shape_representation));
    Definition loose{.item = {.id = "model"}};
    std::unordered_set<Id> seen;
    for (const Id representation : file_.ids_of_any(types)) {
      const auto& read = representations_.at(representation);
      const auto before = loose.entities.bodies.size();
      for (const Id item : read.items) {
        const auto role = role_of(file_, item);
        if ((role == Role::solid || role == Role::shell) && seen.insert(item).second)
          loose.entities.bodies.push_back({item, representation, read.context});
      }
      if (loose.entities.bodies.size() > before) loose.entities.representations.push_back(representation);
    }
    if (!loose.entities.bodies.empty()) definitions_.push_back(std::move(loose));
  }

  /// A placement that cannot be read matters only to whoever asks where things are.
  void place(Use& use, Id placed_by, std::function<Transform(PlaceSource&)> read) {
    use.entities.placed_by = placed_by;
    use.instance.place = {[source = places_, read = std::move(read)] {
                            const std::scoped_lock lock{source->mutex};
                            return read(*source);
                          },
                          file_.options().notices};
  }

  void place_by_mapped_item(Use& use, Id item, Id user) {
    place(use, item, [item, user](PlaceSource& source) {
      return source.representations.transform_of_mapped_item(item, user);
    });
  }

  /// A usage with several different placements stands for as many instances.
  void place_by_relationships() {
    for (std::size_t i = 0; i < definitions_.size(); ++i) places_->claimed.push_back(claimed_by(i));
    for (auto& use : std::exchange(uses_, {})) {
      const auto relationships = placements_of(use);
      const ParentAndChild items{use.instance.parent, use.instance.child};
      std::set<std::vector<double>> places;
      for (const Id relationship : relationships) {
        place(use, relationship, [relationship, items](PlaceSource& source) {
          return source.by_relationship(relationship, items);
        });
        if (relationships.size() == 1 || places.insert(rounded(use.instance)).second) uses_.push_back(use);
      }
      if (relationships.empty()) uses_.push_back(std::move(use));
    }
  }

  /// The usages that name their mapped item, through a representation of their own shape.
  [[nodiscard]] std::unordered_map<Id, std::size_t> uses_by_mapped_item() {
    std::unordered_map<Id, std::size_t> found;
    for (std::size_t i = 0; i < uses_.size(); ++i) {
      for (const auto& naming : links_.representations_of(uses_[i].entities.definition_shape)) {
        if (named_.contains(naming.representation)) continue;
        for (const Id item : representations_.at(naming.representation).items) {
          if (file_.is(item, "MAPPED_ITEM") && found.emplace(item, i).second) {
            if (uses_[i].entities.placed_by == 0) place_by_mapped_item(uses_[i], item, naming.representation);
          }
        }
      }
    }
    return found;
  }

  void place_by_mapped_items() {
    const auto spoken_for = uses_by_mapped_item();
    if (mapped_.empty()) return;
    std::map<ParentAndChild, std::deque<std::size_t>> unplaced;
    std::set<std::pair<ParentAndChild, std::vector<double>>> placed;
    for (std::size_t i = 0; i < uses_.size(); ++i) {
      const ParentAndChild items{uses_[i].instance.parent, uses_[i].instance.child};
      if (uses_[i].entities.placed_by == 0) {
        unplaced[items].push_back(i);
      } else {
        placed.emplace(items, rounded(uses_[i].instance));
      }
    }
    for (const auto& mapped : mapped_) {
      if (spoken_for.contains(mapped.id)) continue;
      const auto [parent, child] = mapped.items;
      Use found{.instance = {.name = std::string{trim(
                                 file_.at(mapped.id).attribute("REPRESENTATION_ITEM", 0).string())},
                             .parent = parent,
                             .child = child}};
      place_by_mapped_item(found, mapped.id, mapped.user);
      if (placed.contains({mapped.items, rounded(found.instance)})) continue;
      auto& waiting = unplaced[mapped.items];
      if (waiting.empty()) {
        definitions_[parent].has_components = definitions_[child].is_component = true;
        uses_.push_back(std::move(found));
        continue;
      }
      auto& use = uses_[waiting.front()];
      waiting.pop_front();
      use.instance.place = found.instance.place;
      use.entities.placed_by = mapped.id;
    }
  }

  [[nodiscard]] bool is_only_curves(const Body& body) const {
    return role_of(file_, body.id) == Role::geometric_set &&
           std::ranges::none_of(file_.references_of(body.id), [&](Id element) {
             return std::ranges::any_of(file_.types_of(element),
                                        [](const std::string& type) { return type.ends_with("SURFACE"); });
           });
  }

  void settle_space(Definition& definition) {
    auto& entities = definition.entities;
    const auto main =
        std::ranges::find_if_not(entities.bodies, [&](const Body& body) { return is_only_curves(body); });
    // The datum axes and sketches of an assembly do not make it a part.
    definition.item.has_geometry =
        main != entities.bodies.end() || (!entities.bodies.empty() && !definition.has_components);
    if (!entities.representations.empty())
      entities.context = representations_.at(entities.representations.front()).context;
    if (main != entities.bodies.end()) entities.context = main->context;
    entities.units = representations_.units_of_context(entities.context);
    definition.item.unit = entities.units.length_symbol;
  }

  const part21::File& file_;
  std::vector<Definition>& definitions_;
  std::vector<Use>& uses_;
  const ShapeLinks& links_;
  std::shared_ptr<PlaceSource> places_;
  Representations& representations_;
  std::set<ParentAndChild> joined_;
  std::unordered_set<Id> named_;                ///< The representations that a definition names itself.
  std::unordered_map<Id, std::size_t> owners_;  ///< The first definition to have each representation.
  std::vector<MappedComponent> mapped_;
};

}  // namespace

void add_shapes(const std::shared_ptr<const part21::File>& file, const ShapeLinks& links,
                FileProducts& products) {
  ShapeReader{file, links, products}.read();
}

}  // namespace shapemark::step
