#include <cmath>

#include <fmt/core.h>
#include <catch2/catch.hpp>

#include "model/ap214/annotated_file.hpp"
#include "model/ap214/type_colour.hpp"
#include "model/text/strings.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/random_annotations.hpp"

namespace shapemark::test {
namespace {

/// The lines that start with "=" of what DRAW prints, without the plugin, for a script.
std::vector<std::string> stock_draw(const Scratch& scratch, const std::string& script) {
  write_file(scratch / "script.tcl", "pload MODELING XDE OCAF\n" + script);
  std::vector<std::string> lines =
      split(run_program({"occt-draw", "-b", "-f", scratch / "script.tcl"}).out, '\n');
  std::erase_if(lines, [](const std::string& line) { return !line.starts_with('='); });
  return lines;
}

/// The name by which DRAW knows the colour of a type.
std::string colour_name(const Scratch& scratch, std::string_view type) {
  const auto [red, green, blue] = type_colour(type);
  const auto linear = [](double c) { return c <= 0.04045 ? c / 12.92 : std::pow((c + 0.055) / 1.055, 2.4); };
  return stock_draw(scratch,
                    fmt::format("XNewDoc D; box b 1 1 1; set l [XAddShape D b]; XSetColor D $l {} {} {} s\n"
                                "puts =[XGetShapeColor D $l s]\n",
                                linear(red), linear(green), linear(blue)))
      .at(0)
      .substr(1);
}

}  // namespace

TEST_CASE("stock DRAW shows the mirror on the right faces of a coloured part, among records of every kind",
          "[ap214]") {
  const Scratch scratch;
  const std::string schema = GENERATE("AP214IS", "AP242DIS");
  stock_draw(scratch, fmt::format("XNewDoc D; box b 40 30 10; explode b f; set l [XAddShape D b]\n"
                                  "XSetColor D $l 1 0 0 s; XSetColor D b_2 0 0 1 s; XSetColor D b_3 0 0 1 s\n"
                                  "param write.step.schema {}; WriteStep D {{{}}}\n",
                                  schema, scratch / "box.stp"));
  const step::Products products{part21::File::open(scratch / "box.stp")};
  step::Topology topology{products};
  const std::vector<part21::Id> faces = topology.entities(0, Target::Kind::face);

  Annotations records = random_annotations(1, products.structure(), {});
  records.properties[0].source = ExternalLibraryReference{"entry", "library", ""};
  for (const auto& [type, face] : {std::pair{"pocket", 0}, {"chamfer", 1}}) {
    GeneralFeature& feature = records.features.emplace_back();
    feature.id = feature.type = type;
    feature.item = products.structure().items()[0].id;
    feature.targets = {{Target::Kind::face, faces.at(face), 0}};
  }
  put_in_order(records);
  ap214::AnnotatedFile{products}.write(records, topology, true).save(scratch / "mirrored.stp");

  const auto shown = stock_draw(scratch, fmt::format(R"(ReadStep D {{{}}}; XGetOneShape s D
      foreach face [explode s f] {{
        set label [XFindSubShape D $face 0:1:1:1]
        puts [expr {{$label eq "" ? "=" : "=[XGetShapeColor D $label s] [string trim [XGetLayers D $label]]"}}]
      }})",
                                                     scratch / "mirrored.stp"));
  CHECK(shown == std::vector<std::string>{fmt::format("={} \"pocket\"", colour_name(scratch, "pocket")),
                                          fmt::format("={} \"chamfer\"", colour_name(scratch, "chamfer")),
                                          "=BLUE ", "=", "=", "="});
}

}  // namespace shapemark::test
