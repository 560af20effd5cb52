#include "plugin/commands/feature_options.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/records/lookup.hpp"
#include "model/text/strings.hpp"
#include "model/text/utf8.hpp"
#include "model/units/coordinates.hpp"
#include "model/units/parse.hpp"
#include "plugin/commands/tagging.hpp"

namespace shapemark {
namespace {

/// Puts the option and its value before the message of any InputError from `read`.
template <class Read>
auto reading_option(std::string_view option, const std::string& value, const Read& read) {
  try {
    if (!is_valid_utf8(value)) throw InputError{"the text is not UTF-8"};
    return read();
  } catch (const InputError& error) {
    throw InputError{fmt::format("{} '{}': {}", option, excerpt(value), error.what())};
  }
}

std::optional<Vector> given_point(const Arguments& arguments, std::string_view option) {
  const auto text = arguments.find(option);
  if (!text) return std::nullopt;
  return reading_option(option, *text, [&] { return parse_point(*text); });
}

std::optional<Vector> given_direction(const Arguments& arguments, std::string_view option) {
  const auto text = arguments.find(option);
  if (!text) return std::nullopt;
  return reading_option(option, *text, [&] { return parse_direction(*text); });
}

void set_text(const Arguments& arguments, std::string_view option, std::string& text) {
  if (const auto given = arguments.find(option))
    text = reading_option(option, *given, [&] { return *given; });
}

bool is_along(const Vector& a, const Vector& b) {
  return norm(cross(a, b)) < 1e-6 * norm(a) * norm(b);
}

}  // namespace

std::vector<Parameter> feature_parameters() {
  constexpr auto repeated = Parameter::Count::repeated;
  return {
      {"--on", "SHAPES", "What it lies on: '#212,#187', Face7, Edge3, Vertex2 or Solid1", repeated},
      {"--where", "QUERY", "The faces that it lies on; edges, if the query is about `curve`"},
      {"--item", "ID", "The item, where neither the shapes nor the model tell which"},
      {"--occurrence", "PATH", "Put it on this one occurrence in the assembly, such as frame:1/bolt:2"},
      {"--name", "TEXT", "Its name"},
      {"--description", "TEXT", "What it is for"},
      {"--param", "NAME=VALUE", "A parameter: 'depth=6 mm', count=4, fit=H13, 'torque=max 3 N*m'", repeated},
      {"--origin", "X,Y,Z", "Where it is, in mm in its item's own space"},
      {"--axis", "X,Y,Z", "Its axis; also x, -y and so on"},
      {"--ref-direction", "X,Y,Z", "Its direction across the axis"},
      {"--elements", "F1,F2", "The features that it is a compound of", repeated},
      {"--class", "ID", "A class that it is in", repeated},
      {"--library", "FILE", "Where to find classes that the model lacks", repeated},
      {"--relate", "RELATION=ID", "Relate it to another feature, as in mating=F2", repeated},
      {"--no-measure", "", "Do not measure the shapes; with entity numbers, this needs no kernel"}};
}

std::vector<std::vector<ItemTarget>> given_targets(const Arguments& arguments, Session& session,
                                                   AnnotatedModel& model, const std::string& item) {
  if (arguments.has("--where")) {
    if (arguments.has("--on")) throw InputError{"give --on or --where, not both"};
    return matching_targets(session, model, arguments.get("--where"), item);
  }
  std::vector<std::vector<ItemTarget>> groups;
  for (const auto& piece : arguments.list("--on")) {
    for (const auto& word : split(piece, ' ')) {
      if (!word.empty()) groups.push_back(named_targets(session, model, {&word, 1}, item));
    }
  }
  if (groups.empty() && arguments.has("--on")) throw InputError{"--on names no shape"};
  return groups;
}

void set_given_values(const Arguments& arguments, GeneralFeature& feature) {
  set_text(arguments, "--type", feature.type);
  set_text(arguments, "--category", feature.category);
  set_text(arguments, "--name", feature.name.text);
  set_text(arguments, "--description", feature.description.text);
  std::vector<std::string> names;
  for (const auto& assignment : arguments.all("--param")) {
    reading_option("--param", assignment, [&] {
      auto parameter = parse_parameter(assignment);
      if (std::ranges::count(names, parameter.name) > 0) throw InputError{"that parameter is given twice"};
      names.push_back(parameter.name);
      set_parameter(feature, std::move(parameter));
    });
  }
  if (arguments.has("--elements")) feature.elements = arguments.list("--elements");
}

void place_and_measure(const Arguments& arguments, Session& session, AnnotatedModel& model,
                       GeneralFeature& feature, bool measure) {
  const auto origin = given_point(arguments, "--origin");
  const auto axis = given_direction(arguments, "--axis");
  const auto across = given_direction(arguments, "--ref-direction");
  // Measured first, so that what is typed is laid over real values and checked against them.
  if (measure) measure_or_notice(session, model, feature);
  if (!origin && !axis && !across) return;
  if (!feature.placement && !origin) {
    throw InputError{fmt::format("{} has no placement to turn: give --origin as well", feature.id)};
  }

  const auto before = feature.placement.value_or(AxisPlacement{});
  const auto new_axis = axis.value_or(before.axis);
  const bool across_was_typed = feature.placement && !feature.ref_direction_measured;
  const bool keeps_across = (!axis || across_was_typed) && !is_along(before.ref_direction, new_axis);
  feature.placement = make_placement(origin.value_or(before.origin), new_axis,
                                     across || !keeps_across ? across : before.ref_direction);
  if (origin) feature.origin_measured = false;
  if (axis) feature.axis_measured = false;
  if (across) feature.ref_direction_measured = false;
  // Measured directions depend on what is typed: a hole's axis points away from the chosen mouth.
  if (measure && (feature.axis_measured || feature.ref_direction_measured)) {
    measure_or_notice(session, model, feature);
  }
}

std::vector<FeatureRelationship> given_relationships(const Arguments& arguments, std::string_view option,
                                                     const std::string& id) {
  std::vector<FeatureRelationship> relationships;
  for (const auto& text : arguments.all(option)) {
    reading_option(option, text, [&] {
      const auto sides = split(text, '=');
      if (sides.size() != 2) throw InputError{"write the relation, = and a feature's id, as in mating=F2"};
      relationships.push_back({std::string{trim(sides[0])}, id, std::string{trim(sides[1])}});
    });
  }
  return relationships;
}

}  // namespace shapemark
