#include "model/ap214/product_categories.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/ap214/languages.hpp"
#include "model/ap214/vocabulary.hpp"
#include "model/records/item_kinds.hpp"
#include "model/text/strings.hpp"

namespace shapemark::ap214 {
namespace {

constexpr std::string_view related_category = "PRODUCT_RELATED_PRODUCT_CATEGORY";
constexpr std::string_view plain_category = "PRODUCT_CATEGORY";
constexpr std::string_view organization_assignment = "APPLIED_ORGANIZATION_ASSIGNMENT";
constexpr std::string_view own_category = "shapemark category";
constexpr std::string_view unknown_owner = "shapemark stands in for an owner that the file does not name";
constexpr std::string_view id_owner = "id owner";
constexpr std::string_view hierarchy = "hierarchy";

using Classifications = std::vector<SpecificItemClassification>;

bool is_role(const SpecificItemClassification& classification) {
  return is_item_kind(classification.name);
}

void read_category(Reader& reader, Id id) {
  const part21::Instance instance = reader.file.at(id);
  ProductCategory category;
  category.footprint.head = id;
  category.ours = reader.attached_text("ID_ATTRIBUTE", id, category.footprint) == own_category;
  if (!category.ours) category.footprint.statements.clear();
  category.classification = {unguarded(instance.attribute(plain_category, 0).string()),
                             read_text(reader, id, description_attribute,
                                       instance.attribute(plain_category, 1).string(), category.footprint)};
  if (instance.size() > 2) category.products = instance.attribute(related_category, 0, 2).references();
  if (category.ours || !trim(category.classification.name).empty())
    reader.reading.categories[id] = std::move(category);
}

void read_hierarchy(Reader& reader, Id id) {
  const part21::Instance link = reader.file.at(id);
  if (link[0].string() != hierarchy) return;
  const auto& categories = reader.reading.categories;
  const auto super = categories.find(link[2].reference());
  const auto sub = categories.find(link[3].reference());
  if (super == categories.end() || sub == categories.end()) return;
  Footprint footprint;
  footprint.head = id;
  for (const auto& end : {super, sub}) {
    if (end->second.ours && end->second.products.empty()) footprint.add(end->first);
  }
  reader.store(reader.reading.annotations.item_classification_hierarchy,
               {super->second.classification.name, sub->second.classification.name, link[1].string()},
               std::move(footprint));
}

bool is_placeholder(const part21::File& file, Id assignment) {
  const Id organization = file.references_of(assignment).front();
  return file.type_of(organization) == "ORGANIZATION" && file.at(organization)[2].string() == unknown_owner;
}

class CategoryWriter {
 public:
  explicit CategoryWriter(Writer& writer) : writer_{writer}, draft_{writer.draft}, file_{writer.file} {}

  void run() {
    find_changes();
    missing_ = wanted_;
    for (const bool ours : {false, true}) {
      for (const auto& [id, category] : writer_.reading.categories) {
        if (category.ours == ours) update(id, category);
      }
    }
    add_missing();
    if (!writer_.ap242) update_owners();
    writer_.update(&Annotations::item_classification_hierarchy,
                   [&](const SpecificItemClassificationHierarchy& link, const Footprint& before) {
                     const Id super = named(link.super);
                     draft_.put(before.head, entity("PRODUCT_CATEGORY_RELATIONSHIP", hierarchy,
                                                    optional_text(link.description), super, named(link.sub)));
                   });
  }

 private:
  void find_changes() {
    std::map<std::string_view, std::pair<Classifications, Classifications>> items;
    for (const ItemAnnotation& item : writer_.before.items) items[item.id].first = item.classified_as;
    for (const ItemAnnotation& item : writer_.after.items) items[item.id].second = item.classified_as;
    for (auto& [id, change] : items) {
      if (change.first == change.second) continue;
      wanted_[writer_.product_of(std::string{id}).product] = std::move(change.second);
    }
  }

  /// Those of `candidates` that are to be in the category.
  Ids members_of(const ProductCategory& category, Ids candidates) {
    const std::set<Id> current{category.products.begin(), category.products.end()};
    std::erase_if(candidates, [&](Id product) {
      const auto wanted = wanted_.find(product);
      if (wanted == wanted_.end()) return !current.contains(product);
      if (!category.ours && is_role(category.classification)) had_role_.insert(product);
      const bool was_missing = std::erase(missing_[product], category.classification) > 0;
      return category.ours ? !was_missing : std::ranges::count(wanted->second, category.classification) == 0;
    });
    return candidates;
  }

