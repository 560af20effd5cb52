#include "tests/bench/bench.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <stdexcept>

#include <fmt/core.h>

#include "model/text/strings.hpp"
#include "tests/support/files.hpp"

namespace shapemark::bench {
namespace {

constexpr double bytes_per_kibibyte = 1024;

/// Gives its peak memory in bytes.
double run_once(const std::vector<std::string>& words, const std::filesystem::path& output) {
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (const auto& word : words) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output.empty() ? "/dev/null" : output.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
  pid_t child{};
  const int error = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status{};
  rusage usage{};
  if (error != 0 || wait4(child, &status, 0, &usage) != child || !WIFEXITED(status) ||
      WEXITSTATUS(status) > 1) {
    throw std::runtime_error{"this failed: " + join(words, " ")};
  }
  return static_cast<double>(usage.ru_maxrss) * bytes_per_kibibyte;
}

void print_line(const std::string& what, double figure, const std::string& unit, const std::string& remark) {
  const int decimals = figure >= 100 ? 0 : figure >= 10 ? 1 : figure >= 1 ? 2 : 3;
  const auto line = fmt::format("{:<66}{:>9.{}f} {:<7}{}", what, figure, decimals, unit, remark);
  fmt::print("  {}\n", trim(line));
  std::fflush(stdout);
}

}  // namespace

Cost time_call(const std::function<void()>& work, int runs) {
  Cost best;
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    if (run == 0 || taken.count() < best.seconds) best.seconds = taken.count();
  }
  return best;
}

Cost time_program(const std::vector<std::string>& words, int runs, const std::filesystem::path& output) {
  double peak = 0;
  const auto cost = time_call([&] { peak = std::max(peak, run_once(words, output)); }, runs);
  return {cost.seconds, peak};
}

Cost time_writing_anew(const std::vector<std::string>& words, const std::filesystem::path& written,
                       int runs) {
  Cost best;
  std::filesystem::remove(written);
  for (int run = 0; run < runs; ++run) {
    const Cost cost = time_program(words);
    std::filesystem::remove(written);
    best = {run == 0 ? cost.seconds : std::min(best.seconds, cost.seconds),
            std::max(best.peak_bytes, cost.peak_bytes)};
  }
  return best;
}

Cost time_shapemark(std::vector<std::string> words, int runs, const std::filesystem::path& output) {
  words.insert(words.begin(), test::build_path("bin/shapemark").string());
  return time_program(words, runs, output);
}

void report(const std::string& work, const Cost& cost) {
  print_line(work, cost.seconds, "s",
             cost.peak_bytes > 0 ? fmt::format("peak {:.0f} MB", cost.peak_bytes / 1e6) : "");
}

void report_at_least(const std::string& what, double figure, double target, const std::string& unit) {
  print_line(what, figure, unit, fmt::format("{}: at least {}", figure >= target ? "met" : "MISSED", target));
}

void report_at_most(const std::string& what, double figure, double target, const std::string& unit) {
  print_line(what, figure, unit, fmt::format("{}: at most {}", figure <= target ? "met" : "MISSED", target));
}

void report_figure(const std::string& what, double figure, const std::string& unit) {
  print_line(what, figure, unit, "");
}

}  // namespace shapemark::bench
