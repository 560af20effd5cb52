#include "model/step/products.hpp"

#include <algorithm>
#include <deque>
#include <set>
#include <tuple>

#include <fmt/core.h>

#include "model/io/file_version.hpp"
#include "model/io/parallel.hpp"
#include "model/limits/limits.hpp"
#include "model/step/attributes.hpp"
#include "model/step/external_references.hpp"
#include "model/step/file_products.hpp"
#include "model/text/strings.hpp"

namespace shapemark::step {

struct Source {
  FileProducts products;
  std::unordered_map<Id, FileReference> references;
  std::vector<std::vector<std::size_t>> uses_by_parent;
};

namespace {

/// Namesakes are numbered in the order of their positions. This puts them in an order of their own, so that
/// "bolt~2" stays the same bolt when another program reorders the file.
template <class Record, class Group, class Less>
void order_namesakes(std::vector<Record>& records, const Group& group_of, const Less& less) {
  std::map<decltype(group_of(records.front())), std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < records.size(); ++i) groups[group_of(records[i])].push_back(i);
  for (const auto& [name, positions] : groups) {
    if (positions.size() < 2) continue;
    std::vector<Record> namesakes;
    for (const auto i : positions) namesakes.push_back(std::move(records[i]));
    std::ranges::stable_sort(namesakes, less);
    for (std::size_t i = 0; i < positions.size(); ++i) records[positions[i]] = std::move(namesakes[i]);
  }
}

Source read_source(const std::shared_ptr<const part21::File>& file) {
  auto links = start_aside(file->is_large(), [&] { return ShapeLinks{*file}; });
  Source source{.products = read_definitions(*file)};
  add_shapes(file, links.get(), source.products);
  keep_items(source.products);
  auto& uses = source.products.uses;
  order_namesakes(
      uses,
      [](const Use& use) {
        return std::pair{use.instance.parent, use.instance.name};
      },
      [](const Use& a, const Use& b) {
        if (a.usage_id != b.usage_id) return natural_less(a.usage_id, b.usage_id);
        const auto& x = a.instance.place.transform();
        const auto& y = b.instance.place.transform();
        return std::tie(x.shift, x.z, x.x) < std::tie(y.shift, y.z, y.x);
      });
  source.uses_by_parent.resize(source.products.definitions.size());
  for (std::size_t i = 0; i < uses.size(); ++i) source.uses_by_parent[uses[i].instance.parent].push_back(i);
  try {
    source.references = external_references(*file);
  } catch (const InputError& error) {
    file->options().notices(error.what());
  }
  return source;
}

/// The item of another file that a stand-in means: the one with its id, or else the file's only root.
std::optional<std::size_t> counterpart(const Item& stand_in, const std::vector<Definition>& definitions) {
  std::vector<std::size_t> roots;
  std::optional<std::size_t> namesake;
  for (std::size_t i = 0; i < definitions.size(); ++i) {
    const auto& each = definitions[i];
    if (each.item.id == stand_in.id && (!namesake || !each.is_component)) namesake = i;
    if (!each.is_component && (each.has_components || !each.entities.representations.empty()))
      roots.push_back(i);
  }
  if (roots.size() == 1 && (!namesake || definitions[*namesake].is_component)) return roots.front();
  return namesake;
}

}  // namespace

/// Joins the products of a root file and of the files that it refers to into one structure.
class ProductLinker {
 public:
  ProductLinker(Products& products, const ExternalFiles& external)
      : result_{products},
        follow_{external.follow && !root().path().empty()},
        finder_{root().path(), external.allowed_folders} {
    sources_.push_back(read_source(result_.files_.front()));
    if (follow_) opened_.emplace(resolved_path(root().path()), Opened{0, ""});
  }

  void link() {
    for (std::size_t i = 0; i < sources_[0].products.definitions.size(); ++i) add(resolve({0, i}));
    for (std::size_t next = 0; next < nodes_.size(); ++next) {
      const auto [file, definition] = nodes_[next];
      for (const auto use : sources_[file].uses_by_parent[definition]) {
        uses_.emplace_back(file, use);
        add(resolve({file, sources_[file].products.uses[use].instance.child}));
      }
    }
    std::ranges::sort(uses_);
    order_namesakes(
        nodes_, [&](Node node) { return at(node).item.id; },
        [&](Node a, Node b) {
          return std::tie(at(a).item.name, at(a).item.description, at(a).version) <
                 std::tie(at(b).item.name, at(b).item.description, at(b).version);
        });
    for (std::size_t i = 0; i < nodes_.size(); ++i) positions_[nodes_[i]] = i;
    auto items = list_items();
    auto instances = list_instances();
    try {
      result_.structure_ = ProductStructure{std::move(items), std::move(instances)};
    } catch (const CyclicAssembly& cycle) {
      const auto& entities = result_.instances_[cycle.instance];
      result_.files_[entities.file]->fail(entities.usage != 0 ? entities.usage : entities.placed_by,
                                          cycle.what());
    } catch (const InputError& error) {
      throw InputError{root().name() + ": " + error.what()};
    }
  }

 private:
  /// A file, and a position among its definitions or uses.
  using Node = std::pair<std::size_t, std::size_t>;

  struct Opened {
    std::size_t file{};
    std::string problem;
  };

  [[nodiscard]] const part21::File& root() const { return *result_.files_.front(); }
  [[nodiscard]] Definition& at(Node node) { return sources_[node.first].products.definitions[node.second]; }

  void add(Node node) {
    if (positions_.try_emplace(node).second) nodes_.push_back(node);
  }

