#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

namespace shapemark::test {

struct Outcome {
  int status{};  ///< 128 and the signal's number if one ended the program.
  std::string out;
  std::string err;
};

/// Runs a program, without a shell, to its end.
Outcome run_program(const std::vector<std::string>& words);

/// Runs the built `shapemark`.
Outcome cli(std::vector<std::string> words);
/// The same, but it throws, with the program's message, unless the status is 0.
Outcome cli_ok(const std::vector<std::string>& words);
/// The same with --json, parsed. Findings (status 1) are no failure.
nlohmann::json cli_json(std::vector<std::string> words);

/// What the reference schema checker holds against `file` that `original` does not have, or "" if it
/// finds no violation and evaluates every rule. It needs the reference material.
std::string schema_violations(const std::filesystem::path& file, const std::filesystem::path& original);

}  // namespace shapemark::test
