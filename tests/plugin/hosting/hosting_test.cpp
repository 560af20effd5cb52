#include <shapemark/hosting.hpp>

#include <atomic>
#include <cfenv>
#include <csignal>
#include <future>
#include <numbers>
#include <thread>

#include <BRepAdaptor_Curve.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRep_Builder.hxx>
#include <Geom_Line.hxx>
#include <Geom_OffsetCurve.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_Printer.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <UnitsMethods.hxx>
#include <catch2/catch.hpp>

#include <shapemark/measure.hpp>

#include "plugin/shapes/guard.hpp"
#include "plugin/transfer/transfer.hpp"
#include "tests/plugin/document/documents.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

using namespace shapemark;
using namespace shapemark::test;

namespace {

class HostSetting {
 public:
  HostSetting(const char* name, const char* value) : name_{name} {
    STEPCAFControl_Controller::Init();
    IGESControl_Controller::Init();
    before_ = Interface_Static::CVal(name);
    REQUIRE(Interface_Static::SetCVal(name, value));
  }
  HostSetting(const HostSetting&) = delete;
  HostSetting& operator=(const HostSetting&) = delete;
  ~HostSetting() { Interface_Static::SetCVal(name_, before_.c_str()); }

 private:
  const char* name_;
  std::string before_;
};

std::atomic<int> faults_of_host;

/// A host that handles SIGSEGV itself, and has or has not asked us to.
class HostWithHandler {
 public:
  explicit HostWithHandler(bool opts_in) {
    faults_of_host = 0;
    struct sigaction own {};
    own.sa_handler = count;
    sigaction(SIGSEGV, &own, &before_);
    catch_kernel_faults(opts_in);
  }
  HostWithHandler(const HostWithHandler&) = delete;
  HostWithHandler& operator=(const HostWithHandler&) = delete;
  ~HostWithHandler() {
    catch_kernel_faults(false);
    sigaction(SIGSEGV, &before_, nullptr);
  }

  static bool has_its_handler() {
    struct sigaction current {};
    sigaction(SIGSEGV, nullptr, &current);
    return current.sa_handler == count;
  }

 private:
  static void count(int /*signal*/) { ++faults_of_host; }
  struct sigaction before_ {};
};

class HostPrinter final : public Message_Printer {
 public:
  mutable std::vector<std::string> lines;

 private:
  void send(const TCollection_AsciiString& text, const Message_Gravity /*gravity*/) const override {
    lines.emplace_back(text.ToCString());
  }
};

Vector centre_in(const std::string& path) {
  const auto tool = FeatureTool::open(path);
  return centroid_of(tool.shape_of_item(tool.query_items().at(0)));
}

void write_iges(const TopoDS_Shape& shape, const std::string& path, const char* unit) {
  IGESControl_Controller::Init();
  IGESControl_Writer writer{unit, 1};
  writer.AddShape(shape);
  writer.Write(path.c_str());
}

/// How many of the rounds fail, with each check on a thread of its own.
int failures_side_by_side(const std::vector<std::function<bool()>>& checks) {
  constexpr int rounds = 12;
  std::vector<std::future<int>> threads;
  threads.reserve(checks.size());
  for (const auto& check : checks) {
    threads.push_back(std::async(std::launch::async, [&] {
      int failures = 0;
      for (int round = 0; round < rounds; ++round) failures += check() ? 0 : 1;
      return failures;
    }));
  }
  int failures = 0;
  for (auto& thread : threads) failures += thread.get();
  return failures;
}

const Vector plate_centre{20, 15, 5};

}  // namespace

