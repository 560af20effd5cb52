#include <catch2/catch.hpp>

#include "tests/geometry/recognize/found.hpp"

namespace shapemark::test {
namespace {

/// The shape with its z axis along x, its x axis along y and its y axis along z.
TopoDS_Shape laid_along_x(const TopoDS_Shape& shape) {
  gp_Trsf turn;
  turn.SetRotation({gp_Pnt{}, gp_Dir{1, 1, 1}}, 2 * M_PI / 3);
  return transformed(shape, turn);
}

TopoDS_Shape round_bar() {
  return cylinder({0, 0, 0}, {0, 0, 1}, 20, 60);
}
const char* const round_bar_diameter = "outer diameter: diameter 20, length 60";

}  // namespace

TEST_CASE("a keyseat may be cut with an end mill, a Woodruff cutter or a side and face cutter",
          "[recognize]") {
  const auto milled = transformed(swept(obround(20, -3, 20, 6), 11, 4), [] {
    gp_Trsf turn;
    turn.SetRotation(gp::OY(), -M_PI_2);
    return turn;
  }());
  check_features(cut(round_bar(), milled),
                 {round_bar_diameter, "pocket: obround, length 20, width 6, depth 3"}, false);
  CHECK_THAT(features_of(cut(round_bar(), cylinder({-2, 13, 30}, {1, 0, 0}, 16, 4))).back(),
             Catch::Matches(R"(pocket \(\d\): general, length 14\.8\d*, width 4, depth 5)"));
  const auto run_out = fuse(cylinder({-3, 27, 30}, {1, 0, 0}, 40, 6), box({-3, 7, 30}, {6, 10, 31}));
  check_features(cut(round_bar(), run_out),
                 {"blind slot: general, length 40.536, width 6, depth 3", round_bar_diameter}, false);
}

TEST_CASE("slots and steps in round stock do not depend on how it is turned", "[recognize]") {
  check_features(cut(round_bar(), swept({{6, 0}, {12, -4}, {12, 4}}, 61, 62)),
                 {round_bar_diameter, "through slot: triangular, length 60, width 4.923, depth 3.692"},
                 false);
  const auto across = laid_along_x(swept({{-3, 60}, {0, 52}, {3, 60}}, 15, 30));
  check_features(cut(revolved({{0, 0}, {12, 0}, {9, 60}, {0, 60}}), across),
                 {"taper: diameter 24, small diameter 18, length 60, angle 5.725",
                  "through slot: triangular, length 18.8, width 6, depth 8"},
                 false);
}

TEST_CASE("a flat cone is a taper, not a chamfer", "[recognize]") {
  check_features(revolved({{0, 0}, {50, 0}, {42, 10}, {0, 10}}),
                 {"taper: diameter 100, small diameter 84, length 10, angle 77.32"});
}

TEST_CASE("the inner walls of pockets in a wheel are no diameter", "[recognize]") {
  const auto ring = cut(cylinder({0, 0, 6}, {0, 0, 1}, 80, 4), cylinder({0, 0, 6}, {0, 0, 1}, 40, 4));
  const auto sectors = cut(cut(ring, box({-50, -3, 0}, {100, 6, 20})), box({-3, -50, 0}, {6, 100, 20}));
  Lines expected(4, "pocket: general, length 36.887, width 36.887, depth 4");
  expected.insert(expected.begin(), "outer diameter: diameter 100, length 10");
  check_features(cut(cylinder({0, 0, 0}, {0, 0, 1}, 100, 10), sectors), expected, false);
}

TEST_CASE("a cross recess in a domed head is one pocket", "[recognize]") {
  const auto screw = revolved({{0, -12}, {2, -12}, {2, 0}, {4, 0}, {4, 1.5}, {2.1, 2.6, true}, {0, 3}});
  const auto cross = fuse(box({-3, -0.4, -1}, {6, 0.8, 6}), box({-0.4, -3, -1}, {0.8, 6, 6}));
  const auto bit = cut(cross, cut(cross, revolved({{0, 0.3}, {0.7, 0.5}, {2.4, 4}, {0, 4}})));
  const Lines found = features_of(cut(screw, bit));
  REQUIRE(found.size() == 3);
  CHECK_THAT(found.back(), Catch::StartsWith("pocket"));
}

TEST_CASE("lettering and keys on a shaft leave its diameter whole", "[recognize]") {
  const Sketch l{{-4, 10}, {0, 10}, {0, 11}, {-3, 11}, {-3, 18}, {-4, 18}};
  const Sketch t{{0, 20}, {1, 20}, {1, 27}, {4, 27}, {4, 28}, {-3, 28}, {-3, 27}, {0, 27}};
  const auto letters = laid_along_x(fuse(swept(l, 12, 6), swept(t, 12, 6)));
  const auto between = [&](double inner, double outer) {
    const auto skin =
        cut(cylinder({0, 0, 0}, {0, 0, 1}, outer, 60), cylinder({0, 0, 0}, {0, 0, 1}, inner, 60));
    return cut(letters, cut(letters, skin));
  };
  check_features(cut(round_bar(), between(19, 21)), {"engraving: depth 0.5", round_bar_diameter}, false);
  check_features(fuse(round_bar(), between(19, 21)), {"engraving: height 0.5", round_bar_diameter}, false);
  check_features(fuse(round_bar(), box({-3, 8, 20}, {6, 5, 12})),
                 {"boss: rectangular, length 12, width 6, height 3", round_bar_diameter}, false);
}

TEST_CASE("a T slot may have a closed end", "[recognize]") {
  const auto table = box({0, -20, 0}, {80, 40, 20});
  const auto tee = fuse(swept(obround(-20, -4, 70, 8), 20, 4), swept(obround(-20, -8, 74, 16), 16, 6));
  check_features(cut(table, tee),
                 {"blind slot: t, length 54, width 8, depth 10, neck depth 4, head width 16, head depth 6"});
  check_features(cut(table, fuse(box({0, -4, 16}, {50, 8, 4}), box({0, -8, 10}, {50, 16, 6}))),
                 {"blind slot: t, length 50, width 8, depth 10, neck depth 4, head width 16, head depth 6"});
}

TEST_CASE("a slot may have sloping sides", "[recognize]") {
  const auto slotted = [](double floor) {
    return cut(box({-20, -25, 0}, {40, 25, 100}),
               swept({{6, 0}, {floor, -8}, {-floor, -8}, {-6, 0}}, 100, 100));
  };
  check_features(slotted(2), {"through slot (3): general, length 100, width 12, depth 8"});
  check_features(slotted(5.5), {"through slot (3): rectangular, length 100, width 12, depth 8, draft 3.576"});
}

TEST_CASE("a window may slant, and break the floor and a wall of a pocket", "[recognize]") {
  const auto stock = cut(box({0, 0, 0}, {100, 60, 30}), swept(rectangle(10, 10, 80, 30), 30, 8));
  const auto window =
      lofted({{40, 25}, {60, 25}, {57, 45}, {43, 45}}, 30, {{40, 5}, {60, 5}, {57, 25}, {43, 25}}, 0);
  const Lines found = features_of(cut(stock, window));
  CAPTURE(found);
  REQUIRE(found.size() == 2);
  CHECK_THAT(found[0], Catch::StartsWith("passage"));
  CHECK_THAT(found[1], Catch::EndsWith("length 80, width 30, depth 8"));
}

TEST_CASE("the reliefs in the corners of a window are part of it", "[recognize]") {
  auto part = milled_plate(rectangle(10, 8, 20, 14), 10);
  for (const SketchPoint& corner : rectangle(10, 8, 20, 14))
    part = cut(part, cylinder({corner.x, corner.y, 0}, {0, 0, 1}, 3, 10));
  check_features(part, {"passage: rectangular, length 20, width 14, depth 10"});
}

TEST_CASE("a cut-out may cross a bend", "[recognize]") {
  const auto angle = swept(bent_section({{40, 90}, {30}}, 2, 2), 50, 50);
  check_features(
      cut(angle, box({25, -1, 20}, {25, 11, 10})),
      {"bend: radius 2, angle 90, length 50, thickness 2", "passage: general, length 19, width 10, depth 2"},
      false);
}

TEST_CASE("a boss may have a slanting top, stand at an edge or lean on a wall", "[recognize]") {
  const auto base = box({0, 0, 0}, {100, 60, 10});
  check_features(fuse(base, laid_along_x(swept({{20, 10}, {40, 10}, {40, 16}, {20, 22}}, 50, 15))),
                 {"boss (5): rectangular, length 20, width 15, height 12"});
  check_features(fuse(base, lofted(rectangle(0, 0, 8, 10), 22, rectangle(0, 0, 12, 10), 10)),
                 {"boss (3): rectangular, length 12, width 10, height 12"});
  check_features(fuse(base, cylinder({50, 0, 0}, {0, 0, 1}, 16, 18)),
                 {"boss: circular, diameter 16, height 8"}, false);
  const auto angle = fuse(base, box({0, 50, 10}, {100, 10, 50}));
  check_features(fuse(angle, swept({{40, 50}, {40, 35}, {50, 25, true}, {60, 35}, {60, 50}}, 14, 4)),
                 {"boss (4): general, length 25, width 20, height 4"});
}

TEST_CASE("a boss is still one when a step undermines it", "[recognize]") {
  const auto stacked = fuse(box({0, 0, 0}, {100, 60, 20}), box({30, 15, 20}, {40, 30, 15}));
  check_features(cut(stacked, box({0, 0, 12}, {40, 60, 8})),
                 {"boss: rectangular, length 40, width 30, height 15",
                  "through step: rectangular, length 60, width 40, depth 8"});
}

TEST_CASE("the corner between a disc and a blade is no pocket", "[recognize]") {
  const auto part = fuse(cylinder({0, 0, 0}, {1, 0, 0}, 36, 10), box({-40, -30, -1.5}, {40, 60, 3}));
  for (const std::string& feature : features_of(part)) CHECK_THAT(feature, !Catch::StartsWith("pocket"));
  CHECK(form_name(part) == "other");
}

TEST_CASE("a rib may run out to the side of the part", "[recognize]") {
  check_features(fuse(box({0, 0, 0}, {80, 60, 6}),
                      laid_along_x(swept({{28, 6}, {32, 6}, {32, 16}, {30, 18, true}, {28, 16}}, 80, 80))),
                 {"rib (3): thickness 4, height 12, length 80"});
}

TEST_CASE("a web between a hub and its flange is a rib", "[recognize]") {
  const auto flanged = revolved({{0, 0}, {50, 0}, {50, 6}, {24, 6}, {12, 20}, {12, 50}, {0, 50}});
  const auto web = laid_along_x(swept({{5, 5}, {46, 5}, {46, 8}, {5, 48}}, 2, 4));
  const Lines found = features_of(fuse(flanged, web));
  CAPTURE(found);
  CHECK(std::ranges::count_if(
            found, [](const std::string& line) { return line.starts_with("rib (4): thickness 4,"); }) == 1);
}

TEST_CASE("the wall of a box on a flange is no rib", "[recognize]") {
  const auto tray = cut(box({0, 0, 0}, {60, 40, 20}), box({2, 2, 2}, {56, 36, 20}));
  const auto part = fuse(fuse(tray, box({0, -10, 0}, {60, 10, 2})), box({28, -8, 2}, {4, 8, 6}));
  const Lines found = features_of(part);
  CAPTURE(found);
  CHECK(std::ranges::count(found, "pocket (5): rectangular, length 56, width 36, depth 18") == 1);
}

TEST_CASE("a fillet that a groove has trimmed is still one", "[recognize]") {
  const auto rounded = filleted(round_bar(), 2, [](const Vector& at) { return at[2] == 60; });
  const auto part = cut(rounded, revolved({{11, 56.2}, {9, 57.2}, {11, 59.2}}));
  CHECK(features_of(part).front() == "fillet (1): radius 2");
}

}  // namespace shapemark::test
