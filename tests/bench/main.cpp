#include <sys/wait.h>
#include <unistd.h>

#include <fstream>
#include <map>

#include <fmt/core.h>

#include "model/io/parallel.hpp"
#include "model/text/strings.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/files.hpp"

namespace shapemark::bench {
namespace {

std::map<std::string, const Section*>& sections() {
  static std::map<std::string, const Section*> all;
  return all;
}

std::string processor_name() {
  std::ifstream facts{"/proc/cpuinfo"};
  for (std::string line; std::getline(facts, line);) {
    if (line.starts_with("model name")) return std::string{trim(line.substr(line.find(':') + 1))};
  }
  return "an unknown processor";
}

/// A program's peak memory starts from that of the process which ran it, so no section may inflate another's.
bool run_apart(const Section& section) {
  fmt::print("\n{}: {}\n", section.name, section.summary);
  std::fflush(stdout);
  const test::Scratch scratch;
  const pid_t child = fork();
  if (child == 0) {
    try {
      section.run(scratch.path());
    } catch (const std::exception& error) {
      fmt::print(stderr, "error: {}\n", error.what());
      _exit(EXIT_FAILURE);
    }
    std::fflush(stdout);
    _exit(EXIT_SUCCESS);
  }
  int status{};
  return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

int run_sections(std::vector<std::string> names) {
  for (const auto& name : names) {
    if (sections().contains(name)) continue;
    fmt::print(stderr, "Usage: shapemark_bench [SECTION...]\n\n");
    for (const auto& [known, section] : sections())
      fmt::print(stderr, "  {:<12}{}\n", known, section->summary);
    return 2;
  }
  if (names.empty()) {
    for (const auto& [name, section] : sections()) names.push_back(name);
  }
  fmt::print("{} cores of {}\n", core_count(), processor_name());
  bool all_ran = true;
  for (const auto& name : names) all_ran &= run_apart(*sections().at(name));
  return all_ran ? EXIT_SUCCESS : EXIT_FAILURE;
}

}  // namespace

Section::Section(const char* its_name, const char* its_summary, Run its_run) noexcept
    : name{its_name}, summary{its_summary}, run{its_run} {
  sections().emplace(name, this);
}

}  // namespace shapemark::bench

int main(int argc, char** argv) {
  return shapemark::bench::run_sections({argv + 1, argv + argc});
}
