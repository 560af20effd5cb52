#include "plugin/store/step_model.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

#include <fmt/core.h>

#include "model/ap214/annotated_file.hpp"
#include "model/io/envelope.hpp"
#include "model/io/file_kind.hpp"
#include "model/records/order.hpp"
#include "model/records/targets.hpp"
#include "model/rules/rules.hpp"
#include "model/step/missing_files.hpp"
#include "model/step/shape_labels.hpp"
#include "model/text/strings.hpp"
#include "plugin/store/borrowed_records.hpp"

namespace shapemark {
namespace {

constexpr std::size_t most_dangling_references = 20;

step::Element element_named(const part21::File& file, part21::Id id, bool has_other_files) {
  const auto* hint = has_other_files ? "; for a shape of a part in another file, give `item` too" : "";
  if (!file.contains(id))
    throw InputError{fmt::format("{}: there is no entity #{}{}", file.name(), id, hint)};
  if (const auto element = step::element_of(file, id)) return *element;
  const auto types = file.types_of(id);
  file.fail(id, fmt::format("this {} is no face, edge, vertex or solid{}",
                            join({types.begin(), types.end()}, " and "), hint));
}

void name_targets_by_entity(StepModel& model, GeneralFeature& feature) {
  for (auto* targets : {&feature.targets, &feature.candidates}) {
    for (auto& target : *targets) {
      if (target.index != 0) target = model.resolve(target, feature.item).front().target;
    }
  }
}

}  // namespace

/// What has been read of the file so far. Each part is read when it is first needed.
struct StepModel::State {
  State(std::shared_ptr<const part21::File> text, OpenOptions how)
      : file{std::move(text)},
        options{std::move(how)},
        products{file, {.allowed_folders = options.allowed_folders}},
        topology{products},
        labels{products} {}

  const ap214::AnnotatedFile& stored() {
    if (!annotated) annotated.emplace(products);
    return *annotated;
  }

  /// Null for a model that is one file.
  const BorrowedRecords* borrowed() {
    if (products.files().size() == 1) return nullptr;
    if (others) return &*others;
    BorrowedRecords records{stored().annotations()};
    const auto folder = std::filesystem::weakly_canonical(file->path()).parent_path();
    for (std::size_t i = 1; i < products.files().size(); ++i) {
      records.add(ap214::AnnotatedFile{products, i}.annotations(),
                  std::filesystem::proximate(products.files()[i]->path(), folder).string());
    }
    return &others.emplace(std::move(records));
  }

