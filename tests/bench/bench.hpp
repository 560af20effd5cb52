#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace shapemark::bench {

/// A part of the benchmark that can be run by name. Define one as a constant in its own file:
///
///     const Section carry_section{"carry", "Carrying tags to a new revision", run_carry};
///
/// It runs in a process of its own, with an empty folder that is removed afterwards.
struct Section {
  using Run = void (*)(const std::filesystem::path& folder);
  Section(const char* name, const char* summary, Run run) noexcept;

  const char* name;
  const char* summary;
  Run run;
};

struct Cost {
  double seconds{};     ///< By the clock on the wall.
  double peak_bytes{};  ///< Resident memory, mapped files included; 0 if not measured.
};

/// The best of `runs` calls.
[[nodiscard]] Cost time_call(const std::function<void()>& work, int runs = 1);
/// The best of `runs` runs of a program, start-up included. Its output goes to `output` or nowhere.
/// Throws if its status is above 1.
[[nodiscard]] Cost time_program(const std::vector<std::string>& words, int runs = 1,
                                const std::filesystem::path& output = {});
/// The same for a program that writes the file `written`, which is removed before each run and after the
/// last: a file that is to be replaced would be read first.
[[nodiscard]] Cost time_writing_anew(const std::vector<std::string>& words,
                                     const std::filesystem::path& written, int runs = 2);
/// `time_program` for the built `shapemark`.
[[nodiscard]] Cost time_shapemark(std::vector<std::string> words, int runs = 1,
                                  const std::filesystem::path& output = {});

/// Prints one line: a time, with peak memory if that is known.
void report(const std::string& work, const Cost& cost);
/// Prints one line: a figure, its target, and whether that was met. `unit` is "times", "GB/s"...
void report_at_least(const std::string& what, double figure, double target, const std::string& unit);
void report_at_most(const std::string& what, double figure, double target, const std::string& unit);
/// Prints one line: a figure that has no target.
void report_figure(const std::string& what, double figure, const std::string& unit);

}  // namespace shapemark::bench