TEST_CASE("threads that read inches and export mm do not scale each other", "[hosting][threads]") {
  const Scratch scratch;
  // The kernel's writers differ in how they take a unit, so the plate's numbers are declared to be inches.
  write_step(plate(), scratch / "inches.stp");
  auto text = read_file(scratch / "inches.stp");
  const std::string unit = "( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );";
  text.replace(text.find(unit), unit.size(),
               "(CONVERSION_BASED_UNIT('INCH',#90001)LENGTH_UNIT()NAMED_UNIT(#90002));\n"
               "#90001=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#90003);\n"
               "#90002=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n#90003=" +
                   unit);
  write_file(scratch / "inches.stp", text);
  const Vector centre{20 * 25.4, 15 * 25.4, 5 * 25.4};
  FeatureTool tool;
  tool.add_shape(plate(), "plate");
  tool.export_to(scratch / "wanted.stp");
  const auto wanted = read_file(scratch / "wanted.stp");
  const auto read = [&] { return is_near(centre_in(scratch / "inches.stp"), centre); };
  const auto write = [&] {
    tool.export_to(scratch / "out.stp");
    return read_file(scratch / "out.stp") == wanted;
  };
  CHECK(failures_side_by_side({read, write, read}) == 0);
}

TEST_CASE("IGES is read on several threads", "[hosting][threads]") {
  const Scratch scratch;
  write_iges(plate(), scratch / "mm.igs", "MM");
  write_iges(plate(), scratch / "inches.igs", "IN");
  const auto reading = [&](const char* name) {
    return [&scratch, name] { return is_near(centre_in(scratch / name), plate_centre); };
  };
  CHECK(failures_side_by_side({reading("mm.igs"), reading("inches.igs"), reading("mm.igs")}) == 0);
}

TEST_CASE("the host's settings make no difference to what is read, and stay", "[hosting]") {
  const Scratch scratch;
  const auto cone = BRepPrimAPI_MakeCone{10, 2, 5}.Shape();
  write_step(cone, scratch / "cone.stp");
  write_iges(cone, scratch / "cone.igs", "MM");
  const auto [name, value] =
      GENERATE(table<const char*, const char*>({{"step.angleunit.mode", "Deg"},
                                                {"read.step.product.context", "analysis"},
                                                {"read.step.assembly.level", "structure"},
                                                {"read.step.shape.repr", "FBSR"},
                                                {"read.surfacecurve.mode", "2DUse_Forced"},
                                                {"xstep.cascade.unit", "M"}}));
  CAPTURE(name);
  const HostSetting setting{name, value};
  UnitsMethods::SetCasCadeLengthUnit(10.0);
  for (const auto* file : {"cone.stp", "cone.igs"})
    CHECK(norm(centre_in(scratch / file) - centroid_of(cone)) < 1e-4);
  CHECK(std::string{Interface_Static::CVal(name)} == value);
  CHECK(UnitsMethods::GetCasCadeLengthUnit() == 10);
  UnitsMethods::SetCasCadeLengthUnit(1.0);
}

TEST_CASE("a host's thread handles its own faults while the kernel works", "[hosting][threads]") {
  const bool opts_in = GENERATE(false, true);
  const HostWithHandler host{opts_in};
  guarded("working", [&] {
    CHECK(HostWithHandler::has_its_handler() == !opts_in);
    std::jthread{[] { std::raise(SIGSEGV); }}.join();
  });
  CHECK(faults_of_host == 1);
  CHECK(HostWithHandler::has_its_handler());
}

TEST_CASE("for a host that asks, a fault in a transfer is an error, and the next transfer works",
          "[hosting]") {
  const HostWithHandler host{true};
  const HostSetting setting{"step.angleunit.mode", "Deg"};
  for (const int fault : {SIGSEGV, SIGSEGV, SIGFPE, SIGILL})
    CHECK_THROWS_AS(transferring(TransferFormat::step, "reading", [&] { std::raise(fault); }), GeometryError);
  CHECK(faults_of_host == 0);
  CHECK(std::string{Interface_Static::CVal("step.angleunit.mode")} == "Deg");
  CHECK(std::async(std::launch::async, [] { return lock_transfers().owns_lock(); }).get());
}

