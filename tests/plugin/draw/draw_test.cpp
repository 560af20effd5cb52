#include <catch2/catch.hpp>

#include <nlohmann/json.hpp>

#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

using namespace shapemark::test;
using Catch::Contains;

namespace {

/// P is `b`, with its top `b_6`; `drilled` makes H as `r`, and `face_at` names its faces.
constexpr std::string_view prelude = R"tcl(
proc expect {actual wanted} {
  if {$actual ne $wanted} { error "expected <$wanted> but got <$actual>" }
}
proc refused {script words} {
  if {![catch {uplevel 1 $script} message]} { error "no error from: $script" }
  if {[string first $words $message] < 0} { error "expected <$words> in <$message>" }
}
proc rounded {numbers} { lmap x $numbers { format %g [expr {round($x * 1e4) / 1e4 + 0}] } }
proc column {rows args} { lmap row $rows { dict get $row {*}$args } }
proc centre {shape {props sprops}} {
  uplevel #0 [list $props $shape cx cy cz]
  rounded [uplevel #0 {list [dval cx] [dval cy] [dval cz]}]
}
proc face_at {shape point} {
  foreach face [uplevel #0 [list explode $shape f]] { if {[centre $face] eq $point} { return $face } }
  error "no face at $point"
}
proc centres {document query} {
  uplevel #0 [list shapemark shapes $document $query found]
  lsort -dictionary [lmap face [uplevel #0 {explode found f}] { centre $face }]
}
proc tag {document on args} {
  uplevel #0 [list shapemark tag $document --on $on --type mark --category "design feature" {*}$args]
}
proc drilled {} { uplevel #0 { pcylinder c 3 12; ttranslate c 10 15 -1; bcut r b c } }
box b 40 30 10; explode b f
)tcl";

struct Draw {
  /// Runs a script in the scratch folder.
  Outcome outcome_of(std::string_view script) {
    write_file(scratch / "script.tcl", "cd {" + scratch.path().string() + "}\nset models {" +
                                           source_path("data/models").string() + "}" + std::string{prelude} +
                                           std::string{script});
    return cli({"draw", scratch / "script.tcl"});
  }

  Outcome run(std::string_view script) {
    auto outcome = outcome_of(script);
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return outcome;
  }

  Scratch scratch;
};

}  // namespace

TEST_CASE_METHOD(Draw, "the example of the DRAW page runs", "[draw]") {
  NEEDS_DRAW();
  const auto page = read_file(source_path("docs/draw.md"));
  const auto start = page.find("```tcl\n") + 7;
  CHECK_THAT(run(page.substr(start, page.find("```", start) - start)).out, Contains("F1\n"));
  CHECK(cli_json({"query", scratch / "slotted.stp"})[0]["targets"].size() == 2);
}

TEST_CASE_METHOD(Draw, "DRAW without the plugin opens and saves a document with its tags", "[draw]") {
  NEEDS_DRAW();
  cli_ok({"tag", source_path("data/models/plate.stp").string(), "--where", "surface = cylinder", "--each",
          "--type", "hole", "--category", "c", "--name", "Ø 孔 😀", "-o", scratch / "ours.xbf"});
  const auto stock =
      run_program({"occt-draw", "-b", "-c",
                   "pload XDE OCAF; XOpen " + scratch / "ours.xbf" + " D; XSave D " + scratch / "stock.xbf"});
  REQUIRE(stock.status == 0);
  CHECK(cli_json({"query", scratch / "stock.xbf"}) == cli_json({"query", scratch / "ours.xbf"}));
  for (const std::string name : {"ours", "stock"})
    cli_ok({"export", scratch / (name + ".xbf"), "-o", scratch / (name + ".stp")});
  CHECK((read_file(scratch / "stock.stp") == read_file(scratch / "ours.stp")));
}

TEST_CASE_METHOD(Draw, "documents pass between the plugin and DRAW's own commands", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    shapemark open D $models/plate.stp
    refused {shapemark open D $models/plate.stp} "Close D"
    XGetOneShape plate D; explode plate f
    expect [dict get [lindex [dict get [lindex [tag D {plate_2 plate_3}] 0] targets] 0] kind] face
    SaveAs D own.xbf; Close D
    refused {shapemark query D} "neither a document nor a file"
    XOpen own.xbf E
    expect [llength [centres E F1]] 2
    expect [column [shapemark query own.xbf] id] F1
    shapemark shapes E --item [column [shapemark query E] item] part
    expect [llength [explode part f]] [llength [explode plate f]]
    file mkdir E
    expect [column [shapemark query E] id] F1
  )tcl");
}

TEST_CASE_METHOD(Draw, "each command is one step for Undo and Redo", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    XNewDoc D; XAddShape D b
    tag D b_1,b_2,b_3 --each
    shapemark edit D F2 --name second
    shapemark untag D F1
    expect [column [shapemark query D] id] {F2 F3}
    Undo D; expect [column [shapemark query D] name] {{} second {}}
    Undo D; Undo D; expect [shapemark query D] {}
    Redo D; expect [column [shapemark query D] id] {F1 F2 F3}

    OpenCommand D; shapemark untag D F1; shapemark untag D F2; CommitCommand D
    expect [column [shapemark query D] id] F3
    Undo D; expect [column [shapemark query D] id] {F1 F2 F3}
  )tcl");
}

TEST_CASE_METHOD(Draw, "bad input is a Tcl error, and the document is unchanged", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    XNewDoc D; XAddShape D b; tag D b_6; box other 1 1 1; explode other f
    set before [shapemark query D]
    refused {tag D other_1} "other_1 is not part of"
    refused {tag D Face7} "no Face7"
    refused {tag D #12} "no #12"
    refused {tag D nothing} "names no shape"
    refused {tag D b_1 --param {depth=6 parsecs}} parsecs
    refused {tag D b_1 --axis 0,0,0} axis
    refused {tag D b_1 --id F1} F1
    refused {tag D b_1 -o missing/out.stp} missing
    refused {tag $models/plate.stp b_1 -o out.stp} "needs a document"
    refused {shapemark query D {type = }} type
    refused {shapemark replace D other b} "not a part"
    refused {shapemark replace D b other --history b} "not a history"
    refused {shapemark shapes D F1 D} "is a document"
    refused {shapemark show D} "needs a 3D view"
    refused {shapemark open E missing.stp} missing.stp
    refused {shapemark frobnicate} "unknown command"
    expect [shapemark query D] $before
    Undo D; expect [shapemark query D] {}
  )tcl");
}

TEST_CASE_METHOD(Draw, "a script's status is that of its exit or its error, and its files are flushed",
                 "[draw]") {
  NEEDS_DRAW();
  CHECK(outcome_of("puts -nonewline [open left_open.txt w] kept; exit 7").status == 7);
  CHECK(read_file(scratch / "left_open.txt") == "kept");
  CHECK(outcome_of("expect 1 2").status == 2);
  const auto failed = outcome_of("shapemark query Nowhere");
  CHECK(failed.status == 2);
  CHECK_THAT(failed.err, Contains("Nowhere is neither a document nor a file"));
}

TEST_CASE_METHOD(Draw, "with -o the file gets the change, and the document does not", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    XNewDoc D; XAddShape D b
    tag D b_6 -o out.stp
    expect [shapemark query D] {}
    expect [column [shapemark query out.stp] id] F1
    expect [string index [shapemark query out.stp --json] 0] {[}
  )tcl");
}

TEST_CASE_METHOD(Draw, "text stays text in Tcl", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    XNewDoc D; XAddShape D b
    set names [list {[exit 7]} "\{open" {$x; "y} "a\\" "two\nlines" "Ø 孔 😀" {007} { padded }]
    foreach name $names { tag D b_6 --name $name }
    expect [column [shapemark query D] name] $names
    shapemark export D -o a.json; shapemark export D -o a.stp
    XNewDoc E; XAddShape E b; shapemark apply E a.json
    expect [column [shapemark query E] name] $names
  )tcl");
  CHECK(cli_json({"query", scratch / "a.stp", "F6"})[0]["name"] == "Ø 孔 😀");
}

TEST_CASE_METHOD(Draw, "show displays the model, the features and their placements", "[draw]") {
  NEEDS_DRAW();
  write_file(scratch / "show.tcl", std::string{prelude} + R"tcl(
    drilled; XNewDoc D; XAddShape D r
    tag D [face_at r {10 15 5}]
    shapemark show D; shapemark show D F1
    expect [lsort [vdir -list]] {shapemark_axes shapemark_id_1 shapemark_model shapemark_ref_directions shapemark_type_mark}
  )tcl");
  const auto outcome = run_program(
      {"xvfb-run", "-a", build_path("bin/shapemark").string(), "draw", "--graphics", scratch / "show.tcl"});
  INFO(outcome.out << outcome.err);
  CHECK(outcome.status == 0);
}

TEST_CASE_METHOD(Draw, "scenario: values never reach STEP", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    drilled; XNewDoc D; XAddShape D r
    tag D [face_at r {10 15 5}] --param fit=H13 --param count=4 --param {reach=0.25 in}
    shapemark export D -o a.stp; shapemark open E a.stp
    expect [centres E F1] {{10 15 5}}
    set parameters [dict get [lindex [shapemark query a.stp] 0] parameters]
    expect [dict get $parameters fit] H13
    expect [rounded [dict get $parameters count]] 4
    expect [dict get $parameters reach] {value 0.25 unit in}
  )tcl");
}

TEST_CASE_METHOD(Draw, "scenario: a one-solid compound becomes an assembly", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    foreach expand {0 1} {
      drilled; XNewDoc D$expand; XAddShape D$expand r $expand
      tag D$expand [face_at r {10 15 5}]
      shapemark export D$expand -o a.stp; shapemark open E$expand a.stp
      expect [centres E$expand F1] {{10 15 5}}

      box s 18 -1 6 4 32 5; bcut slotted r s; savehistory h
      expect [column [shapemark replace D$expand r slotted --history h] status] kept
    }
  )tcl");
}

TEST_CASE_METHOD(Draw, "scenario: a cut splits a face", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    XNewDoc D; XAddShape D b; tag D b_6
    box s 18 -1 6 4 32 5; bcut r b s; savehistory h
    expect [column [shapemark replace D b r --history h] split] 1
    expect [centres D F1] {{9 15 10} {31 15 10}}
  )tcl");
}