  /// The definition that a stand-in leads to; any other is itself.
  Node resolve(Node start) {
    if (const auto known = resolved_.find(start); known != resolved_.end()) return known->second;
    std::set<Node> passed;
    auto node = start;
    while (passed.insert(node).second) {
      const auto next = step_to_other_file(node);
      if (!next) {
        for (const auto& each : passed) resolved_[each] = node;
        return node;
      }
      node = *next;
    }
    result_.files_[node.first]->fail(
        at(node).entities.definition,
        fmt::format("the references to other files are cyclic: none defines {}", at(node).item.id));
  }

  std::optional<Node> step_to_other_file(Node node) {
    auto& definition = at(node);
    const auto& references = sources_[node.first].references;
    const auto named = references.find(definition.entities.definition);
    if (named == references.end() || definition.item.has_geometry || definition.has_components ||
        !definition.entities.unavailable.empty())
      return std::nullopt;
    const auto& reference = named->second;
    const auto referring = result_.files_[node.first];
    auto opened = follow_ ? open(reference, *referring) : Opened{0, "other files are not read here"};
    if (opened.problem.empty()) {
      const auto found = counterpart(definition.item, sources_[opened.file].products.definitions);
      if (found)
        return Node{opened.file, *found} == node ? std::nullopt : std::optional{Node{opened.file, *found}};
      opened.problem = "it has no such item";
    }
    definition.item.file = reference.name;
    definition.entities.unavailable = fmt::format("{}: {} is defined in {}, but {}", referring->name(),
                                                  definition.item.id, reference.name, opened.problem);
    if (follow_) root().options().notices(definition.entities.unavailable);
    return std::nullopt;
  }

  Opened open(const FileReference& reference, const part21::File& referring) {
    const auto found = finder_.find(reference, referring.path());
    for (const auto& path : found.tried) result_.referenced_.try_emplace(path, file_version(path));
    if (found.path.empty()) return {0, found.problem};
    if (const auto known = opened_.find(found.path); known != opened_.end()) return known->second;
    if (opened_.size() > limits::external_files) {
      throw InputError{fmt::format("{}: it refers to more than the limit of {} files", root().name(),
                                   limits::external_files)};
    }
    result_.referenced_.try_emplace(found.path, file_version(found.path));
    try {
      auto file = part21::File::open(found.path, root().options());
      sources_.push_back(read_source(file));
      result_.files_.push_back(std::move(file));
      return opened_[found.path] = {sources_.size() - 1, ""};
    } catch (const Error& error) {
      return opened_[found.path] = {0, fmt::format("it cannot be read: {}", error.what())};
    }
  }

  std::vector<Item> list_items() {
    for (const auto& [node, defining] : resolved_) {
      auto& definition = at(node);
      auto& entities = definition.entities;
      const auto item = positions_.at(defining);
      entities.file = node.first;
      if (node != defining) result_.stand_ins_.try_emplace({item, node.first}, entities);
      definition.aliases.insert(definition.aliases.end(),
                                {entities.product, entities.formation, entities.definition});
      for (const Id id : definition.aliases) {
        if (id != 0) result_.item_by_entity_->try_emplace({node.first, id}, item);
      }
    }
    std::vector<Item> items;
    for (const auto& node : nodes_) {
      items.push_back(std::move(at(node).item));
      if (node.first != 0)
        items.back().file =
            result_.files_[node.first]->path().lexically_relative(finder_.root_folder()).generic_string();
      result_.items_.push_back(std::move(at(node).entities));
    }
    return items;
  }

  std::vector<Instance> list_instances() {
    std::vector<Instance> instances;
    for (const auto& [file, position] : uses_) {
      auto& use = sources_[file].products.uses[position];
      use.instance.parent = positions_.at({file, use.instance.parent});
      use.instance.child = positions_.at(resolved_.at({file, use.instance.child}));
      use.entities.file = file;
      for (const Id id : {use.entities.usage, use.entities.definition_shape}) {
        if (id != 0) result_.instance_by_entity_.try_emplace({file, id}, instances.size());
      }
      instances.push_back(std::move(use.instance));
      result_.instances_.push_back(use.entities);
    }
    return instances;
  }

  Products& result_;
  bool follow_;
  FileFinder finder_;
  std::deque<Source> sources_;
  std::map<std::filesystem::path, Opened> opened_;
  std::map<Node, Node> resolved_;
  std::vector<Node> nodes_;
  std::map<Node, std::size_t> positions_;
  std::vector<Node> uses_;
};

Products::Products(std::shared_ptr<const part21::File> root, const ExternalFiles& external)
    : files_{std::move(root)} {
  ProductLinker{*this, external}.link();
  structure_.read_attributes_with([files = files_, items = item_by_entity_, count = items_.size()] {
    ProductStructure::Attributes all(count);
    for (std::size_t file = 0; file < files.size(); ++file) {
      const auto is_item = [&](Id entity) { return items->contains({file, entity}); };
      for (const auto& [entity, more] : read_attributes(*files[file], is_item))
        add_attributes(more, all[items->at({file, entity})]);
    }
    return all;
  });
}

std::optional<std::size_t> Products::item_of(Id entity, std::size_t file) const {
  const auto found = item_by_entity_->find({file, entity});
  return found == item_by_entity_->end() ? std::nullopt : std::optional{found->second};
}

std::optional<std::size_t> Products::instance_of(Id entity, std::size_t file) const {
  const auto found = instance_by_entity_.find({file, entity});
  return found == instance_by_entity_.end() ? std::nullopt : std::optional{found->second};
}

const ItemEntities* Products::item_in(std::size_t item, std::size_t file) const {
  if (items_[item].file == file) return &items_[item];
  const auto found = stand_ins_.find({item, file});
  return found == stand_ins_.end() ? nullptr : &found->second;
}

}  // namespace shapemark::step
