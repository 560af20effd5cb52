#pragma once

#include <cstddef>
#include <string_view>

namespace shapemark {

/// While it lives, touching a page of `mapping` that the file no longer has reads zeros instead of ending
/// the process with SIGBUS. Any other SIGBUS goes to the handler that was there before.
class ShrinkGuard {
 public:
  explicit ShrinkGuard(std::string_view mapping);
  ShrinkGuard(const ShrinkGuard&) = delete;
  ShrinkGuard& operator=(const ShrinkGuard&) = delete;
  ~ShrinkGuard();

  /// Whether pages were lost.
  [[nodiscard]] bool tripped() const;

  struct Slot;

 private:
  Slot* slot_{};
};

}  // namespace shapemark
