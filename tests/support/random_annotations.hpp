#pragma once

#include <random>
#include <string>
#include <vector>

#include <shapemark/annotations.hpp>

#include "model/records/order.hpp"
#include "model/structure/product_structure.hpp"

namespace shapemark::test {

/// The shapes of one item that features may lie on.
struct ItemShapes {
  std::string item;
  std::vector<Target> targets;
};

/// Makes record sets of every kind that break no rule, full of awkward text. One seed gives one set with
/// any standard library.
class RandomAnnotations {
 public:
  RandomAnnotations(unsigned seed, const ProductStructure& structure, std::vector<ItemShapes> shapes)
      : engine_{seed}, structure_{structure}, shapes_{std::move(shapes)} {}

  Annotations make(std::size_t features) {
    add_properties();
    add_classes();
    add_items();
    for (std::size_t i = 0; i < features && !shapes_.empty(); ++i) add_feature();
    add_specifications();
    add_product_class("FAMILY");
    if (chance()) add_product_class(id("PC", 2));
    put_in_order(made_);
    return std::move(made_);
  }

  std::string words() {
    static const std::vector<std::string> awkward{"plain",
                                                  "Bohrung Ø6 孔 it's",
                                                  "back\\slash \\X2\\00FC\\X0\\",
                                                  "</script><img onerror=x>",
                                                  "=1+1",
                                                  "[exit]",
                                                  "$x {a b",
                                                  "a;b,c #12=(*/ /*",
                                                  "\"quoted\"",
                                                  "😀",
                                                  "two\nlines\tand a tab",
                                                  " padded ",
                                                  "6 mm",
                                                  "007",
                                                  "4.8",
                                                  "-5",
                                                  "'",
                                                  "@home",
                                                  "[1; 2]",
                                                  "TRUE"};
    return pick(awkward);
  }

  Value value(int depth = 0) {
    static const std::vector<std::string> units{"mm", "mm", "in", "deg", "rad", "",     "mm^2",   "N*m",
                                                "kg", "um", "s",  "MPa", "ft",  "degC", "kg/m^3", "1/min"};
    const std::string& unit = pick(units);
    const double low = number();
    switch (below(depth < 2 ? 7 : 6)) {
      case 0:
      case 1:
        return {words()};
      case 2:
        return {ValueLimit{chance() ? ValueLimit::Side::minimum : ValueLimit::Side::maximum, {low, unit}}};
      case 3:
        return {ValueRange{low, low + 1.5, unit}};
      case 6:
        return {chance() ? ValueList{{value(depth + 1)}} : ValueList{{value(depth + 1), value(depth + 1)}}};
      default:
        return {Quantity{low, unit}};
    }
  }

  /// A value that may have a name, significant digits, a qualifier and a determination.
  Value detailed_value() {
    Value made = value();
    made.name = maybe_words();
    if (std::holds_alternative<Quantity>(made.data) && chance()) made.significant_digits = 3;
    if (below(3) == 0) made.qualifier = chance() ? "nominal" : "typical";
    if (below(3) == 0) made.determination = chance() ? "measured" : words();
    return made;
  }

 private:
  std::size_t below(std::size_t count) { return engine_() % count; }
  bool chance() { return below(2) == 0; }
  template <class Element>
  const Element& pick(const std::vector<Element>& elements) {
    return elements[below(elements.size())];
  }
  double number() {
    const double whole = static_cast<double>(below(2000)) - 200;
    return chance() ? whole : whole / (chance() ? 8 : 7);
  }
  std::string maybe_words() { return chance() ? words() : ""; }
  std::optional<bool> maybe_flag() { return chance() ? std::optional{chance()} : std::nullopt; }
  std::string id(const std::string& prefix, std::size_t serial) {
    return prefix + std::to_string(serial) + (below(4) == 0 ? " Ø'孔" : "");
  }

  Text text(bool required = false) {
    Text made{required ? words() : maybe_words()};
    if (made.text.empty() || below(3) != 0) return made;
    made.language = chance() ? "eng" : "eng-GB";
    if (chance()) made.translations["ger-DE"] = words();
    if (chance()) made.translations["jpn"] = words();
    return made;
  }