TEST_CASE("the host's floating-point traps and rounding are its own", "[hosting]") {
  std::fenv_t before{};
  std::fegetenv(&before);
  std::feclearexcept(FE_ALL_EXCEPT);
  feenableexcept(FE_DIVBYZERO);
  std::fesetround(FE_UPWARD);
  const int traps = fegetexcept();
  int traps_within = -1;
  guarded("working", [&] { traps_within = fegetexcept(); });
  const std::pair after{fegetexcept(), std::fegetround()};
  std::fesetenv(&before);
  CHECK(traps_within == 0);
  CHECK(after == std::pair{traps, FE_UPWARD});
}

TEST_CASE("a transfer drops its own messages, and not those of other threads", "[hosting][threads]") {
  const Handle(HostPrinter) printer = new HostPrinter;
  Message::DefaultMessenger()->AddPrinter(printer);
  transferring(TransferFormat::step, "outer", [] {
    transferring(TransferFormat::native, "inner", [] { Message::SendInfo("ours"); });
    Message::SendInfo("ours");
    std::jthread{[] { Message::SendInfo("the host's"); }}.join();
  });
  Message::SendInfo("later");
  CHECK(Message::DefaultMessenger()->RemovePrinter(printer));
  CHECK(printer->lines == std::vector<std::string>{"the host's", "later"});
}

TEST_CASE("a document that may change only within commands is tagged and exported", "[hosting]") {
  const Scratch scratch;
  const auto shape = drilled_plate();
  FeatureTool tool;
  tool.add_shape(shape, "plate");
  tool.document()->SetUndoLimit(GENERATE(0, 10));
  tool.document()->SetModificationMode(true);
  tool.tag(face_near(shape, bore_centre), of_type("seat"));
  tool.add_shape(plate(), "other");
  for (const auto* name : {"a.stp", "a.xbf"}) {
    tool.export_to(scratch / name);
    CHECK(lies_on(FeatureTool::open(scratch / name), "F1", {bore_centre}));
  }
  CHECK_FALSE(tool.document()->GetData()->IsModificationAllowed());
}

TEST_CASE("the kernel's exceptions reach the host as GeometryError", "[hosting]") {
  // A line that is offset about its own direction has no points.
  TopoDS_Edge broken;
  BRep_Builder{}.MakeEdge(broken, new Geom_OffsetCurve{new Geom_Line{gp::OZ()}, 1, gp::DZ()}, 1e-7);
  BRep_Builder{}.Range(broken, 0, 1);
  const auto is_ours = [](const std::function<void()>& work) {
    CHECK_THROWS_AS(work(), GeometryError);
    CHECK_THROWS_WITH(work(), Catch::Matchers::Contains("the kernel failed with"));
  };
  const std::vector<TopoDS_Shape> shapes{broken};
  auto feature = of_type("seam");
  is_ours([&] { measure_feature(feature, shapes, IndexedShape{broken}); });
  is_ours([&] { std::ignore = measure_edges(shapes, IndexedShape{broken}); });
  CHECK(feature == of_type("seam"));
  // Finding neighbours reads topology alone, which cannot be made to fail, under this guard.
  is_ours([&] { guarded("finding neighbours", [&] { std::ignore = BRepAdaptor_Curve{broken}.Value(0); }); });
}

TEST_CASE("no program or library looks for libraries in the current folder", "[hosting]") {
  const Scratch scratch;
  for (const auto* name : {"libstdc++.so.6", "libshapemark_model.so.1", "libgcc_s.so.1", "libTKernel.so.7",
                           "libz.so.1", "libTKernel.so.7.8", "libTKernel.so.7.9"})
    write_file(scratch / name, "not a library");
  const auto outcome = run_program({"env", "-C", scratch.path(), build_path("bin/shapemark"), "faces",
                                    source_path("data/models/plate.stp")});
  CHECK(outcome.err.empty());
  CHECK(outcome.status == 0);
}
