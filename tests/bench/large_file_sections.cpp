#include <fstream>

#include <fmt/core.h>

#include "model/part21/file.hpp"
#include "tests/bench/bench.hpp"
#include "tests/bench/large_model.hpp"
#include "tests/support/files.hpp"

namespace shapemark::bench {
namespace {

constexpr int quick_runs = 5;

struct OwnCosts {
  Cost query;
  Cost query_in_cpp;
  Cost tag;
  Cost tag_to_new_file;
  Cost measured_tag;
};

OwnCosts time_commands(const LargeModel& model) {
  const auto tagged = model.path + ".tagged.stp";
  std::vector<std::string> tag{"tag",   model.path,   "--on",           model.face, "--type",
                               "datum", "--category", "design feature", "-o",       tagged};
  OwnCosts costs;
  costs.measured_tag = time_shapemark(tag, quick_runs);
  tag.emplace_back("--no-measure");
  costs.tag = time_shapemark(tag, quick_runs);
  const auto rows = model.path + ".json";
  costs.query = time_shapemark({"query", tagged, "type = datum", "--json"}, quick_runs, rows);
  costs.query_in_cpp =
      time_program({test::build_path("bin/example_query"), tagged, "type = datum"}, quick_runs);
  if (test::read_file(rows).find("\"F1\"") == std::string::npos)
    throw std::runtime_error{"the query did not find the tag"};
  tag.insert(tag.begin(), test::build_path("bin/shapemark"));
  costs.tag_to_new_file = time_writing_anew(tag, tagged, quick_runs);
  return costs;
}

struct StockCosts {
  Cost read;
  Cost round_trip;
};

/// By DRAW's own clock, so its start-up is not held against it.
StockCosts time_stock_kernel(const LargeModel& model) {
  const auto script = model.path + ".tcl";
  const auto times = model.path + ".times";
  test::write_file(script,
                   fmt::format("pload XDE OCAF\nset read [lindex [time {{ReadStep D {{{0}}}}}] 0]\n"
                               "set write [lindex [time {{WriteStep D {{{0}.stock.stp}}}}] 0]\n"
                               "set out [open {{{1}}} w]\nputs $out \"$read $write\"\nclose $out\nexit\n",
                               model.path, times));
  const auto whole = time_program({"occt-draw", "-b", "-f", script});
  double read{};
  double write{};
  if (!(std::ifstream{times} >> read >> write))
    throw std::runtime_error{"stock DRAW did not read and write the model"};
  return {{read / 1e6}, {(read + write) / 1e6, whole.peak_bytes}};
}

double share_beyond_file(const Cost& cost, const LargeModel& model) {
  return std::max(0.0, cost.peak_bytes / model.bytes - 1);
}

/// How many times faster than the stock kernel.
struct SpeedTargets {
  double without_kernel{};
  double measuring{};
};

OwnCosts compare_with_stock(const LargeModel& model, SpeedTargets targets) {
  const auto copy = model.path + ".copy";
  report("plain copy", time_program({"cp", "--reflink=never", model.path, copy}, quick_runs));
  const auto synced = time_program(
      {"dd", "if=" + model.path, "of=" + copy, "bs=4M", "conv=fsync", "status=none"}, quick_runs);
  report("plain copy, synced to disk as every change is", synced);
  const auto own = time_commands(model);
  report("query", own.query);
  report_at_most("the C++ example against that", own.query_in_cpp.seconds / own.query.seconds, 1.1, "times");
  report("tag --no-measure", own.tag);
  report("the same, with no file to replace", own.tag_to_new_file);
  report("tag, measuring one face", own.measured_tag);
  report_figure("tag --no-measure against the synced copy", own.tag.seconds / synced.seconds, "times");
  const auto stock = time_stock_kernel(model);
  report("stock OCCT: ReadStep", stock.read);
  report("stock OCCT: ReadStep and WriteStep", stock.round_trip);
  report_at_least("query, faster than the read", stock.read.seconds / own.query.seconds,
                  targets.without_kernel, "times");
  report_at_least("tag --no-measure, faster than read and write", stock.round_trip.seconds / own.tag.seconds,
                  targets.without_kernel, "times");
  report_at_least("tag, measuring, faster than read and write",
                  stock.round_trip.seconds / own.measured_tag.seconds, targets.measuring, "times");
  return own;
}

void run_20_megabytes(const std::filesystem::path& folder) {
  compare_with_stock(write_large_model(folder, 20), {50, 20});
}

void run_100_megabytes(const std::filesystem::path& folder) {
  const auto model = write_large_model(folder, 100);
  const auto own = compare_with_stock(model, {100, 50});
  report_at_most("memory beyond the file, to its size: query", share_beyond_file(own.query, model), 1.5,
                 "times");
  report_at_most("memory beyond the file, to its size: tag --no-measure", share_beyond_file(own.tag, model),
                 1.5, "times");
  report_at_most("memory beyond the file, to its size: tag, measuring",
                 share_beyond_file(own.measured_tag, model), 1.5, "times");
  report_at_most("tolerances against query",
                 time_shapemark({"tolerances", model.path}, quick_runs).seconds / own.query.seconds, 2,
                 "times");
  const auto scan = time_call([&] { std::ignore = part21::File::open(model.path); }, quick_runs);
  report_at_least("mapping, scanning and indexing", model.bytes / 1e9 / scan.seconds, 1, "GB/s");
}

void run_gigabyte(const std::filesystem::path& folder) {
  const auto small = time_commands(write_large_model(folder, 100));
  const auto large = time_commands(write_large_model(folder, 1000));
  for (const auto& [name, cost] : {std::pair{"query", &OwnCosts::query},
                                   {"tag --no-measure", &OwnCosts::tag},
                                   {"tag, measuring", &OwnCosts::measured_tag}}) {
    report(fmt::format("{}: 100 MB", name), small.*cost);
    report(fmt::format("{}: 1 GB", name), large.*cost);
    report_at_most(fmt::format("{}: growth in time", name), (large.*cost).seconds / (small.*cost).seconds, 12,
                   "times");
    report_at_most(fmt::format("{}: growth in memory", name),
                   (large.*cost).peak_bytes / (small.*cost).peak_bytes, 12, "times");
  }
}

const Section section_20_megabytes{"20mb", "Query and tag on 20 MB, beside stock Open CASCADE",
                                   run_20_megabytes};
const Section section_100_megabytes{"100mb", "Query and tag on 100 MB, beside stock Open CASCADE",
                                    run_100_megabytes};
const Section section_gigabyte{"1gb", "Query and tag on 1 GB against 100 MB", run_gigabyte};

}  // namespace
}  // namespace shapemark::bench
