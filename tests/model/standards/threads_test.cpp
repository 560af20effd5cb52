#include "model/standards/threads.hpp"

#include <catch2/catch.hpp>

namespace shapemark {
namespace {

Thread called(std::string_view text) {
  INFO(text);
  const auto thread = parse_thread(text);
  REQUIRE(thread);
  return thread.value_or(Thread{});
}

std::string name_of(const ThreadSize* size) {
  return size == nullptr ? "none" : size->name;
}

}  // namespace

TEST_CASE("threads are read as drawings call them out", "[standards]") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"M6", "M6"},
      {"m 6 × 1,0", "M6"},
      {"M6-1.0", "M6"},
      {"M6x0.75-6H", "M6x0.75-6H"},
      {"M6-6H", "M6-6H"},
      {"M12X1.75 - 6H", "M12-6H"},
      {"M10-5g6g", "M10-5g6g"},
      {"M10-6g6g", "M10-6g"},
      {"M20x2-6H/5g6g", "M20x2-6H/5g6g"},
      {"M8 LH", "M8-LH"},
      {"M8x1-LH-6H", "M8x1-6H-LH"},
      {"M8 ↧ 20", "M8 ↧ 20"},
      {"M8, 20 deep", "M8 ↧ 20"},
      {"M8x1x12", "M8x1 ↧ 12"},
      {"M8-6H THRU", "M8-6H"},
      {"M12x0.5", "M12x0.5"},
      {"1/4-20", "1/4-20 UNC"},
      {"1/4\"-20 unc-2b", "1/4-20 UNC-2B"},
      {"1/4 UNF", "1/4-28 UNF"},
      {"¼-20", "1/4-20 UNC"},
      {".312-18 UNC", "5/16-18 UNC"},
      {"#4-40", "#4-40 UNC"},
      {"10-32", "#10-32 UNF"},
      {"1-8", "1-8 UNC"},
      {"1-64", "#1-64 UNC"},
      {"1-1/4-7 UNC", "1 1/4-7 UNC"},
      {"2-4 1/2 UNC", "2-4.5 UNC"},
      {"1/4-32 UNEF", "1/4-32 UNEF"},
      {"12-32 UNEF", "#12-32 UNEF"},
      {"1/4-20 UNC-2B x .50 DP", "1/4-20 UNC-2B ↧ 0.5"},
      {"#4-40 ↧ 6 mm", "#4-40 UNC ↧ 6 mm"},
      {"G1/4", "G1/4"},
      {"G 1 1/2\" A", "G1 1/2 A"},
      {"1/4-19 BSPP", "G1/4"},
      {"1/8 NPT", "1/8-27 NPT"},
      {"NPT 1/2", "1/2-14 NPT"},
      {"1-11 1/2 NPT", "1-11.5 NPT"}};
  for (const auto& [typed, canonical] : cases) {
    CHECK(to_string(called(typed)) == canonical);
    CHECK(to_string(called(canonical)) == canonical);
  }
}

TEST_CASE("other text is no thread", "[standards]") {
  for (const char* text : {"",
                           "M",
                           "M0",
                           "M13",
                           "M6x20",
                           "M6x0",
                           "M6 bolt",
                           "M6-",
                           "1/4",
                           "1/4-28 UNC",
                           "10-20",
                           "G7",
                           "1/8-28 NPT",
                           "1/8 NPTF",
                           "1/0-20",
                           "steel",
                           "16 H7",
                           "2024-01-05",
                           "4-9999 UN",
                           "M6x0.00000001",
                           "M6 x 0.00000001 deep",
                           "M6 depth 10000000000000000000000"}) {
    INFO(text);
    CHECK_FALSE(parse_thread(text));
  }
}

TEST_CASE("thread sizes have the standards' diameters", "[standards]") {
  const auto check = [](std::string_view name, double major, double pitch, double minor, double drill) {
    INFO(name);
    const ThreadSize size = called(name).size;
    CHECK(size.major == Approx(major).margin(1e-3));
    CHECK(size.pitch == Approx(pitch).margin(1e-3));
    CHECK(size.minor == Approx(minor).margin(1e-3));
    CHECK(size.tap_drill == Approx(drill).margin(1e-3));
  };
  check("M6", 6, 1, 4.917, 5);
  check("M12", 12, 1.75, 10.106, 10.2);
  check("M10x1", 10, 1, 8.917, 9);
  check("1/4-20", 6.35, 1.27, 4.975, 5.105);
  check("#4-40", 2.845, 0.635, 2.157, 2.261);
  check("G1/4", 13.157, 1.337, 11.445, 11.8);
  check("G2", 59.614, 2.309, 56.656, 57);
  check("1/8 NPT", 10.287, 0.941, 8.481, 8.611);
  CHECK(name_with_pitch(called("M6").size) == "M6x1");
}

TEST_CASE("every tabled thread is found by its name and its measures, and suits its drill", "[standards]") {
  for (const ThreadSize& size : thread_sizes()) {
    INFO(size.name);
    CHECK(called(size.name).size.name == size.name);
    CHECK(name_of(find_thread_size(size.major, size.pitch)) == size.name);
    CHECK(name_of(find_thread_size_by_minor(size.minor, size.pitch)) == size.name);
    CHECK(suits_bore(size, size.tap_drill));
  }
  CHECK(name_of(find_thread_size(4.85, 0.8)) == "M5");
  CHECK(name_of(find_thread_size_by_minor(4.773, 1)) == "M6");
  CHECK(name_of(find_thread_size(6.5, 1)) == "none");
}

TEST_CASE("threads compare by size, hand and what both state", "[standards]") {
  CHECK(same_thread(called("M6"), called("M6x1-6H")));
  CHECK_FALSE(same_thread(called("M6"), called("M6x0.75")));
  CHECK_FALSE(same_thread(called("M6"), called("M6-LH")));
  CHECK_FALSE(same_thread(called("M6-6g"), called("M6-6H")));
  CHECK(same_thread(called("1/4-20 ↧ .5"), called("1/4 UNC ↧ 12.7 mm")));
  CHECK(meets(called("M6x1-6H ↧ 12"), called("M6")));
  CHECK_FALSE(meets(called("M6"), called("M6-6H")));
}

TEST_CASE("a thread needs a hole of its size", "[standards]") {
  for (const double diameter : {4.917, 5., 5.55, 6.})
    CHECK_FALSE(why_not_in_hole(called("M6 ↧ 10"), diameter, 10));
  CHECK(why_not_in_hole(called("M6"), 6.6, {}) ==
        "the hole is 6.6 mm across, and M6 is tapped in one of 5 mm");
  CHECK(why_not_in_hole(called("M6"), 4.2, {}));
  CHECK(why_not_in_hole(called("M6 ↧ 12"), 5, 10) == "the hole is 10 mm deep, and the thread 12 mm");
  CHECK(why_not_in_hole(called("M6-6g"), 5, {}) == "6g is the class of an external thread");
}

}  // namespace shapemark