TEST_CASE_METHOD(Draw, "scenario: a union keeps one operand's tags", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    foreach expand {0 1} {
      box left 20 30 10; box right 20 0 0 20 30 10; explode left f; explode right f; compound left right both
      XNewDoc D$expand; XAddShape D$expand both $expand; tag D$expand left_6; tag D$expand right_6
      bfuse f left right; savehistory fused; unifysamedom u f; savehistory unified
      expect [column [shapemark replace D$expand both u --history fused,unified] merged] {1 1}
      expect [centres D$expand F1] {{20 15 10}}
      expect [centres D$expand F2] {{20 15 10}}
    }
  )tcl");
}

TEST_CASE_METHOD(Draw, "scenario: a rebuilt fillet breaks references", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    drilled
    foreach edge [explode r e] { if {[centre $edge lprops] eq {40 15 10}} { set corner $edge } }
    blend small r 2 $corner; blend large r 5 $corner
    XNewDoc D; XAddShape D small
    tag D [face_at small {10 15 5}]
    shapemark tag D --where {surface = cylinder and not concave} --type fillet --category "design feature"
    set before [shapemark query D]
    expect [column [shapemark replace D small large] status] {kept changed}
    expect [rounded [column [shapemark query D F2] parameters radius value]] 5
    Undo D
    expect [shapemark query D] $before
    XGetOneShape now D; expect [centre now] [centre small]
  )tcl");
}

