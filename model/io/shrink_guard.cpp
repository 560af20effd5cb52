#include "model/io/shrink_guard.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <mutex>

namespace shapemark {

/// Slots are reused and never freed, so that the handler can walk them without a lock.
struct ShrinkGuard::Slot {
  std::atomic<const char*> begin{};
  std::atomic<std::size_t> size{};
  std::atomic<bool> tripped{};
  Slot* next{};
};

namespace {

std::atomic<ShrinkGuard::Slot*> first_slot{};
std::mutex slot_mutex;
struct sigaction earlier_action {};
std::size_t page_size{};

bool replace_with_zeros(const char* address) {
  for (auto* slot = first_slot.load(); slot; slot = slot->next) {
    const char* begin = slot->begin;
    if (!begin || address < begin || address >= begin + slot->size) continue;
    const auto kept = static_cast<std::size_t>(address - begin) / page_size * page_size;
    slot->tripped = true;
    return mmap(const_cast<char*>(begin) + kept, slot->size - kept, PROT_READ,
                MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) != MAP_FAILED;
  }
  return false;
}

void on_bus_error(int signal, siginfo_t* info, void* context) {
  if (info->si_code > 0 && replace_with_zeros(static_cast<const char*>(info->si_addr))) return;
  if (earlier_action.sa_handler == SIG_DFL || earlier_action.sa_handler == SIG_IGN) {
    sigaction(SIGBUS, &earlier_action, nullptr);
    raise(SIGBUS);
  } else if (earlier_action.sa_flags & SA_SIGINFO) {
    earlier_action.sa_sigaction(signal, info, context);
  } else {
    earlier_action.sa_handler(signal);
  }
}

/// The kernel and host programs install handlers of their own, so this is checked for each mapping.
void install_handler() {
  struct sigaction current {};
  sigaction(SIGBUS, nullptr, &current);
  if (current.sa_sigaction == on_bus_error) return;
  page_size = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  earlier_action = current;
  struct sigaction action {};
  action.sa_sigaction = on_bus_error;
  action.sa_flags = SA_SIGINFO | SA_NODEFER;
  sigaction(SIGBUS, &action, nullptr);
}

}  // namespace

ShrinkGuard::ShrinkGuard(std::string_view mapping) {
  const std::scoped_lock lock{slot_mutex};
  install_handler();
  slot_ = first_slot;
  while (slot_ && slot_->begin) slot_ = slot_->next;
  if (!slot_) first_slot = slot_ = new Slot{.next = first_slot};
  slot_->tripped = false;
  slot_->size = mapping.size();
  slot_->begin = mapping.data();
}

ShrinkGuard::~ShrinkGuard() {
  slot_->begin = nullptr;
}

bool ShrinkGuard::tripped() const {
  return slot_->tripped;
}

}  // namespace shapemark
