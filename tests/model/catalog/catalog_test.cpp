#include <future>
#include <set>

#include <catch2/catch.hpp>

#include "model/catalog/reader.hpp"
#include "model/catalog/writer.hpp"
#include "model/query/select.hpp"
#include "tests/support/files.hpp"
#include "tests/support/random_annotations.hpp"

namespace shapemark::catalog {
namespace {

using Catch::Contains;
using Paths = std::vector<std::string>;

ProductStructure two_plates() {
  return {{{.id = "ASM"}, {.id = "PLATE", .name = "Plate", .unit = "in", .has_geometry = true}},
          {{"left", 0, 1, Transform{.shift = {0.1, -0.0, 1e-9}}}, {"right", 0, 1}}};
}

Annotations random_records(unsigned seed) {
  const auto structure = two_plates();
  return test::RandomAnnotations{
      seed, structure, {{"PLATE", {{.step_id = 11}, {.step_id = 12}, {.step_id = 13}}}}}
      .make(4);
}

Annotations holes(const std::vector<std::pair<std::string, Quantity>>& kinds) {
  Annotations records;
  for (const auto& [type, diameter] : kinds) {
    records.features.push_back({.id = "F" + std::to_string(records.features.size() + 1),
                                .item = "PLATE",
                                .category = "machining feature",
                                .type = type,
                                .parameters = {{"diameter", {diameter}}}});
  }
  return records;
}

void store(Writer& writer, const std::string& path, const Annotations& records) {
  Entry entry{.path = path, .state = {.version = "1"}, .schema = "AP214"};
  describe_model(records, two_plates(), entry);
  writer.store({&entry, 1});
}

std::string in_quotes(const std::string& text, char mark = '"') {
  std::string quoted(1, mark);
  for (const char c : text) quoted += c == mark || c == '\\' ? std::string{'\\', c} : std::string(1, c);
  return quoted + mark;
}

/// Conditions made of what the records hold, so that many of them match.
void add_conditions(const Annotations& records, std::set<std::string>& conditions) {
  const auto compare = [&](const std::string& name, const Value& value) {
    const auto field = in_quotes(name);
    const auto* text = std::get_if<std::string>(&value.data);
    for (const auto& literal : {text ? in_quotes(*text) : to_string(Value{value.data}), in_quotes(value.name),
                                std::string{"900"}}) {
      for (const auto* sign : {" = ", " != ", " <= ", " > "})
        conditions.insert(std::string{field}.append(sign).append(literal));
    }
    conditions.insert("has " + field);
  };
  for (const auto& feature : records.features) {
    for (const auto& parameter : feature.parameters) compare(parameter.name, parameter.value);
    for (const auto& value : feature.values) compare(value.property, value.value);
    conditions.insert("name = " + in_quotes(feature.name.text) + " and type = " + in_quotes(feature.type));
  }
  for (const auto& item : records.items) {
    for (const auto& value : item.values) compare("item." + value.property, value.value);
    for (const auto& specific : item.classified_as) conditions.insert("item is " + in_quotes(specific.name));
  }
  for (const auto& link : records.item_classification_hierarchy)
    conditions.insert("item is " + in_quotes(link.super));
  for (const auto& each : records.classes)
    conditions.insert(
        {"class is " + in_quotes(each.id), "item.class is " + in_quotes(each.id) + " and d = m5"});
  for (const auto& link : records.relationships) conditions.insert("has " + in_quotes(link.relation_type));
}

bool matches(const query::Query& asked, const Annotations& records, bool of_items) {
  query::Survey ignored;
  const query::Options options{.survey = &ignored};
  return of_items ? !query::select_items(asked, records, two_plates(), options).empty()
                  : !query::select_features(asked, records, two_plates(), options).empty();
}

}  // namespace

TEST_CASE("a catalog gives back the records and the structure", "[catalog]") {
  const test::Scratch scratch;
  const auto records = random_records(GENERATE(1U, 2U, 3U));
  Writer writer{scratch / "a?b#c%d.db", "/parts", ""};
  store(writer, "a.stp", records);
  const auto model = Reader{scratch / "a?b#c%d.db"}.load("a.stp");
  CHECK(model.annotations == records);
  CHECK(model.structure.items().at(1).unit == "in");
  CHECK(model.structure.instances().at(0).place.transform().shift == Vector{0.1, 0, 1e-9});
}

TEST_CASE("the index never leaves out a file that matches", "[catalog]") {
  const test::Scratch scratch;
  Writer writer{scratch / "a.db", "/parts", ""};
  std::vector<Annotations> library;
  std::set<std::string> conditions{"d = M5",
                                   "D = 5",
                                   "d < M5",
                                   "d between 6 and 0.3 in",
                                   "id > 2",
                                   "name ~ \"*O*\"",
                                   "lost",
                                   "lost = false",
                                   "origin.z > 0",
                                   "item is assembly",
                                   "item = PLATE",
                                   "not has d",
                                   "item.name = Plate or d = 7",
                                   "compound"};
  for (unsigned seed = 0; seed < 6; ++seed) {
    store(writer, std::to_string(seed), library.emplace_back(random_records(seed)));
    add_conditions(library.back(), conditions);
  }
  Reader reader{scratch / "a.db"};
  std::size_t hits = 0;
  for (const auto& condition : conditions) {
    for (const bool of_items : {false, true}) {
      try {
        const auto asked = query::parse(condition);
        const auto paths = reader.paths_for(asked.root, of_items).value_or(reader.paths());
        for (std::size_t i = 0; i < library.size(); ++i) {
          if (!matches(asked, library[i], of_items)) continue;
          ++hits;
          if (std::ranges::count(paths, std::to_string(i)) == 0)
            FAIL_CHECK(condition << " misses file " << i);
        }
      } catch (const query::QueryError&) {
        continue;  // Not every value can be typed in a query.
      }
    }
  }
  CHECK(hits > 200);
}

TEST_CASE("the index leaves out files where no one feature meets all conditions", "[catalog]") {
  const test::Scratch scratch;
  Writer writer{scratch / "a.db", "/parts", ""};
  store(writer, "inch", holes({{"Through Hole", {0.25, "in"}}}));
  store(writer, "metric", holes({{"through hole", {6.35, "mm"}}}));
  store(writer, "crossed", holes({{"through hole", {8, "mm"}}, {"wide hole", {6.35, "mm"}}}));
  store(writer, "plain", {});
  Reader reader{scratch / "a.db"};
  const auto* text =
      GENERATE("type = \"through hole\" and diameter = 6.35", "type ~ \"thr*\" and diameter < 7 mm");
  CHECK(reader.paths_for(query::parse(text).root, false) == Paths{"inch", "metric"});
}

TEST_CASE("a reader keeps its moment while a refresh goes on", "[catalog]") {
  const test::Scratch scratch;
  Writer writer{scratch / "a.db", "/parts", ""};
  store(writer, "old", holes({{"hole", {1, "mm"}}}));
  std::optional<Reader> reader{std::in_place, scratch / "a.db"};
  auto refresh = std::async(std::launch::async, [&] {
    writer.remove(Paths{"old"});
    store(writer, "new", {});
  });
  CHECK(reader->load("old").annotations.features.size() == 1);
  reader.reset();
  refresh.get();
  CHECK(Reader{scratch / "a.db"}.paths() == Paths{"new"});
  CHECK(Database{scratch / "a.db", Database::Access::read}.integer("SELECT count(*) FROM parameters") == 0);
}

TEST_CASE("a reader makes no files, and never answers from a catalog that changes under it", "[catalog]") {
  const test::Scratch scratch;
  const auto files = [&] { return std::distance(std::filesystem::directory_iterator{scratch.path()}, {}); };
  {
    Writer writer{scratch / "a.db", "/parts", ""};
    store(writer, "a", {});
    Reader during{scratch / "a.db"};
    CHECK(during.paths() == Paths{"a"});
    CHECK(files() == 1);
  }
  Database{scratch / "a.db", Database::Access::write}.execute("PRAGMA journal_mode = WAL");
  Reader of_release{scratch / "a.db"};
  CHECK(of_release.paths() == Paths{"a"});
  CHECK(files() == 1);
  Writer writer{scratch / "a.db", "/parts", ""};
  store(writer, "b", random_records(1));
  CHECK_THROWS_WITH(of_release.paths(), Contains("refreshed while it was being read"));
  CHECK(Reader{scratch / "a.db"}.paths() == Paths{"a", "b"});
}

TEST_CASE("a catalog keeps toleranced sizes, candidates and the retired number", "[catalog]") {
  const test::Scratch scratch;
  Annotations records = holes({{"hole", {}}});
  records.features[0].parameters[0].value = {ValueRange{16, 16.018, "mm", 16, "H7"}};
  records.features[0].attachment = GeneralFeature::Attachment::ambiguous;
  records.features[0].candidates = {{.step_id = 11}, {.step_id = 12}};
  records.retired_feature_number = 22;
  Writer writer{scratch / "a.db", "/parts", ""};
  store(writer, "a", records);
  CHECK(Reader{scratch / "a.db"}.load("a").annotations == records);
  CHECK(Database{scratch / "a.db", Database::Access::read}.integer("SELECT value FROM parameters") == 16);
}

TEST_CASE("a catalog keeps the attributes of items", "[catalog]") {
  const test::Scratch scratch;
  const std::vector<GeneralParameter> attributes{{"material", {"Steel"}}};
  auto structure = two_plates();
  structure.read_attributes_with([&] { return ProductStructure::Attributes{{}, attributes}; });
  Entry entry{.path = "a"};
  describe_model({}, structure, entry);
  Writer{scratch / "a.db", "/parts", ""}.store({&entry, 1});
  CHECK(Reader{scratch / "a.db"}.load("a").structure.attributes(1) == attributes);
}

TEST_CASE("other settings make every file out of date", "[catalog]") {
  const test::Scratch scratch;
  Writer writer{scratch / "a.db", "/parts", ""};
  store(writer, "a", {});
  CHECK(Writer{scratch / "a.db", "/parts", ""}.files().at("a").version == "1");
  CHECK(Writer{scratch / "a.db", "/parts", "GBK"}.files().at("a").version.empty());
}

TEST_CASE("a newer catalog, or another program's file, is refused and left alone", "[catalog]") {
  const test::Scratch scratch;
  std::ignore = Writer{scratch / "newer.db", "/parts", ""}.files();
  Database{scratch / "newer.db", Database::Access::write}.execute("PRAGMA user_version = 2");
  Database{scratch / "other.db", Database::Access::write}.execute("CREATE TABLE orders (id)");
  test::write_file(scratch / "text.db", std::string(500, 'x'));
  const auto [name, cause] = GENERATE(table<std::string, std::string>(
      {{"newer.db", "version 2"}, {"other.db", "not a Shapemark catalog"}, {"text.db", "not a catalog"}}));
  const auto before = test::read_file(scratch / name);
  CHECK_THROWS_WITH(Reader{scratch / name}, Contains(cause));
  CHECK_THROWS_WITH(Writer(scratch / name, "/parts", ""), Contains(cause));
  CHECK(test::read_file(scratch / name) == before);
}

TEST_CASE("the frozen catalog of version 1 is read whole", "[catalog]") {
  const test::Scratch scratch;
  Database{scratch / "a.db", Database::Access::write}.execute(
      test::read_file(test::source_path("tests/model/catalog/version_1.sql")));
  Reader reader{scratch / "a.db"};
  CHECK(reader.errors().size() == 1);
  CHECK_FALSE(reader.paths_for(query::parse("diameter = 5.5 mm").root, false));
  REQUIRE(std::ranges::count(reader.paths(), "mount.stp") == 1);
  const auto model = reader.load("mount.stp");
  REQUIRE(model.annotations.features.size() == 1);
  CHECK(model.annotations.features[0].parameters ==
        std::vector<GeneralParameter>{{"diameter", {Quantity{5.5, "mm"}}}});
  CHECK(model.annotations.features[0].placement == AxisPlacement{.origin = {1, 2, 3}});
  CHECK(model.annotations.items.at(0).classified_as.size() > 0);
  CHECK(model.structure.occurrences().size() == model.structure.instances().size() + 1);
}

}  // namespace shapemark::catalog
