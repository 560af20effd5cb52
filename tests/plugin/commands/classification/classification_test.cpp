#include <catch2/catch.hpp>

#include "tests/support/samples.hpp"

namespace shapemark::test {
namespace {

using Catch::Contains;
using nlohmann::json;
using Strings = std::vector<std::string>;

const std::string screw_item = "SC-M5x16";

/// The message of a command that has to be refused, and to leave the file as it was.
std::string refusal(const ModelCopy& model, const std::string& verb, Strings words) {
  const std::string before = read_file(model.path);
  words.emplace_back("--in-place");
  const Outcome outcome = model.run(verb, words);
  CHECK(outcome.status == 2);
  CHECK(read_file(model.path) == before);
  return outcome.err;
}

std::string file_with(const ModelCopy& model, const std::string& name, const std::string& content) {
  write_file(model.scratch / name, content);
  return model.scratch / name;
}

std::string exported(const ModelCopy& model, const std::string& name) {
  cli_ok({"export", model.path, "-o", model.scratch / name});
  return read_file(model.scratch / name);
}

Strings variant_column(const json& rows, const std::string& kind, const std::string& key) {
  Strings values;
  for (const json& row : rows) {
    if (row["kind"] == kind) values.push_back(row[key]);
  }
  return values;
}

}  // namespace

TEST_CASE("a classified screw is found by its superclass and attribute", "[classification]") {
  const ModelCopy mount{"mount.stp"};
  mount.change("classify", {"--item", screw_item, "--class", "ISO1207", "--value", "d=M5", "--value", "l=16",
                            "--library", "screws"});
  const json found = mount.rows("query", {"--items", "class is SLOTTED and d = M5"});
  REQUIRE(column(found, "id") == Strings{screw_item});
  CHECK(found[0]["values"] ==
        json::parse(R"({"d": {"value": 5, "unit": "mm", "name": "M5"}, "l": {"value": 16, "unit": "mm"}})"));
  CHECK(column(mount.rows("classes"), "id") == Strings{"SLOTTED", "ISO1207"});
  CHECK_THAT(mount.run("classes", {"--language", "de"}).out,
             Contains("  ISO1207  Zylinderschrauben") && Contains("- l: 2..80 mm"));
  CHECK(column(mount.rows("check"), "rule") == Strings{"missing-value"});
  CHECK_THAT(refusal(mount, "classify", {"--item", screw_item, "--value", "d=M7"}),
             Contains("M7 is not allowed for attribute d of class ISO1207") &&
                 Contains("\n  allowed: M1.6, M2, M2.5, M3, M4, M5, M6, M8, M10"));
  const json removed =
      mount.change("classify", {"--item", screw_item, "--class", "ISO1207", "--remove"}).at(0);
  CHECK(removed["classes"].empty());
  CHECK(removed["values"].empty());
}

TEST_CASE("an annotated model serves as a library", "[classification]") {
  NEEDS_DRAW();
  const ModelCopy plate{"plate.stp"};
  plate.change("define", {"class", "PLATE", "--set", "attributes.thickness=2..20 mm"});
  const ModelCopy mount{"mount.stp"};
  const json row = mount
                       .change("classify", {"--item", "PL-100", "--class", "plate", "--value", "thickness=12",
                                            "--library", plate.path})
                       .at(0);
  CHECK(row["classes"] == json{"PLATE"});
  CHECK_THAT(refusal(mount, "classify", {"--item", "PL-100", "--class", "PLATES"}),
             Contains("did you mean PLATE"));
  CHECK_THAT(refusal(mount, "classify", {"--item", "PL-100", "--class", "PIN", "--library", "nails"}),
             Contains("shipped: fasteners, holes, pins, screws"));
}

TEST_CASE("a hole cannot join a class that does not allow its diameter", "[classification]") {
  const ModelCopy plate{"plate.stp"};
  const std::string face = plate.face("surface = cylinder");
  plate.tag({"--on", face, "--no-measure", "--param", "diameter=5.5"});
  plate.tag({"--on", face, "--no-measure", "--param", "diameter=7"});
  CHECK_THAT(refusal(plate, "classify", {"--features", "type = hole", "--class", "CLEARANCE-M5"}),
             Contains("F2: 7 mm is not allowed"));
  plate.change("classify",
               {"--features", "F1", "--class", "CLEARANCE-M5", "--role", "fixing", "--definitional", "yes"});
  const json found = plate.rows("query", {"class is CLEARANCE-HOLE and screw = M5"});
  CHECK(found.at(0)["memberships"] ==
        json::parse(R"([{"class": "CLEARANCE-M5", "definitional": true, "role": "fixing"}])"));
  CHECK_THAT(refusal(plate, "edit", {"F1", "--param", "diameter=7"}), Contains("allowed-value"));
}

TEST_CASE("an item is exactly one of part, tool and raw material", "[classification]") {
  const ModelCopy mount{"mount.stp"};
  const auto classified = [&](Strings words) {
    words.insert(words.end(), {"--item", "MOUNT"});
    return mount.change("classify", words).at(0)["classified_as"];
  };
  CHECK(classified({"--as", "Tool", "--as", "safety"}) == json{"tool", "assembly", "safety"});
  CHECK(column(mount.rows("query", {"--items", "item is safety"}), "id") == Strings{"MOUNT"});
  CHECK(classified({"--as", "tool", "--remove"}) == json{"part", "assembly", "safety"});
  CHECK_THAT(refusal(mount, "classify", {"--item", "MOUNT", "--as", "tool", "--as", "part"}),
             Contains("one-item-kind"));
  CHECK_THAT(refusal(mount, "classify", {"--item", "MOUNT", "--as", "part", "--remove"}),
             Contains("exactly one"));
  CHECK_THAT(refusal(mount, "classify", {"--item", "MOUNT", "--as", "assembly", "--remove"}),
             Contains("has components"));
}

TEST_CASE("the shipped assembly has variants, and is what its JSON makes", "[classification]") {
  const ModelCopy kits{"mount_variants.stp"};
  const json outdoor = kits.rows("variant", {"--product-class", "MOUNT", "--choose", "OUTDOOR"});
  CHECK(variant_column(outdoor, "specification", "id") == Strings{"OUTDOOR", "BASE", "ZINC", "FOUR-SCREWS"});
  CHECK(variant_column(outdoor, "occurrence", "occurrence").size() == 6);
  CHECK(variant_column(kits.rows("variant", {"--choose", "BARE"}), "occurrence", "occurrence") ==
        Strings{"plate:1", "screw:1", "screw:4"});
  CHECK(column(kits.rows("query", {"--world", "--choose", "GLUED,BARE"}), "occurrence") ==
        Strings{"plate:1"});
  CHECK(kits.run("variant", {"--choose", "OUTDOOR"}).status == 0);
  CHECK(kits.run("variant", {"--choose", "OUTDOOR,GLUED"}).status == 1);
  CHECK(kits.run("variant", {"--choose", "INDOOR"}).status == 2);

  const ModelCopy mount{"mount.stp"};
  mount.change("apply", {source_path("data/models/mount_variants.json")});
  CHECK(exported(mount, "made.json") == exported(kits, "shipped.json"));
}

TEST_CASE("every kind of record can be defined, changed and removed", "[classification]") {
  const ModelCopy mount{"mount.stp"};
  const std::string before = exported(mount, "before.json");
  const std::vector<Strings> records{
      {"system", "S"},
      {"property", "p", "--set", "name=size", "--set", "allowed_units=mm,in"},
      {"property", "q", "--set", "name=part of size"},
      {"property-relationship", "--set", "relation_type=decomposition", "--set", "relating=p", "--set",
       "related=q"},
      {"class", "C", "--set", "system=S", "--set", "attributes.d.property=p", "--set",
       "attributes.d.allowed_values.M1.6=1.6 mm"},
      {"item-hierarchy", "--set", "super=safety", "--set", "sub=brakes"},
      {"category", "FIX", "--set", "description=fixing", "--set", "exclusive=yes"},
      {"specification", "FIX/GLUED"},
      {"expression", "E", "--set", "operation=not", "--set", "operands=GLUED"},
      {"inclusion", "I", "--set", "if_condition=E", "--set", "included=GLUED"},
      {"product-class", "K", "--set", "categories.FIX=mandatory", "--set", "associations.E=part usage",
       "--set", "inclusions=I"},
      {"configuration", "--set", "occurrence=screw:1", "--set", "condition=E"}};
  for (const Strings& words : records) {
    INFO(words[0]);
    CHECK(column(mount.change("define", words), "status") == Strings{"added"});
    CHECK_FALSE(mount.rows("records", {words[0]}).empty());
  }
  mount.change("define",
               {"specification", "GLUED", "--set", "name=glued", "--set", "name_translations.de=geklebt"});
  CHECK(column(mount.rows("records", {"specifications", "--language", "deu"}), "name") == Strings{"geklebt"});
  CHECK_THAT(mount.run("records", {"product-class"}).out,
             Contains("FIX (mandatory)") && Contains("E (part usage)"));
  CHECK_THAT(refusal(mount, "define", {"system", "S", "--remove"}),
             Contains("class C: it refers to system S"));
  CHECK_THAT(refusal(mount, "define", {"system", "S", "--set", "descripton=x"}),
             Contains("did you mean description"));
  for (auto words = records.rbegin(); words != records.rend(); ++words) {
    Strings removal = *words;
    removal.emplace_back("--remove");
    CHECK(column(mount.change("define", removal), "status") == Strings{"removed"});
  }
  CHECK(exported(mount, "after.json") == before);
}

TEST_CASE("apply measures new features as tag does", "[classification]") {
  const ModelCopy tagged{"plate.stp"};
  tagged.tag({"--where", "diameter = 16", "--param", "fit=H7", "--axis", "z"});
  tagged.tag({"--on", "Face1"});
  tagged.tag({"--elements", "F1,F2"});
  const ModelCopy applied{"plate.stp"};
  applied.change("apply", {file_with(applied, "tags.json", R"([
    {"id": "F3", "type": "hole", "category": "machining feature", "elements": ["F1", "F2"]},
    {"id": "F1", "type": "hole", "category": "machining feature", "where": "diameter = 16", "parameters": {"fit": "H7"},
     "placement": {"axis": [0, 0, 1]}},
    {"id": "F2", "type": "hole", "category": "machining feature", "targets": ["Face1"]}])")});
  CHECK(applied.rows("query") == tagged.rows("query"));

  for (const char* name : {"export.json", "export.csv"}) {
    const ModelCopy fresh{"plate.stp"};
    fresh.change("apply", {file_with(fresh, name, exported(tagged, name))});
    CHECK(fresh.rows("query") == tagged.rows("query"));
  }
}

TEST_CASE("a table edited in a spreadsheet changes only those cells", "[classification]") {
  const ModelCopy kits{"mount_variants.stp"};
  json expected = json::parse(exported(kits, "before.json"));
  std::string csv = exported(kits, "table.csv");
  const std::string untouched = read_file(kits.path);
  CHECK(kits.change("apply", {kits.scratch / "table.csv"}).empty());
  CHECK(read_file(kits.path) == untouched);

  csv.replace(csv.find("through hole"), std::string_view{"through hole"}.size(), "bore");
  csv.replace(csv.rfind(",M5,"), 4, ",M6,");
  CHECK(column(kits.change("apply", {file_with(kits, "table.csv", csv)}), "subject") ==
        Strings{"F2", "item " + screw_item});
  expected["features"][1]["type"] = "bore";
  expected["items"].back()["property_values"][2]["value"].update({{"value", 6}, {"name", "M6"}});
  CHECK(json::parse(exported(kits, "after.json")) == expected);
}

TEST_CASE("apply is all or nothing, and names the row of each fault", "[classification]") {
  const ModelCopy plate{"plate.stp"};
  const std::string table = file_with(plate, "holes.csv",
                                      "id,type,category,targets,diameter,class,elements\n"
                                      "A,hole,c,Face1,5.5,CLEARANCE-M5\n"
                                      "B,hole,c,Face1,7,CLEARANCE-M5\n"
                                      "C,hole,c,#1\n"
                                      "D,,c,Face1\n"
                                      "A,hole,c,Face1\n"
                                      "E,hole,c\n"
                                      "F,hole,c,Face1,,NONE\n"
                                      "G,pair,c,,,,A;C\n");
  const std::string message = refusal(plate, "apply", {table, "--no-measure"});
  for (const char* fault :
       {"row 3: B: 7 mm is not allowed", "row 4: ", "row 5: D: it has no type",
        "row 6: the id A is in row 2 too", "row 7: there is no feature E", "row 8: there is no class NONE"}) {
    CHECK_THAT(message, Contains(std::string{"holes.csv, "} + fault));
  }
  CHECK_THAT(message, !Contains("row 2: ") && !Contains("row 9"));
}

TEST_CASE("apply removes features, and refuses rows in world coordinates", "[classification]") {
  const ModelCopy kits{"mount_variants.stp"};
  CHECK_THAT(
      refusal(kits, "apply", {file_with(kits, "world.json", kits.rows("query", {"--world", "F2"}).dump())}),
      Contains("--world"));
  CHECK(kits.change("apply", {file_with(kits, "items.json",
                                        kits.rows("query", {"--items", "class is SLOTTED"}).dump())})
            .empty());
  kits.change("apply", {file_with(kits, "remove.csv", "id,remove\nF1,yes\nF2,\n")});
  CHECK(column(kits.rows("query"), "id") == Strings{"F2"});
}

TEST_CASE("in DRAW, apply is one undo step and a document serves as a library", "[classification]") {
  NEEDS_DRAW();
  const ModelCopy mount{"mount.stp"};
  const std::string script =
      file_with(mount, "classify.tcl",
                "set model {" + mount.path + "}\nset records {" +
                    source_path("data/models/mount_variants.json").string() + "}\n" + R"(
    shapemark open D $model
    shapemark open E $model
    shapemark apply D $records
    shapemark classify E --item SC-M5x16 --class ISO1207 --value d=M6 --library D
    puts "found [dict get [lindex [shapemark query E --items {class is SLOTTED and d = M6}] 0] id]"
    puts "refused [catch {shapemark classify E --item SC-M5x16 --value d=M7}]"
    puts "rows [llength [shapemark variant D --choose GLUED,BARE]]"
    Undo D
    puts "left [llength [shapemark classes D]] [llength [shapemark query D]]"
  )");
  CHECK_THAT(cli_ok({"draw", script}).out, Contains("found SC-M5x16") && Contains("refused 1") &&
                                               Contains("rows 3") && Contains("left 0 0"));
}

TEST_CASE("the reference example, exported and applied to its bare geometry, reads back equal",
          "[classification]") {
  NEEDS_SHARED();
  const ModelCopy example{shared_path("step/example.stp")};
  const std::string records = exported(example, "example.json");
  cli_ok({"strip", example.path, "--in-place"});
  REQUIRE(example.rows("classes").empty());
  const std::string bare = file_with(example, "bare.stp", read_file(example.path));
  example.change("apply", {example.scratch / "example.json"});
  CHECK(exported(example, "again.json") == records);
  CHECK(schema_violations(example.path, bare).empty());
}

}  // namespace shapemark::test
