#include <catch2/catch.hpp>

#include "model/limits/limits.hpp"
#include "model/query/glob.hpp"
#include "model/query/syntax.hpp"

namespace shapemark::query {
namespace {

using Catch::Contains;
using Kind = Node::Kind;

std::string repeated(std::string_view piece, std::size_t count) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

TEST_CASE("a blank query has no conditions", "[query]") {
  const Node root = parse(" \t\n").root;
  CHECK(root.kind == Kind::all_of);
  CHECK(root.operands.empty());
}

TEST_CASE("not binds tighter than and, and that tighter than or", "[query]") {
  const Node root = parse("a OR not b And c").root;
  REQUIRE(root.kind == Kind::any_of);
  CHECK(root.operands[0].field == "a");
  REQUIRE(root.operands[1].kind == Kind::all_of);
  CHECK(root.operands[1].operands[0].kind == Kind::negation);
  CHECK(root.operands[1].operands[1].field == "c");
}

TEST_CASE("each form of condition has its kind and field", "[query]") {
  const auto [text, kind, field] = GENERATE(table<std::string, Kind, std::string>({
      {"d==5", Kind::equal, "d"},
      {"d <> 5", Kind::unequal, "d"},
      {"d ≤ 5", Kind::at_most, "d"},
      {"tip angle>118°", Kind::greater, "tip angle"},
      {"\"and or\" < 1", Kind::less, "and or"},
      {"inside diameter >= 5", Kind::at_least, "inside diameter"},
      {"lead in = 2", Kind::equal, "lead in"},
      {"order = 1", Kind::equal, "order"},
      {"notch", Kind::flag, "notch"},
      {"d in(M5, M6)", Kind::equal, "d"},
      {"d not in (M5)", Kind::unequal, "d"},
      {"depth between 1 in and 2 in", Kind::between, "depth"},
      {"has tip angle", Kind::has, "tip angle"},
      {"is safety", Kind::is_a, "item"},
      {"item.class is A", Kind::is_a, "item.class"},
      {"parallel to -z", Kind::parallel, ""},
      {"normal perpendicular (1,1,0)", Kind::perpendicular, "normal"},
      {"within 1 in of (type = hole)", Kind::within, ""},
      {"inside box (0,0,0) to (1,1,1)", Kind::inside, ""},
      {"inside (0,0,0) and (1,1,1)", Kind::inside, ""},
      {"on #212", Kind::on, ""},
      {"element of F9", Kind::element_of, ""},
      {"derived from with F3", Kind::related, "derived from"},
  }));
  INFO(text);
  const Node root = parse(text).root;
  CHECK(root.kind == kind);
  CHECK(root.field == field);
}

TEST_CASE("values keep their text and are read as quantities where they can be", "[query]") {
  CHECK(parse("d = 1/4\" and x").root.operands[0].values[0].quantity == Quantity{0.25, "in"});
  CHECK(parse("d = -1e-3").root.values[0].quantity == Quantity{-0.001, ""});
  CHECK(parse("type = through hole").root.values[0].text == "through hole");
  CHECK(parse(R"(name = "it's \"6\" \\ 孔")").root.values[0].text == R"(it's "6" \ 孔)");
  CHECK_FALSE(parse("name = \"2 sided\"").root.values[0].quantity);
  CHECK(parse("origin = (1, 2 mm, 0) in").root.values[0].vector == Vector{25.4, 2, 0});
}

TEST_CASE("an error underlines its spot, counting characters", "[query]") {
  CHECK_THROWS_WITH(parse("name = \"Ø孔\" and >= 5"),
                    "query, column 17: expected a condition, but found `>=`\n"
                    "  name = \"Ø孔\" and >= 5\n"
                    "                  ^^");
}

TEST_CASE("a malformed query is refused with its cause", "[query]") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"diameter >=", "expected a value, but the query ends"},
      {"(a = 1", "closing bracket"},
      {"a = 1)", "found `)`"},
      {"a = 1 and", "expected a condition"},
      {"name = \"open", "no closing quote"},
      {"d = 6,35", "decimals take a point"},
      {"d = 5 furlongs", "furlongs"},
      {"d between 1", "upper bound"},
      {"d between 1 mm and 5 deg", "one bound is a length and the other an angle"},
      {"within 5 deg of F1", "expected a length"},
      {"within -1 of F1", "negative"},
      {"within 5 of (1, 2)", "three numbers"},
      {"axis parallel (0, 0, 0)", "cannot be zero"},
      {"coaxial with (0, 0, 1)", "a point does not fit"},
      {"inside (0, 0, 0)", "a corner"},
      {"type is hole", "compare other fields with ="},
      {"\"\" = 1", "empty"},
      {std::string{"a\0b", 3}, "column 2"},
  }));
  INFO(text);
  CHECK_THROWS_AS(parse(text), QueryError);
  CHECK_THROWS_WITH(parse(text), Contains(cause));
}

TEST_CASE("nesting is limited, and length is not", "[query]") {
  const std::size_t depth = limits::query_depth;
  CHECK(parse(repeated("(", depth) + "a" + repeated(")", depth)).root.field == "a");
  for (const char* opening : {"(", "not ", "mating with ("}) {
    CHECK_THROWS_WITH(parse(repeated(opening, 100'000)), Contains("deeper than the limit"));
  }
  CHECK(parse("a" + repeated(" or (not a)", 1000)).root.operands.size() == 1001);
}

TEST_CASE("a pattern matches whole texts in any case", "[query]") {
  CHECK(Glob{"*HOLE"}.matches("through hole"));
  CHECK_FALSE(Glob{"hole"}.matches("through hole"));
  CHECK(Glob{"ø? *"}.matches("Ø孔 x"));
  CHECK(Glob{"a*b*c"}.matches("abbcbc"));
  CHECK(Glob{"N\\*m"}.matches("N*m"));
  CHECK_FALSE(Glob{"N\\*m"}.matches("Nmm"));
  CHECK_FALSE(Glob{repeated("*a", 40) + "b"}.matches(repeated("a", 200)));
}

}  // namespace
}  // namespace shapemark::query
