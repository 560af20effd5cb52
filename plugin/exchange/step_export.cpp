#include "plugin/exchange/step_export.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "model/part21/file.hpp"
#include "model/records/item_kinds.hpp"
#include "model/step/products.hpp"
#include "model/text/strings.hpp"
#include "plugin/exchange/export_plan.hpp"
#include "plugin/exchange/step_writer.hpp"
#include "plugin/revision/remeasure.hpp"
#include "plugin/store/step_model.hpp"
#include "plugin/xcaf/origin.hpp"

namespace shapemark::xcaf {
namespace {

/// What a STEP file may hold besides shapes, and a word that is in the names of its entity types.
struct Content {
  std::string_view what;
  std::vector<std::string_view> words;
};

const std::vector<Content>& contents() {
  static const std::vector<Content> all{
      {"dimensions", {"DIMENSIONAL_SIZE", "DIMENSIONAL_LOCATION", "ANGULAR_SIZE", "ANGULAR_LOCATION"}},
      {"tolerances", {"_TOLERANCE"}},
      {"datums", {"DATUM"}},
      {"drawn annotations", {"ANNOTATION_", "DRAUGHTING_CALLOUT"}},
      {"saved views", {"CAMERA_MODEL"}},
      {"tessellated shapes", {"TESSELLATED_SOLID", "TESSELLATED_SHELL"}},
      {"construction geometry", {"CONSTRUCTIVE_GEOMETRY_REPRESENTATION"}},
      {"materials", {"MATERIAL_DESIGNATION", "MAKE_FROM_USAGE_OPTION"}},
      {"properties and attributes", {"PROPERTY_DEFINITION_REPRESENTATION"}},
      {"colours", {"STYLED_ITEM"}},
      {"layers", {"PRESENTATION_LAYER_ASSIGNMENT"}},
      {"approvals, people and dates", {"APPROVAL", "PERSON", "DATE_AND_TIME", "SECURITY_CLASSIFICATION"}},
      {"document references", {"DOCUMENT"}},
      {"kinematics", {"KINEMATIC"}}};
  return all;
}

bool holds(const std::vector<std::string_view>& types, const Content& content) {
  return std::ranges::any_of(types, [&](std::string_view type) {
    return std::ranges::any_of(content.words,
                               [&](std::string_view word) { return type.find(word) != type.npos; });
  });
}

void warn_of_rewriting(StepModel& original, const part21::File& written, const Notices& notices) {
  const auto before = original.file().types();
  const auto after = written.types();
  std::vector<std::string> dropped;
  for (const auto& content : contents())
    if (holds(before, content) && !holds(after, content)) dropped.emplace_back(content.what);
  dropped.emplace_back("entity numbers and header");
  notices(
      fmt::format("warning: the shapes have changed since the STEP file was opened, so the kernel wrote them "
                  "anew and dropped the original's {}",
                  join(dropped, "; ")));
}

bool has_same_assemblies(const ProductStructure& ours, const ProductStructure& file) {
  if (ours.items().size() != file.items().size()) return false;
  const auto same_instance = [&](std::size_t a, std::size_t b) {
    return ours.instances()[a].child == file.instances()[b].child &&
           nearly_equal(ours.instances()[a].place.transform(),
                        transform_of(motion_of(file.instances()[b].place.transform()), 1));
  };
  for (std::size_t item = 0; item < ours.items().size(); ++item) {
    if (ours.items()[item].id != file.items()[item].id ||
        !std::ranges::equal(ours.components(item), file.components(item), same_instance))
      return false;
  }
  return true;
}

bool is_unchanged(const ShapeTree& tree, StepModel& original) {
  return tree.outline().millimetres == 1 && std::ranges::all_of(tree.outline().items, is_as_opened) &&
         has_same_assemblies(tree.structure(), original.structure());
}

Annotations records_in_original(const ProductStructure& structure, const Annotations& records,
                                StepModel& original, const Notices& notices) {
  const auto& file = original.structure();
  WrittenNames names{.usages = std::vector<std::string>(structure.instances().size())};
  for (std::size_t item = 0; item < file.items().size(); ++item) {
    names.products.push_back(file.items()[item].id);
    for (std::size_t k = 0; k < file.components(item).size(); ++k)
      names.usages[structure.components(item)[k]] = file.instances()[file.components(item)[k]].name;
  }
  names.entities = [](std::size_t /*product*/, const Target& target) {
    return target.step_id == 0 ? std::vector<std::uint64_t>{} : std::vector{target.step_id};
  };
  return records_for_export(records, structure, plain_plan(structure), names, notices);
}

WrittenNames names_in(StepModel& model, const WrittenGeometry& geometry) {
  const auto& products = model.products();
  const auto require = [](const std::optional<std::size_t>& position) {
    if (!position) throw GeometryError{"the kernel's STEP text lacks a part or a component of the document"};
    return *position;
  };
  WrittenNames names;
  for (const auto definition : geometry.definitions)
    names.products.push_back(model.structure().items()[require(products.item_of(definition))].id);
  for (const auto usage : geometry.usages)
    names.usages.push_back(model.structure().instances()[require(products.instance_of(usage))].name);
  names.entities = [&geometry](std::size_t product, const Target& target) {
    const auto& all = geometry.entities[product].at(static_cast<std::size_t>(target.kind));
    return target.index >= 1 && target.index <= std::ssize(all) ? all[target.index - 1]
                                                                : std::vector<std::uint64_t>{};
  };
  return names;
}

/// A document leaves it unsaid that an item is a part, and the schema does not.
void state_item_kinds(Annotations& records, const std::vector<std::string>& items) {
  std::set<std::string> unmentioned{items.begin(), items.end()};
  for (const auto& item : records.items) unmentioned.erase(item.id);
  for (const auto& id : unmentioned) records.items.push_back({id});
  for (auto& item : records.items) {
    if (std::ranges::none_of(item.classified_as, is_item_kind, &SpecificItemClassification::name))
      item.classified_as.push_back({"part"});
  }
}

/// Measured values must fit the versions that were scaled.
void remeasure_versions(StepModel& model, Annotations& records, const ExportPlan& plan,
                        const WrittenNames& names, const Notices& notices) {
  std::vector<std::string> transformed;
  std::set<std::string> resized;
  for (std::size_t p = 0; p < plan.products.size(); ++p) {
    if (plan.products[p].scale != 1) transformed.push_back(names.products[p]);
    if (std::abs(plan.products[p].scale) != 1) resized.insert(names.products[p]);
  }
  if (transformed.empty()) return;
  notices(fmt::format(
      "STEP cannot mirror or scale a component, so these are written as mirrored or scaled items, "
      "each with its features: {}",
      join_some(transformed)));
  for (auto& feature : records.features) {
    const bool is_measured = std::ranges::any_of(feature.parameters, &GeneralParameter::measured);
    if (is_measured && !feature.targets.empty() && resized.contains(feature.item))
      measure_in_model(model, feature);
  }
}

}  // namespace

void export_step(ShapeTree& tree, const Annotations& records, const std::filesystem::path& path, bool mirror,
                 const Notices& notices) {
  const auto original = original_of(tree.document());
  if (original && is_unchanged(tree, *original)) {
    if (!has_original_looks(tree.document()))
      notices(
          "warning: the names, colours and layers of shapes are exported as the original STEP file has them, "
          "not as they were changed since");
    original->commit(records_in_original(tree.structure(), records, *original, notices));
    original->save(path, mirror);
    return;
  }
  if (tree.structure().items().empty()) throw InputError{"the document has no shapes to export"};

  const auto plan = plan_export(tree);
  auto geometry = write_geometry(tree, plan, original && original->schema() == "AP242");
  StepModel model{std::move(geometry.text), path.string(), {.notices = notices}};
  if (original) warn_of_rewriting(*original, model.file(), notices);
  const auto names = names_in(model, geometry);
  auto written = records_for_export(records, tree.structure(), plan, names, notices);
  state_item_kinds(written, names.products);
  remeasure_versions(model, written, plan, names, notices);
  model.commit(std::move(written));
  model.save(path, mirror);
}

}  // namespace shapemark::xcaf
