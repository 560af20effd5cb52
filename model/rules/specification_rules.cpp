#include <set>

#include "model/records/specification_index.hpp"
#include "model/rules/checks.hpp"
#include "model/rules/hierarchy.hpp"
#include "model/text/strings.hpp"

namespace shapemark::rules {
namespace {

bool is_one_of(const std::string& word, const std::vector<std::string>& words) {
  return std::ranges::find(words, word) != words.end();
}

class SpecificationRules {
 public:
  SpecificationRules(const Annotations& annotations, std::vector<Finding>& findings)
      : annotations_{annotations}, index_{annotations}, findings_{findings} {}

  void check_categories() const {
    std::unordered_set<std::string_view> ids;
    Hierarchy hierarchy;
    for (const SpecificationCategory& category : annotations_.specification_categories) {
      const Verdict verdict{findings_, category};
      verdict.identify(category.id, ids);
      verdict.require("description", category.description.text);
      verdict.check("description", category.description);
      for (const std::string& super : category.supercategories) {
        verdict.refer("category", super, index_.category(super) != nullptr);
        hierarchy.link(category.id, super, verdict);
      }
    }
    hierarchy.check("category-cycle");
  }

  void check_members() const {
    std::unordered_set<const Specification*> with_content;
    for (const auto& inclusion : annotations_.inclusions) {
      with_content.insert(index_.specification(inclusion.if_condition));
    }
    std::unordered_map<std::string_view, std::unordered_set<std::string_view>> ids;
    for (const Specification& specification : annotations_.specifications) {
      const Verdict verdict{findings_, specification};
      verdict.identify(specification.id, ids[specification.category]);
      verdict.refer("category", specification.category, index_.category(specification.category) != nullptr);
      verdict.check("name", specification.name);
      verdict.check("description", specification.description);
      if (specification.package && !with_content.contains(&specification)) {
        verdict.error("package-inclusion", "it is a package, but no inclusion says what it contains");
      }
    }
  }

  void check_expressions() const {
    std::unordered_set<std::string_view> ids;
    Hierarchy hierarchy;
    for (const SpecificationExpression& expression : annotations_.expressions) {
      const Verdict verdict{findings_, expression};
      verdict.identify(expression.id, ids);
      verdict.check("description", expression.description);
      if (!is_one_of(expression.operation, {"and", "or", "oneof", "not"})) {
        verdict.error("expression-operation", "\"{}\" is no operation; allowed: and, or, oneof, not",
                      expression.operation);
      }
      if (expression.operands.empty()) verdict.error("expression-operands", "it has no operand");
      if (expression.operation == "not" && expression.operands.size() > 1) {
        verdict.error("expression-operands", "\"not\" takes exactly one operand");
      }
      for (const Condition& operand : expression.operands) {
        refer(operand, verdict);
        if (operand.is_expression()) hierarchy.link(expression.id, operand.id, verdict);
      }
    }
    hierarchy.check("expression-cycle");
  }

  void check_inclusions() const {
    std::unordered_set<std::string_view> ids;
    for (const SpecificationInclusion& inclusion : annotations_.inclusions) {
      const Verdict verdict{findings_, inclusion};
      verdict.identify(inclusion.id, ids);
      verdict.check("description", inclusion.description);
      refer(inclusion.if_condition, verdict);
      refer(inclusion.included, verdict);
      check_included(inclusion.included, verdict);
    }
  }

  void check_product_classes() const {
    std::unordered_set<std::string_view> ids;
    for (const ProductClass& product_class : annotations_.product_classes) {
      const Verdict verdict{findings_, product_class};
      verdict.identify(product_class.id, ids);
      verdict.check("name", product_class.name);
      verdict.check("description", product_class.description);
      std::unordered_set<std::string_view> categories;
      for (const auto& [category, mandatory] : product_class.categories) {
        verdict.refer("category", category, index_.category(category) != nullptr);
        if (!categories.insert(category).second)
          verdict.error("unique-id", "it lists category {} twice", category);
      }
      for (const ClassAssociation& association : product_class.associations) check(association, verdict);
      check_packages(product_class, verdict);
    }
  }

