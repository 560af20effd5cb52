#include "plugin/shapes/guard.hpp"

#include <array>
#include <csignal>
#include <mutex>
#include <optional>
#include <vector>

#include <shapemark/hosting.hpp>

#include "geometry/occt/failure.hpp"

namespace shapemark {
namespace {

/// Somewhere for a handler to run when the thread's own stack is used up, unless the thread has that already.
class SpareStack {
 public:
  SpareStack() {
    stack_t current{};
    if (sigaltstack(nullptr, &current) != 0 || (current.ss_flags & SS_DISABLE) == 0) return;
    thread_local std::vector<char> room(std::size_t{1} << 16);
    const stack_t spare{.ss_sp = room.data(), .ss_size = room.size()};
    is_ours_ = sigaltstack(&spare, nullptr) == 0;
  }
  SpareStack(const SpareStack&) = delete;
  SpareStack& operator=(const SpareStack&) = delete;
  ~SpareStack() {
    const stack_t none{.ss_flags = SS_DISABLE};
    if (is_ours_) sigaltstack(&none, nullptr);
  }

 private:
  bool is_ours_{};
};

/// Our handlers, which are in place while any thread holds one of these.
class FaultHandlers {
 public:
  FaultHandlers() {
    const std::lock_guard lock{mutex};
    ++held_by_thread;
    if (holders++ > 0) return;
    struct sigaction ours {};
    ours.sa_sigaction = on_fault;
    // The handler does not return to where the signal would be unblocked.
    ours.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
    for (const int signal : signals) {
      sigaction(signal, nullptr, &hosts.at(signal));
      sigaction(signal, &ours, nullptr);
    }
  }
  FaultHandlers(const FaultHandlers&) = delete;
  FaultHandlers& operator=(const FaultHandlers&) = delete;
  ~FaultHandlers() {
    const std::lock_guard lock{mutex};
    --held_by_thread;
    if (--holders > 0) return;
    for (const int signal : signals) {
      // A handler that the host has installed meanwhile stays.
      struct sigaction current {};
      sigaction(signal, nullptr, &current);
      if (current.sa_sigaction == on_fault) sigaction(signal, &hosts.at(signal), nullptr);
    }
  }

 private:
  static void on_fault(int signal, siginfo_t* info, void* context) {
    if (held_by_thread > 0) {
      abandon_kernel_code(signal == SIGSEGV  ? "it used memory that is not its own"
                          : signal == SIGFPE ? "it made an arithmetic fault"
                                             : "it ran an illegal instruction");
    }
    const auto& host = hosts[signal];
    if (host.sa_handler == SIG_DFL || host.sa_handler == SIG_IGN) {
      sigaction(signal, &host, nullptr);
      raise(signal);
    } else if ((host.sa_flags & SA_SIGINFO) != 0) {
      host.sa_sigaction(signal, info, context);
    } else {
      host.sa_handler(signal);
    }
  }

  SpareStack stack_;
  static constexpr std::array signals{SIGSEGV, SIGFPE, SIGILL};
  static inline std::array<struct sigaction, NSIG> hosts{};
  static inline std::mutex mutex;
  static inline int holders = 0;
  static inline thread_local int held_by_thread = 0;
};

}  // namespace

void guarded(std::string_view doing, const std::function<void()>& work) {
  std::optional<FaultHandlers> handlers;
  if (catches_kernel_faults()) handlers.emplace();
  with_kernel(doing, work);
}

}  // namespace shapemark