  std::shared_ptr<const part21::File> file;
  OpenOptions options;
  step::Products products;
  step::Topology topology;
  std::optional<ap214::AnnotatedFile> annotated;
  std::optional<BorrowedRecords> others;
  step::ShapeLabels labels;
  std::shared_ptr<ShapeSource> shapes;
};

StepModel::StepModel(const std::filesystem::path& path, OpenOptions options) {
  auto text = part21::File::open(path, {options.encoding, options.notices});
  state_ = std::make_shared<State>(std::move(text), std::move(options));
}

StepModel::StepModel(std::shared_ptr<const Envelope> to_change, OpenOptions options) {
  auto text = part21::File::open_to_change(std::move(to_change), {options.encoding, options.notices});
  state_ = std::make_shared<State>(std::move(text), std::move(options));
}

StepModel::StepModel(std::string text, const std::string& name, OpenOptions options) {
  auto parsed = part21::File::from_text(std::move(text), name, {options.encoding, options.notices});
  state_ = std::make_shared<State>(std::move(parsed), std::move(options));
}

StepModel::~StepModel() = default;

std::string StepModel::name() const {
  return file().name();
}

std::string StepModel::schema() const {
  return file().schema();
}

const ProductStructure& StepModel::structure() {
  return state_->products.structure();
}

const Annotations& StepModel::annotations() {
  if (changed_) return *changed_;
  const auto* borrowed = state_->borrowed();
  return borrowed != nullptr ? borrowed->all() : state_->stored().annotations();
}

void StepModel::commit(Annotations changed) {
  for (auto& feature : changed.features) name_targets_by_entity(*this, feature);
  put_in_order(changed);
  require_rules(annotations(), changed, structure());
  changed_ = std::make_shared<Annotations>(std::move(changed));
}

void StepModel::add(std::vector<GeneralFeature> features) {
  for (auto& feature : features) {
    name_targets_by_entity(*this, feature);
    put_in_order(feature);
  }
  std::ranges::stable_sort(features, natural_less, &GeneralFeature::id);
  require_rules_for_added(features, annotations(), structure());
  if (features.empty()) return;
  if (changed_.use_count() != 1) changed_ = std::make_shared<Annotations>(annotations());
  auto& all = changed_->features;
  const bool come_last = all.empty() || natural_less(all.back().id, features.front().id);
  const auto added =
      all.insert(all.end(), std::move_iterator{features.begin()}, std::move_iterator{features.end()});
  if (!come_last) std::ranges::inplace_merge(all, added, natural_less, &GeneralFeature::id);
}

void StepModel::strip() {
  const auto removal = state_->stored().strip();
  changed_.reset();
  if (removal.empty()) return;
  state_ = std::make_shared<State>(removal.result(), state_->options);
  if (file().is_signed()) notices()(name() + " is signed; a signature made after tagging no longer holds");
}

void StepModel::change(const std::function<void()>& edit) {
  auto before = std::pair{state_, changed_};
  try {
    edit();
  } catch (...) {
    std::tie(state_, changed_) = std::move(before);
    throw;
  }
}

void StepModel::try_out(const std::function<void()>& edit) {
  auto before = std::pair{state_, changed_};
  change(edit);
  std::tie(state_, changed_) = std::move(before);
}

std::vector<ItemTarget> StepModel::resolve(const Target& target, const std::string& item) {
  const auto& items = structure().items();
  if (target.step_id == 0) {
    const auto with_geometry = std::ranges::count(items, true, &Item::has_geometry);
    if (item.empty() && with_geometry != 1) {
      throw InputError{fmt::format("{}: say which item {} is on", name(), to_string(target))};
    }
    const auto& id = item.empty() ? std::ranges::find(items, true, &Item::has_geometry)->id : item;
    return resolve(kernel().entity_at(*this, id, target), id);
  }
  if (!item.empty()) {
    const auto position = structure().index_of(item);
    const auto& text = products().file_of(position);
    const auto element = element_named(text, target.step_id, false);
    if (!topology().owner_in(position, element)) {
      text.fail(element.id, fmt::format("this {} is not part of {}", to_string(element.kind), item));
    }
    return {{items[position].id, {element.kind, element.id}}};
  }
  const auto element = element_named(file(), target.step_id, products().files().size() > 1);
  std::vector<std::string> owners;
  for (const auto& owner : topology().owners(element)) owners.push_back(items[owner.item].id);
  if (owners.size() == 1) return {{owners.front(), {element.kind, element.id}}};
  file().fail(element.id, owners.empty() ? fmt::format("this {} is part of no item", to_string(element.kind))
                                         : fmt::format("{} share this {}; say which with `item`",
                                                       join_some(owners), to_string(element.kind)));
}

std::size_t StepModel::count(const std::string& item, Target::Kind kind) {
  return topology().entities(structure().index_of(item), kind).size();
}

TopologyLabels StepModel::labels(const std::string& item, const Target& target) {
  if (target.step_id == 0) return {};
  return state_->labels.of(structure().index_of(item), {target.kind, target.step_id});
}

void StepModel::each_label(const LabelVisitor& visit) {
  state_->labels.each(visit);
}

std::vector<Finding> StepModel::broken_links() {
  // A place that cannot be read is a notice, once it is asked for.
  for (const Instance& instance : structure().instances()) std::ignore = instance.place.fault();
  auto findings = state_->stored().findings();
  for (auto& message : file().dangling_references(most_dangling_references)) {
    findings.push_back({"dangling-reference", Finding::Severity::error, name(), std::move(message)});
  }
  for (std::size_t i = 0; i < structure().items().size(); ++i) {
    if (const auto& why = products().item(i).unavailable; !why.empty()) {
      findings.push_back(
          {"external-file", Finding::Severity::warning, "item " + structure().items()[i].id, why});
    }
  }
  return findings;
}

ShapeSource& StepModel::shapes() {
  if (!state_->shapes) state_->shapes = kernel().shapes_of(*this);
  return *state_->shapes;
}

void StepModel::save(const std::filesystem::path& path, bool mirror) {
  if (file_kind(path) == FileKind::xbf) return kernel_files().save_as_document(*this, path);
  const auto& stored = state_->stored();
  const auto* borrowed = changed_ ? state_->borrowed() : nullptr;
  if (borrowed != nullptr) {
    stored.write(borrowed->own_part(*changed_), topology(), mirror).save(path);
  } else {
    stored.write(changed_ ? *changed_ : stored.annotations(), topology(), mirror).save(path);
  }
  if (const auto missing = step::files_missing_beside(products(), path); !missing.empty()) {
    notices()(fmt::format(
        "warning: {} refers to other files, and lacks their parts until you copy them beside it: {}",
        path.string(), join_some(missing)));
  }
}

const part21::File& StepModel::file() const {
  return *state_->file;
}

const step::Products& StepModel::products() {
  return state_->products;
}

step::Topology& StepModel::topology() {
  return state_->topology;
}

const Notices& StepModel::notices() const {
  return state_->options.notices;
}

}  // namespace shapemark
