#include "tests/bench/peer.hpp"

#include <cmath>
#include <stdexcept>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "model/structure/vectors.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/files.hpp"

namespace shapemark::bench {
namespace {

/// In mm. The peer rounds its sizes.
constexpr double peer_slack = 0.05;

/// The narrowest part of a hole.
struct Bore {
  Vector mouth;
  Vector axis;
  double diameter{};
  std::string kind;  ///< "through", "blind" or "unknown".
};

std::vector<Bore> our_bores(const std::vector<FoundFeature>& features) {
  std::vector<Bore> bores;
  for (const FoundFeature& feature : features) {
    if (!feature.type.ends_with(" hole") || !feature.elements.empty()) continue;
    bores.push_back({feature.placement.origin, feature.placement.axis,
                     std::get<Quantity>(feature.parameters.front().value.data).value,
                     feature.type == "blind hole" ? "blind" : "through"});
  }
  return bores;
}

std::vector<Bore> peer_bores(const nlohmann::json& holes) {
  std::vector<Bore> bores;
  for (const nlohmann::json& hole : holes) {
    const auto bottom = hole.at("bottom").get<std::string>();
    bores.push_back({hole.at("mouth").get<Vector>(), hole.at("axis").get<Vector>(),
                     hole.at("diameter").get<double>(),
                     bottom == "through" || bottom == "unknown" ? bottom : "blind"});
  }
  return bores;
}

/// The distance between the mouths of two bores of one diameter on one line; otherwise infinite.
double mouths_apart(const Bore& a, const Bore& b) {
  const Vector between = b.mouth - a.mouth;
  const bool are_alike = std::abs(a.diameter - b.diameter) < peer_slack &&
                         norm(cross(a.axis, b.axis)) < 0.01 && norm(cross(between, a.axis)) < peer_slack;
  return are_alike ? norm(between) : HUGE_VAL;
}

/// Counts each way of disagreeing in `differences`, and returns the number of holes that the two agree on.
int compare_bores(const std::vector<Bore>& ours, std::vector<Bore> theirs,
                  std::map<std::string, int>& differences) {
  int agreed = 0;
  for (const Bore& bore : ours) {
    const auto twin =
        std::ranges::min_element(theirs, {}, [&](const Bore& other) { return mouths_apart(bore, other); });
    if (twin == theirs.end() || std::isinf(mouths_apart(bore, *twin))) {
      ++differences[fmt::format("{:.4g} mm {}, only ours", bore.diameter, bore.kind)];
      continue;
    }
    if (twin->kind == bore.kind) {
      ++agreed;
    } else {
      ++differences[fmt::format("{:.4g} mm {}, but {} to quiddity", bore.diameter, bore.kind, twin->kind)];
    }
    theirs.erase(twin);
  }
  for (const Bore& bore : theirs)
    ++differences[fmt::format("{:.4g} mm {}, only quiddity's", bore.diameter, bore.kind)];
  return agreed;
}

bool install_peer(const std::filesystem::path& environment) {
  try {
    std::ignore = time_program({test::source_path("plugin/python/environment"), "peer", environment});
  } catch (const std::runtime_error&) {
    return false;
  }
  return std::filesystem::exists(environment / "requirements.txt");
}

}  // namespace

void compare_with_peer(const FeaturesByFile& ours, const std::filesystem::path& folder) {
  const auto environment = test::build_path("venv/peer");
  if (!install_peer(environment)) {
    fmt::print("  skipped: quiddity could not be installed with pip\n");
    return;
  }
  std::vector<std::string> words{environment / "bin/python", test::source_path("tests/bench/peer_holes.py"),
                                 folder / "peer.json"};
  for (const auto& [path, features] : ours) words.push_back(path);
  std::ignore = time_program(words);
  if (!std::filesystem::exists(folder / "peer.json")) throw std::runtime_error{"quiddity gave no result"};
  const auto results = nlohmann::json::parse(test::read_file(folder / "peer.json"));
  Cost reading;
  Cost recognising;
  int agreed = 0;
  int disagreed = 0;
  std::string lines;
  auto result = results.begin();
  for (const auto& [path, features] : ours) {
    reading.seconds += result->at("reading").get<double>();
    recognising.seconds += result->at("recognising").get<double>();
    if (const auto error = result->at("error").get<std::string>(); !error.empty())
      lines += fmt::format("    {}: quiddity failed with {}\n", path.stem().string(), error);
    std::map<std::string, int> differences;
    agreed += compare_bores(our_bores(features), peer_bores(result->at("holes")), differences);
    for (const auto& [difference, count] : differences) {
      lines += fmt::format("    {}: {} of {}\n", path.stem().string(), count, difference);
      disagreed += count;
    }
    ++result;
  }
  report("read the real parts with quiddity", reading);
  report("recognise only their holes with quiddity", recognising);
  report_figure("holes that both find alike", agreed, "");
  report_figure("holes that they disagree on", disagreed, "");
  fmt::print("{}", lines);
}

}  // namespace shapemark::bench
