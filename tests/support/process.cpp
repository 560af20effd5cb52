#include "tests/support/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "tests/support/files.hpp"

namespace shapemark::test {
namespace {

Outcome at_most(int status, Outcome outcome) {
  if (outcome.status <= status) return outcome;
  throw std::runtime_error{"shapemark ended with " + std::to_string(outcome.status) + ": " + outcome.err};
}

}  // namespace

Outcome run_program(const std::vector<std::string>& words) {
  const Scratch scratch;
  const auto out = scratch / "out";
  const auto err = scratch / "err";
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (const auto& word : words) argv.push_back(const_cast<char*>(word.c_str()));
  argv.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 1, out.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&actions, 2, err.c_str(), O_WRONLY | O_CREAT, 0600);
  pid_t child{};
  const int failure = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) throw std::system_error{failure, std::generic_category(), words[0]};
  int status{};
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_file(out), read_file(err)};
}

Outcome cli(std::vector<std::string> words) {
  words.insert(words.begin(), build_path("bin/shapemark").string());
  return run_program(words);
}

Outcome cli_ok(const std::vector<std::string>& words) {
  return at_most(0, cli(words));
}

nlohmann::json cli_json(std::vector<std::string> words) {
  words.emplace_back("--json");
  return nlohmann::json::parse(at_most(1, cli(std::move(words))).out);
}

std::string schema_violations(const std::filesystem::path& file, const std::filesystem::path& original) {
  const auto outcome = run_program({"python3", shared_path("tools/stepcheck"), file, "--against", original});
  if (outcome.status == 0 && outcome.out.find(" 0 not evaluated") != std::string::npos) return "";
  return "stepcheck ended with " + std::to_string(outcome.status) + ":\n" + outcome.out + outcome.err;
}

}  // namespace shapemark::test
