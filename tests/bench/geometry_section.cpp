#include <sched.h>
#include <sys/resource.h>

#include <algorithm>

#include <fmt/core.h>
#include <BRepMesh_IncrementalMesh.hxx>

#include <shapemark/feature_tool.hpp>

#include "model/step/topology.hpp"
#include "plugin/shapes/direct/body.hpp"
#include "plugin/store/step_model.hpp"
#include "tests/bench/bench.hpp"
#include "tests/bench/large_model.hpp"
#include "tests/plugin/shapes/both_readers.hpp"
#include "tests/support/files.hpp"
#include "tests/support/shapes.hpp"

namespace shapemark::bench {
namespace {

void report_fallbacks(const std::string& what, const std::vector<std::filesystem::path>& files,
                      direct::Order order) {
  double all = 0;
  double built = 0;
  double healed = 0;
  for (const auto& file : files) {
    StepModel model{file};
    for (std::size_t i = 0; i < model.structure().items().size(); ++i) {
      all += static_cast<double>(model.topology().entities(i, Target::Kind::face).size());
      for (const auto& body : model.products().item(i).bodies) {
        const auto made = direct::build_body(model.products().file_of(i), body, order, 0);
        healed += static_cast<double>(made.healed_faces);
        for (const auto& [shape, id] : made.entities) built += shape.ShapeType() == TopAbs_FACE ? 1 : 0;
      }
    }
  }
  report_figure(what + ": faces that the kernel healed", 100 * healed / all, "%");
  report_figure(what + ": faces left to the kernel's reader", 100 * (all - built) / all, "%");
}

void report_fallbacks(const std::string& what, const std::vector<std::filesystem::path>& files) {
  report_fallbacks(what, files, direct::Order::of_faces);
  report_fallbacks(what + ", in documents", files, direct::Order::of_all);
}

void time_real_files(const std::string& out) {
  const auto files = test::real_step_files();
  report_fallbacks("real files", files);
  Cost stock;
  Cost own;
  Cost documents;
  for (const auto& file : files) {
    StepModel model{file};
    if (file_size(file) < 1'000'000 ||
        model.topology().entities(0, Target::Kind::face).size() + model.structure().instances().size() == 0)
      continue;
    stock.seconds += time_call([&] { test::read_step(file); }).seconds;
    own.seconds += time_shapemark({"recognize", file, "-o", out}).seconds;
    std::filesystem::remove(out);
    documents.seconds += time_call([&] { std::ignore = FeatureTool::open(file); }).seconds;
  }
  report("stock OCCT: reading the real files over 1 MB", stock);
  report("recognize on each of them", own);
  report_at_least("that, faster than the reads", stock.seconds / own.seconds, 3, "times");
  report("opening each as a document", documents);
  report_figure("that, faster than the reads", stock.seconds / documents.seconds, "times");
}

void run_geometry(const std::filesystem::path& folder) {
  constexpr int runs = 3;  // A run of two seconds can fall wholly into a slow spell of the machine.
  const auto model = write_large_model(folder, 20).path;
  const auto tagged = model + ".tagged.stp";
  const auto out = model + ".out.stp";
  std::ignore = time_shapemark({"recognize", model, "-o", tagged});
  const std::vector<std::vector<std::string>> commands{
      {"recognize", model, "-o", out}, {"check", tagged}, {"faces", model}};
  std::vector<std::pair<Cost, Cost>> costs;
  for (auto words : commands) {
    words.insert(words.begin(), test::build_path("bin/shapemark"));
    const Cost on_all = time_writing_anew(words, out, runs);
    words.insert(words.begin(), {"taskset", "-c", std::to_string(sched_getcpu())});
    costs.emplace_back(on_all, time_writing_anew(words, out, runs));
  }
  const Cost carry = time_shapemark({"carry", tagged, model, "-o", out}, runs);
  const Cost gltf = time_shapemark({"export", tagged, "-o", model + ".glb"}, runs);
  std::filesystem::remove(out);
  const auto open_document = [&] { std::ignore = FeatureTool::open(model); };
  const Cost document = time_call(open_document);
  const Cost direct_document = [&] {
    const test::ChosenReader reader{"direct"};
    return time_call(open_document);
  }();

  TopoDS_Shape shape;
  const Cost read = time_call([&] { shape = test::read_step(model); });
  const Cost mesh = time_call([&] { const BRepMesh_IncrementalMesh mesher{shape, 0.1, false, 0.5, true}; });
  report("stock OCCT: read", read);
  report("stock OCCT: mesh, to 0.1 mm", mesh);
  for (std::size_t i = 0; i < commands.size(); ++i) {
    const auto& [on_all, on_one] = costs[i];
    report(commands[i].front(), on_all);
    report_at_least(commands[i].front() + ", faster than the read", read.seconds / on_all.seconds, 5,
                    "times");
    report_at_least(commands[i].front() + ", the same on one core", read.seconds / on_one.seconds, 2.5,
                    "times");
  }
  report("carry", carry);
  report_at_least("carry, faster than two reads", 2 * read.seconds / carry.seconds, 5, "times");
  report("export to glTF", gltf);
  report_at_least("glTF, faster than read and mesh", (read.seconds + mesh.seconds) / gltf.seconds, 3,
                  "times");
  report("opening it as a document", document);
  report_figure("that, faster than the read, which makes no document", read.seconds / document.seconds,
                "times");
  report("opening it as a document, with SHAPEMARK_READER=direct", direct_document);
  report_figure("that, faster than the read", read.seconds / direct_document.seconds, "times");
  report_fallbacks("20 MB", {model});
  if (std::filesystem::exists(test::shared_path("parts"))) time_real_files(out);
}

void run_geometry_growth(const std::filesystem::path& folder) {
  const auto recognize = [](const std::string& model) {
    return time_writing_anew(
        {test::build_path("bin/shapemark"), "recognize", model, "-o", model + ".out.stp"},
        model + ".out.stp");
  };
  const auto model = write_large_model(folder, 200);
  const auto tenth = write_large_model(folder, 20);
  const Cost small = recognize(tenth.path);
  const Cost large = recognize(model.path);
  report("recognize on 20 MB", small);
  report("recognize on 200 MB", large);
  report_at_most("growth in time", large.seconds / small.seconds, 12, "times");

  Cost stock = time_call([&] { test::read_step(model.path); });
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  stock.peak_bytes = static_cast<double>(usage.ru_maxrss) * 1024;
  report("stock OCCT: read of 200 MB", stock);
  report_at_most("peak memory, against that read's", large.peak_bytes / stock.peak_bytes, 1, "times");
}

const Section geometry_section{"geometry", "Commands that need all the geometry, beside stock Open CASCADE",
                               run_geometry};
const Section geometry_growth_section{"200mb", "Recognising 200 MB against 20 MB", run_geometry_growth};

}  // namespace
}  // namespace shapemark::bench