TEST_CASE_METHOD(Draw, "scenario: face numbers shift", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    proc with_holes {name xs} {
      uplevel #0 [list box $name 40 30 10]
      foreach x $xs { uplevel #0 "pcylinder c 2 12; ttranslate c $x 15 -1; bcut $name $name c" }
    }
    with_holes three {10 20 30}; with_holes two {20 30}
    XNewDoc D; XAddShape D three
    foreach x {10 20 30} { tag D [face_at three [list $x 15 5]] }
    expect [column [shapemark replace D three two] status] {lost kept kept}
    expect [column [shapemark query D F1] targets] {{}}
    expect [centres D F2] {{20 15 5}}
    expect [centres D F3] {{30 15 5}}
  )tcl");
}

TEST_CASE_METHOD(Draw, "scenario: edges are reordered or split by a round trip", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    drilled; DT_ClosedSplit halves r; nurbsconvert splines r
    foreach shape {r halves splines} {
      XNewDoc D_$shape; XAddShape D_$shape $shape 0
      shapemark tag D_$shape --where {curve != line and within 3 mm of (10, 15, 10)} --type rim --category c
      shapemark export D_$shape -o a.stp; shapemark open E_$shape a.stp
      shapemark shapes E_$shape F1 rim
      regexp {Mass +: +(\S+)} [lprops rim 1e-7] -> length
      expect [format %.3f $length] 18.850
      expect [lmap x [centre rim lprops] { format %.2f $x }] {10.00 15.00 10.00}
    }
  )tcl");
}

