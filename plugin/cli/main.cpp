#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <iostream>

#include <fmt/core.h>

#include <shapemark/hosting.hpp>

#include "plugin/commands/draw.hpp"
#include "plugin/commands/table.hpp"
#include "plugin/shell/render.hpp"

namespace shapemark {
namespace {

constexpr int failure_status = 2;

void say(std::string_view kind, std::string_view message) {
  std::fputs(fmt::format("{}: {}\n", kind, printable(message, true)).c_str(), stderr);
}

class ProgramSession final : public Session {
 public:
  ProgramSession() : Session{Notices{[](const std::string& message) { say("notice", message); }}} {}
  [[nodiscard]] bool owns_process() const override { return true; }
};

/// The last resort, for a fault that no kernel guard was there to catch, such as a stack overflow.
void report_faults() {
  static std::array<char, 1 << 16> spare_stack;
  const stack_t stack{.ss_sp = spare_stack.data(), .ss_size = spare_stack.size()};
  sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_flags = SA_ONSTACK;
  action.sa_handler = [](int) {
    constexpr std::string_view message = "error: a fault stopped the command; no file is half written\n";
    std::ignore = write(STDERR_FILENO, message.data(), message.size());
    _exit(failure_status);
  };
  for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT}) sigaction(fault, &action, nullptr);
  // A file size limit then fails the write, which is reported, instead of ending the process.
  std::signal(SIGXFSZ, SIG_IGN);
}

[[noreturn]] void run_program(const std::vector<std::string>& words) {
  // Parts of the kernel print straight to std::cout, and standard output is for results alone.
  std::cout.setstate(std::ios::failbit);
  ProgramSession session;
  const auto report = run_command(words, session, {draw_command()});
  const auto text = render(report);
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw FileError{fmt::format("cannot write the result: {}", std::strerror(errno))};
  }
  // Taking many rows apart would be time lost.
  std::exit(report.status);
}

}  // namespace
}  // namespace shapemark

int main(int argc, char** argv) {
  shapemark::report_faults();
  shapemark::catch_kernel_faults();
  try {
    shapemark::run_program({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    shapemark::say("error", error.what());
    return shapemark::failure_status;
  }
}