  // Classes define their attributes by P1 to P3, so members may have any value of the other two.
  void add_properties() {
    for (std::size_t i = 1; i <= 5; ++i) {
      Property property{id("P", i), "property " + std::to_string(i) + maybe_words(), text(), maybe_words()};
      if (i == 1 && chance()) property.allowed_units = {"in", "mm"};
      if (below(3) == 0) property.source = ExternalLibraryReference{words(), words(), text()};
      made_.properties.push_back(property);
    }
    const auto& all = made_.properties;
    made_.property_relationships.push_back({"decomposition", all[4].id, all[3].id, text()});
    if (chance()) made_.property_relationships.push_back({"peer", all[0].id, all[1].id, text()});
  }

  void add_classes() {
    made_.systems = {{id("S", 1), text()}, {id("S", 2), text()}};
    const Value m5{Quantity{5, "mm"}, "M5"};
    for (std::size_t i = 0; i < 4; ++i) {
      GeneralClassification made{id("C", i), text(), maybe_words(), chance() ? pick(made_.systems).id : ""};
      if (below(3) == 0) {
        made.source = PlibClassReference{words(), words(), words()};
        made.version.clear();
      } else if (chance()) {
        made.source = ExternalLibraryReference{words(), words(), text()};
      }
      if (i > 0) made.superclasses.push_back(made_.classes[below(i)].id);
      if (i == 3) made.superclasses.push_back(made_.classes[0].id);
      const auto& properties = made_.properties;
      if (i == 0) {
        made.attributes = {{"d", text(), text(), properties[0].id, {m5, {ValueRange{6, 10, "mm"}}}},
                           {"a b", text(), text(), properties[1].id, {detailed_value()}},
                           {"any", text(), text(), properties[2].id, {}}};
      } else if (chance()) {
        made.attributes = {{"d", text(), text(), properties[0].id, {m5}}};
      }
      made_.classes.push_back(made);
    }
  }

  template <class Member>
  void classify(Member& member) {
    if (chance()) {
      member.classes.push_back({pick(made_.classes).id, maybe_flag(), maybe_words()});
      member.values.push_back({made_.properties[0].id, {Quantity{5, "mm"}, "M5"}, maybe_flag()});
    }
    if (chance()) member.values.push_back({made_.properties[3].id, detailed_value(), maybe_flag()});
  }

  void add_items() {
    static const std::vector<std::string> kinds{"part", "part", "tool", "raw material"};
    for (std::size_t i = 0; i < structure_.items().size(); ++i) {
      const Item& item = structure_.items()[i];
      ItemAnnotation made{item.id};
      if (!item.name.empty() && below(3) == 0) {
        made.name = Text{item.name};
        made.name.language = "eng";
        made.name.translations["ger"] = words();
      }
      made.classified_as.push_back({pick(kinds)});
      if (!structure_.components(i).empty()) made.classified_as.push_back({"assembly"});
      if (i == 0 || chance()) made.classified_as.push_back({"safety", text()});
      if (i == 0) made.classified_as.push_back({"Ø it's critical", text()});
      classify(made);
      made_.items.push_back(made);
    }
    if (made_.items.empty() || chance()) return;
    made_.item_classification_hierarchy.push_back({"safety", "Ø it's critical", maybe_words()});
  }

  /// An occurrence below a root, of the item or, if that is empty, of any. Empty if there is none.
  OccurrencePath occurrence_of(const std::string& item) {
    std::vector<OccurrencePath> paths;
    for (const Occurrence& occurrence : structure_.occurrences()) {
      const bool fits = item.empty() || structure_.items()[occurrence.item].id == item;
      if (fits && !occurrence.instances.empty()) paths.push_back(structure_.path_of(occurrence));
    }
    return paths.empty() ? OccurrencePath{} : pick(paths);
  }