  void update(Id id, const ProductCategory& category) {
    const Ids original = category.ours ? category.products : references_in(draft_.original_body(id));
    const Ids members = members_of(category, original);
    if (!members.empty()) by_name_.emplace(category.classification.name, id);
    if (members == category.products) return;
    if (members == original && !category.ours) return draft_.restore_model(id);

    // The list cannot be empty, so a category that loses its last product becomes a plain one.
    const part21::Instance instance = file_.at(id);
    const Raw name{compact(instance.attribute(plain_category, 0).text())};
    const Raw description{compact(instance.attribute(plain_category, 1).text())};
    std::string body = members.empty() ? entity(plain_category, name, description)
                                       : entity(related_category, name, description, members);
    if (category.ours) {
      draft_.rewrite(id, std::move(body));
    } else {
      draft_.change_model(id, std::move(body));
    }
    if (!members.empty()) return;
    Footprint languages = category.footprint;
    std::erase_if(languages.statements, [&](Id statement) { return file_.is(statement, "ID_ATTRIBUTE"); });
    if (!category.ours) languages.head = 0;
    draft_.release(languages);
  }

  Id add_category(std::string body) {
    const Id id = draft_.put(0, std::move(body));
    draft_.put(0, entity("ID_ATTRIBUTE", own_category, id));
    return id;
  }

  void add_missing() {
    std::map<std::pair<std::string, std::string>, std::pair<const SpecificItemClassification*, Ids>> added;
    for (const auto& [product, classifications] : missing_) {
      for (const SpecificItemClassification& classification : classifications) {
        auto& [which, products] = added[{classification.name, key_of(classification.description)}];
        which = &classification;
        if (products.empty() || products.back() != product) products.push_back(product);
      }
    }
    for (const auto& [key, category] : added) {
      const auto& [name, description] = *category.first;
      const Id id = add_category(
          entity(related_category, guarded(name), optional_text(description.text), category.second));
      write_languages(writer_, id, description_attribute, description);
      by_name_.emplace(name, id);
    }
  }

  /// AP214 wants an owner for the id of each part, tool and raw material.
  void update_owners() {
    for (const auto& [product, classifications] : wanted_) {
      bool needs_owner = std::ranges::any_of(classifications, is_role) && !had_role_.contains(product);
      Id placeholder = 0;
      for (const std::string_view type :
           {organization_assignment, std::string_view{"APPLIED_PERSON_AND_ORGANIZATION_ASSIGNMENT"}}) {
        for (const Id id : draft_.links().users(type, product)) {
          if (is_placeholder(file_, id)) {
            placeholder = id;
          } else if (file_.at(id)[1].follow()[0].string() == id_owner) {
            needs_owner = false;
          }
        }
      }
      if (!needs_owner) draft_.release(placeholder);
      if (!needs_owner || placeholder != 0) continue;
      const Id owner = draft_.share(entity("ORGANIZATION", unset, "unknown", unknown_owner));
      draft_.put(0, entity(organization_assignment, owner,
                           draft_.share(entity("ORGANIZATION_ROLE", id_owner)), Ids{product}));
    }
  }

  Id named(const std::string& name) {
    const auto [found, is_new] = by_name_.try_emplace(name);
    if (is_new) found->second = add_category(entity(plain_category, guarded(name), unset));
    return found->second;
  }

  Writer& writer_;
  Draft& draft_;
  const part21::File& file_;
  std::map<Id, Classifications> wanted_;   ///< For the products whose classification changes.
  std::map<Id, Classifications> missing_;  ///< What no category gives them yet.
  std::set<Id> had_role_;
  std::map<std::string, Id> by_name_;
};

}  // namespace

std::unordered_map<Id, Classifications> read_product_categories(Reader& reader) {
  // These are mostly the CAD system's, whose flaws do not make the annotations broken.
  for (const Id id : reader.file.ids_of_any({related_category, plain_category, "PRODUCT_TYPE"})) {
    reader.attempt(id, [&] { read_category(reader, id); });
  }
  for (const Id id : reader.file.ids_of("PRODUCT_CATEGORY_RELATIONSHIP")) {
    reader.attempt(id, [&] { read_hierarchy(reader, id); });
  }
  std::unordered_map<Id, Classifications> by_product;
  for (const auto& [id, category] : reader.reading.categories) {
    for (const Id product : category.products) {
      Classifications& known = by_product[product];
      if (std::ranges::count(known, category.classification) == 0) known.push_back(category.classification);
    }
  }
  return by_product;
}

void write_product_categories(Writer& writer) {
  CategoryWriter{writer}.run();
}

void release_own_categories(const part21::File& file, const Reading& reading, Draft& draft) {
  for (const auto& [id, category] : reading.categories) {
    if (category.ours) draft.release(category.footprint);
  }
  for (const Id id : file.ids_of(organization_assignment)) {
    if (!file.references_of(id).empty() && is_placeholder(file, id)) draft.release(id);
  }
}

bool will_have_role(const Writer& writer, std::size_t item) {
  const auto found = writer.items.find(writer.products.structure().items()[item].id);
  return found != writer.items.end() && std::ranges::any_of(found->second->classified_as, is_role);
}

}  // namespace shapemark::ap214