  void check_configurations(const ProductStructure& structure) const {
    const auto classes = index_by_id(annotations_.product_classes);
    std::set<std::array<std::string_view, 3>> associated;
    for (const ProductClass& product_class : annotations_.product_classes) {
      for (const auto& one : product_class.associations) {
        associated.insert({product_class.id, one.condition.category, one.condition.id});
      }
    }
    for (const Configuration& configuration : annotations_.configurations) {
      const Verdict verdict{findings_, configuration};
      const auto& [occurrence, product_class, condition, inheritance] = configuration;
      verdict.require("occurrence", to_string(occurrence));
      if (!occurrence.empty()) check_path(occurrence, structure, verdict);
      verdict.refer("product class", product_class, classes.contains(product_class));
      if (refer(condition, verdict) && classes.contains(product_class) &&
          !associated.contains({product_class, condition.category, condition.id})) {
        verdict.error("configuration-condition", "product class {} has no association for {}", product_class,
                      to_string(condition));
      }
      if (!is_one_of(inheritance, {"local", "inherited", "exception"})) {
        verdict.error("configuration-inheritance",
                      "\"{}\" is no kind of inheritance; allowed: local, inherited, exception", inheritance);
      }
    }
  }

 private:
  bool refer(const Condition& condition, const Verdict& verdict) const {
    const bool found = index_.specification(condition) != nullptr || index_.expression(condition) != nullptr;
    verdict.refer(condition.is_expression() ? "expression" : "specification", to_string(condition), found);
    return found;
  }

  /// What is included has to be definite: a choice only beneath a "not", and no "not" beneath another.
  void check_included(const Condition& included, const Verdict& verdict) const {
    using Step = std::pair<const SpecificationExpression*, bool>;
    std::vector<Step> pending{{index_.expression(included), false}};
    std::set<Step> seen;
    while (!pending.empty()) {
      const auto [expression, negated] = pending.back();
      pending.pop_back();
      if (expression == nullptr || !seen.emplace(expression, negated).second) continue;
      const std::string& operation = expression->operation;
      if (negated ? operation == "not" : operation == "or" || operation == "oneof") {
        verdict.error("definite-inclusion", "it includes {}, which has \"{}\" {} a \"not\"", expression->id,
                      operation, negated ? "within" : "outside");
      }
      for (const Condition& operand : expression->operands) {
        pending.emplace_back(index_.expression(operand), negated || operation == "not");
      }
    }
  }

  void check(const ClassAssociation& association, const Verdict& verdict) const {
    static const std::vector<std::string> for_specifications{
        "availability",         "identification", "non replaceable standard",
        "replaceable standard", "option",         "part usage"};
    static const std::vector<std::string> for_expressions{"design case", "identification", "part usage",
                                                          "validity"};
    const std::string name = to_string(association.condition);
    refer(association.condition, verdict);
    verdict.require("association type for " + name, association.association_type);
    verdict.check("description of " + name, association.description);
    const auto& known = association.condition.is_expression() ? for_expressions : for_specifications;
    if (!association.association_type.empty() && !is_one_of(association.association_type, known)) {
      verdict.warning("association-type",
                      "the association type \"{}\" of {} has no defined meaning; usual: {}",
                      association.association_type, name, join(known, ", "));
    }
  }

  void check_packages(const ProductClass& product_class, const Verdict& verdict) const {
    std::map<std::string, std::size_t> inclusions;
    const auto count = [&](const Condition& condition, std::size_t number) {
      const Specification* specification = index_.specification(condition);
      if (specification != nullptr && specification->package) inclusions[to_string(condition)] += number;
    };
    for (const ClassAssociation& association : product_class.associations) count(association.condition, 0);
    for (const std::string& id : product_class.inclusions) {
      const SpecificationInclusion* inclusion = index_.inclusion(id);
      verdict.refer("inclusion", id, inclusion != nullptr);
      if (inclusion != nullptr) count(inclusion->if_condition, 1);
    }
    for (const auto& [package, number] : inclusions) {
      if (number == 1) continue;
      verdict.error("package-inclusion", "package {} needs exactly one inclusion in this class, and has {}",
                    package, number);
    }
  }

  const Annotations& annotations_;
  SpecificationIndex index_;
  std::vector<Finding>& findings_;
};

}  // namespace

void check_specifications(const Annotations& annotations, const ProductStructure& structure,
                          std::vector<Finding>& findings) {
  const SpecificationRules rules{annotations, findings};
  rules.check_categories();
  rules.check_members();
  rules.check_expressions();
  rules.check_inclusions();
  rules.check_product_classes();
  rules.check_configurations(structure);
}

}  // namespace shapemark::rules