TEST_CASE_METHOD(Draw, "scenario: an imported hole cannot be marked threaded", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    pcylinder c 2.5 12; ttranslate c 10 15 -1; bcut r b c; pload XSDRAW; testwritestep plain.stp r
    shapemark open D plain.stp
    set class [dict get [lindex [shapemark classes holes] 0] id]
    shapemark tag D --where {diameter = 5} --type hole --category c --param thread=M6 --param {pitch=1 mm} --class $class
    shapemark export D -o a.stp
    expect [column [shapemark query a.stp "class is $class and thread = M6 and pitch = 1 mm"] id] F1
    shapemark strip a.stp -o stripped.stp
  )tcl");
  CHECK((read_file(scratch / "stripped.stp") == read_file(scratch / "plain.stp")));
}

TEST_CASE_METHOD(Draw, "scenario: nested parts sit at the origin", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    copy b moved; ttranslate moved 100 0 0; compound moved turned; trotate turned 0 0 0 0 0 1 90
    compound turned b whole
    XNewDoc D; XAddShape D whole; explode moved f; tag D moved_6
    shapemark export D -o a.stp; shapemark export D -o a.xbf
    foreach model {D a.stp a.xbf} {
      expect [llength [shapemark query $model]] 1
      set origins [lmap origin [column [shapemark query $model --world] placement origin] { rounded $origin }]
      expect [lsort $origins] {{-15 120 10} {20 15 10}}
    }
    shapemark shapes D F1 tops --world
    expect [lsort [lmap face [explode tops f] { centre $face }]] {{-15 120 10} {20 15 10}}
  )tcl");
}

TEST_CASE_METHOD(Draw, "scenario: a moved shape takes no sub-shape label", "[draw]") {
  NEEDS_DRAW();
  run(R"tcl(
    ttranslate b 100 0 0; explode b f
    XNewDoc D; XAddShape D b; tag D b_6
    shapemark export D -o a.stp
    foreach model {D a.stp} {
      expect [rounded {*}[column [shapemark query $model] placement origin]] {20 15 10}
      expect [rounded {*}[column [shapemark query $model --world] placement origin]] {120 15 10}
    }
    box s 118 -1 6 4 32 5; bcut r b s; savehistory h; shapemark replace D b r --history h
    expect [centres D F1] {{9 15 10} {31 15 10}}
  )tcl");
}
