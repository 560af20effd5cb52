#include "model/structure/product_structure.hpp"

#include <catch2/catch.hpp>

#include "model/limits/limits.hpp"

namespace shapemark {
namespace {

using Catch::Contains;

/// Two axles of two wheels each.
ProductStructure toy_car() {
  return {{{.id = "CAR"}, {.id = "AXLE"}, {.id = "WHEEL", .name = "Wheel"}},
          {{"front", 0, 1, Transform{.shift = {100, 0, 0}}},
           {"re/ar", 0, 1, Transform{.x = {-1, 0, 0}, .y = {0, -1, 0}}},
           {"wheel", 1, 2, Transform{.shift = {0, 30, 0}}},
           {"wheel", 1, 2, Transform{.shift = {0, -30, 0}}}}};
}

ProductStructure nested_assembly(std::size_t levels, std::size_t copies) {
  std::vector<Instance> instances;
  for (std::size_t i = 0; i < levels * copies; ++i) instances.push_back({"", i / copies, i / copies + 1});
  return {std::vector<Item>(levels + 1), instances};
}

}  // namespace

TEST_CASE("occurrences come parents first, with their transforms composed", "[structure]") {
  const auto car = toy_car();
  const auto all = car.occurrences();
  REQUIRE(all.size() == 7);
  CHECK(to_string(car.path_of(all[3])) == "front/wheel~2");
  CHECK(all[3].transform.shift == Vector{100, -30, 0});
  CHECK(to_string(car.path_of(all[5])) == "re\\/ar/wheel");
  CHECK(all[5].transform.shift == Vector{0, -30, 0});
  CHECK(car.is_at(all[5], {"AXLE", {"wheel"}}));
  CHECK_FALSE(car.is_at(all[5], {"CAR", {"front", "wheel"}}));
}

TEST_CASE("a path is read whole, or from its tail where that is clear", "[structure]") {
  const auto car = toy_car();
  for (const auto& occurrence : car.occurrences()) {
    const auto path = car.path_of(occurrence);
    if (!path.empty()) CHECK(car.follow(car.parse_path(to_string(path))) == occurrence.instances);
  }
  CHECK(car.parse_path("CAR/front") == OccurrencePath{"CAR", {"front"}});
  CHECK_THROWS_WITH(car.parse_path("wheel"), Contains("front/wheel") && Contains("re\\/ar/wheel"));
  CHECK_THROWS_WITH(car.parse_path("fornt"), Contains("did you mean front?"));
  CHECK_THROWS_WITH(car.follow({"CAR", {"front", "tyre"}}), Contains("AXLE has no component tyre"));
  const ProductStructure chain{{{.id = "A"}, {.id = "B"}, {.id = "C"}}, {{"b", 0, 1}, {"c", 1, 2}}};
  CHECK(chain.parse_path("c") == OccurrencePath{"A", {"b", "c"}});
}

TEST_CASE("items get unique ids, and are found by id or name", "[structure]") {
  const ProductStructure namesakes{{{.id = "bolt"}, {.id = "bolt"}, {.id = "bolt~2"}, {.name = "nut"}}, {}};
  CHECK(namesakes.index_of("bolt~3") == 1);
  CHECK(namesakes.index_of("bolt~2") == 2);
  CHECK(namesakes.items()[3].id == "nut");
  CHECK(toy_car().index_of("Wheel") == 2);
  CHECK_THROWS_WITH(toy_car().index_of("AXEL"), Contains("did you mean AXLE?"));
}

TEST_CASE("cyclic, too deep and too large assemblies are refused", "[structure]") {
  const std::vector<Item> items{{.id = "TOP"}, {.id = "A"}, {.id = "B"}, {.id = "LEAF"}};
  CHECK_THROWS_WITH(ProductStructure(items, {{"", 0, 1}, {"", 1, 2}, {"", 2, 1}, {"", 2, 3}}),
                    Contains("A contains itself, through B") || Contains("B contains itself, through A"));
  CHECK_NOTHROW(nested_assembly(limits::hierarchy_depth, 1).occurrences());
  CHECK_THROWS_WITH(nested_assembly(limits::hierarchy_depth + 1, 1),
                    Contains("nested deeper than the limit"));
  CHECK_THROWS_WITH(nested_assembly(900, 10).occurrences(), Contains("more than the limit"));
}

}  // namespace shapemark
