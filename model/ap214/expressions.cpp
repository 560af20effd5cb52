#include <algorithm>

#include "model/ap214/languages.hpp"
#include "model/ap214/record_ids.hpp"
#include "model/ap214/variants.hpp"
#include "model/ap214/vocabulary.hpp"

namespace shapemark::ap214 {
namespace {

constexpr std::string_view conditional_feature = "CONDITIONAL_CONCEPT_FEATURE";
constexpr std::string_view operand_pair = "CONCEPT_FEATURE_RELATIONSHIP_WITH_CONDITION";
/// The name of a pair whose two ends stand for one operand. That goes without saying for "not".
constexpr std::string_view single_operand = "single operand";
constexpr std::string_view negation = "not";

std::string conditional_id(const part21::Instance& conditional) {
  return conditional.attribute("PRODUCT_CONCEPT_FEATURE", 0).string();
}

part21::Instance pair_of(Reader& reader, const part21::Instance& conditional) {
  return reader.follow(conditional.attribute(conditional_feature, 0, 3));
}

Text read_conditional_description(Reader& reader, const part21::Instance& conditional, Footprint& footprint) {
  return read_text(reader, conditional.id(), description_attribute,
                   conditional.attribute("PRODUCT_CONCEPT_FEATURE", 2).string(), footprint);
}

/// The nameless expressions that only carry further operands of another: they share its operator instance.
std::unordered_set<Id> find_inner_nodes(Reader& reader, const Ids& conditionals) {
  std::unordered_set<Id> inner;
  for (const Id id : conditionals) {
    reader.attempt(id, [&] {
      const part21::Instance pair = pair_of(reader, reader.at(id));
      if (reader.name_of(pair[4]) == negation) return;
      for (const std::size_t end : {2, 3}) {
        const part21::Instance operand = reader.follow(pair[end]);
        if (operand.is(conditional_feature) && operand.id() != id &&
            unguarded_id(conditional_id(operand)).empty() &&
            pair_of(reader, operand)[4].reference() == pair[4].reference()) {
          inner.insert(operand.id());
        }
      }
    });
  }
  return inner;
}

/// The references to the operands of the tree of pairs under `expression`.
std::vector<part21::Parameter> read_operands(Reader& reader, const part21::Instance& expression,
                                             const std::unordered_set<Id>& inner, Footprint& footprint) {
  std::vector<part21::Parameter> operands;
  std::vector<part21::Instance> open{pair_of(reader, expression)};
  std::unordered_set<Id> seen;
  while (!open.empty()) {
    const part21::Instance pair = std::move(open.back());
    open.pop_back();
    footprint.add(pair.id());
    const bool is_single = pair[0].string() == single_operand || reader.name_of(pair[4]) == negation;
    for (std::size_t end = 2; end <= (is_single ? 2U : 3U); ++end) {
      const Id operand = reader.existing(pair[end]);
      if (!inner.contains(operand)) {
        operands.push_back(pair[end]);
      } else if (seen.insert(operand).second) {
        footprint.add(operand);
        open.push_back(pair_of(reader, reader.at(operand)));
      }
    }
  }
  return operands;
}

void write_expression(Writer& writer, const SpecificationExpression& expression) {
  if (expression.operands.empty()) writer.fail("expression " + expression.id + " has no operands");
  Draft& draft = writer.draft;
  const Id id = writer.head(key_of(expression));
  const Id operation = draft.add(entity("CONCEPT_FEATURE_OPERATOR", expression.operation, unset));
  Ids operands;
  for (const Condition& operand : expression.operands) operands.push_back(writer.head(key_of(operand)));
  Id first = operands.front();
  for (std::size_t next = 1; next + 1 < operands.size(); ++next) {
    const Id pair = draft.add(entity(operand_pair, "", unset, first, operands[next], operation));
    first = draft.add(entity(conditional_feature, "", "", unset, pair));
  }
  const std::string_view name =
      operands.size() == 1 && expression.operation != negation ? single_operand : "";
  const Id pair = draft.add(entity(operand_pair, name, unset, first, operands.back(), operation));
  draft.put(id, entity(conditional_feature, guarded_id(expression.id), "",
                       optional_text(expression.description.text), pair));
  write_languages(writer, id, description_attribute, expression.description);
}

void write_inclusion(Writer& writer, const SpecificationInclusion& inclusion) {
  Draft& draft = writer.draft;
  const Id id = writer.head(key_of(inclusion));
  const Id operation = draft.add(entity("CONCEPT_FEATURE_OPERATOR", "implication", unset));
  const Id condition = writer.head(key_of(inclusion.if_condition));
  const Id pair = draft.add(
      entity(operand_pair, "", unset, condition, writer.head(key_of(inclusion.included)), operation));
  draft.put(id, entity(inclusion_types.front(), guarded_id(inclusion.id), "",
                       optional_text(inclusion.description.text), pair));
  write_languages(writer, id, description_attribute, inclusion.description);
}

void refuse_cyclic_expressions(Reader& reader) {
  Parts nested;
  for (const SpecificationExpression& expression : reader.reading.annotations.expressions) {
    nested.push_back({expression.id, {}});
    for (const Condition& operand : expression.operands) {
      if (operand.is_expression()) nested.back().second.emplace_back(operand.id);
    }
  }
  const auto key = [](std::string_view id) { return key_of(Condition{std::string{id}, ""}); };
  refuse_cycles(reader, nested, key, "is an operand of itself");
}

}  // namespace

void read_expressions(Reader& reader, Conditions& conditions) {
  Annotations& annotations = reader.reading.annotations;
  Ids heads = reader.file.ids_of(conditional_feature);
  std::erase_if(heads, [&](Id id) { return reader.file.is(id, inclusion_types.front()); });
  const std::unordered_set<Id> inner = find_inner_nodes(reader, heads);
  std::erase_if(heads, [&](Id id) { return inner.contains(id); });
  const std::vector<RecordId> expressions = name_records(reader, heads, "E", conditional_id);
  for (const RecordId& named : expressions) conditions[named.head] = {named.id, ""};
  for (const RecordId& named : expressions) {
    reader.read_record(
        annotations.expressions, named.head, [&](const part21::Instance& instance, Footprint& footprint) {
          footprint.id_is_stored = named.stored;
          SpecificationExpression expression{named.id,
                                             read_conditional_description(reader, instance, footprint),
                                             reader.name_of(pair_of(reader, instance)[4]),
                                             {}};
          for (const part21::Parameter& operand : read_operands(reader, instance, inner, footprint)) {
            expression.operands.push_back(condition_at(reader, conditions, operand));
          }
          return expression;
        });
  }
  refuse_cyclic_expressions(reader);

  for (const RecordId& named :
       name_records(reader, reader.file.ids_of_any(inclusion_types), "I", conditional_id)) {
    reader.read_record(
        annotations.inclusions, named.head, [&](const part21::Instance& instance, Footprint& footprint) {
          const part21::Instance pair = pair_of(reader, instance);
          footprint.id_is_stored = named.stored;
          footprint.add(pair.id());
          return SpecificationInclusion{named.id, read_conditional_description(reader, instance, footprint),
                                        condition_at(reader, conditions, pair[2]),
                                        condition_at(reader, conditions, pair[3])};
        });
  }
}

void write_expressions(Writer& writer) {
  writer.update(&Annotations::expressions, [&](const SpecificationExpression& expression, const Footprint&) {
    write_expression(writer, expression);
  });
  writer.update(&Annotations::inclusions, [&](const SpecificationInclusion& inclusion, const Footprint&) {
    write_inclusion(writer, inclusion);
  });
}

}  // namespace shapemark::ap214