  void place(GeneralFeature& feature) {
    const auto coordinate = [&] { return static_cast<double>(below(800)) / 8 - 50; };
    feature.placement = AxisPlacement{{coordinate(), coordinate(), coordinate()}};
    if (chance()) feature.placement->axis = {0, 0.6, -0.8};
    feature.origin_measured = chance();
    feature.axis_measured = chance();
    feature.ref_direction_measured = chance();
  }

  void add_feature() {
    const ItemShapes& shapes = pick(shapes_);
    GeneralFeature made{id("F", made_.features.size() + 1), text(), text(), shapes.item};
    if (below(4) == 0) made.occurrence = occurrence_of(shapes.item);
    made.category = chance() ? "design feature" : words();
    made.type = chance() ? "through hole" : words();
    for (const char* name : {"depth", "count", "Ø it's", "type"}) {
      if (below(3) == 0) made.parameters.push_back({name, value()});
    }
    if (chance()) made.parameters.push_back({"diameter", {Quantity{number(), "mm"}}, true});
    if (chance()) place(made);
    made.recognized = below(4) == 0;
    if (shapes.targets.empty() || below(8) == 0) {
      made.attachment = chance() ? GeneralFeature::Attachment::lost : GeneralFeature::Attachment::ambiguous;
    } else {
      for (std::size_t i = below(3); i < 3; ++i) made.targets.push_back(pick(shapes.targets));
    }
    if (below(3) == 0) {
      for (const GeneralFeature& other : made_.features) {
        if (other.item == made.item && made.elements.size() < 3) made.elements.push_back(other.id);
      }
      if (made.elements.size() < 2) made.elements.clear();
    }
    classify(made);
    if (!made_.features.empty() && below(3) == 0) {
      made_.relationships.push_back(
          {chance() ? "mating" : words(), made.id, pick(made_.features).id, text()});
    }
    made_.features.push_back(made);
  }

  void add_specifications() {
    made_.specification_categories = {{"FIN", text(true), true, {"HW"}},
                                      {"FIX", text(true), chance(), {"HW"}},
                                      {"HW", text(true), false, {}}};
    made_.specifications = {{"A", "FIN", text(), text(), maybe_words()},
                            {"B Ø", "FIN", text(), text(), maybe_words()},
                            {"A", "FIX", text(), text(), maybe_words()},
                            {"PACK", "HW", text(), text(), maybe_words(), true}};
    const std::vector<Condition> plain{{"A", "FIN"}, {"B Ø", "FIN"}, {"A", "FIX"}};
    made_.expressions = {{"E1", text(), "and", {plain[0], plain[2]}},
                         {"E2", text(), chance() ? "oneof" : "or", plain},
                         {"E3", text(), "not", {{"E2"}}}};
    made_.inclusions = {{"I1", text(), {"PACK", "HW"}, {"E1"}}, {"I2", text(), {"E3"}, plain[1]}};
  }

  void add_product_class(const std::string& name) {
    ProductClass made{name, text(), text(), maybe_words(), maybe_words()};
    made.categories = {{"FIN", chance()}, {"HW", false}};
    made.associations = {{{"A", "FIN"}, "replaceable standard", text()},
                         {{"B Ø", "FIN"}, "option", text()},
                         {{"PACK", "HW"}, "option", text()},
                         {{"E3"}, "part usage", text()}};
    made.inclusions = {"I1"};
    if (chance()) made.inclusions.emplace_back("I2");
    made_.product_classes.push_back(made);
    for (const Condition& condition : {Condition{"E3"}, Condition{"B Ø", "FIN"}}) {
      const OccurrencePath path = occurrence_of("");
      if (!path.empty())
        made_.configurations.push_back({path, name, condition, chance() ? "local" : "inherited"});
    }
  }

  std::mt19937 engine_;
  const ProductStructure& structure_;
  std::vector<ItemShapes> shapes_;
  Annotations made_;
};

/// A record set in canonical order, over the items and occurrences of `structure` and the given shapes.
inline Annotations random_annotations(unsigned seed, const ProductStructure& structure,
                                      std::vector<ItemShapes> shapes, std::size_t features = 8) {
  return RandomAnnotations{seed, structure, std::move(shapes)}.make(features);
}

}  // namespace shapemark::test
