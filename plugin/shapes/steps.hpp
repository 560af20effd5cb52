#pragma once

#include <mutex>
#include <span>
#include <string>
#include <utility>

#include <shapemark/errors.hpp>

namespace shapemark {

class ShapeSource;

/// Counts the steps of long work from any thread, and throws Cancelled once the caller has asked to stop.
class Steps {
 public:
  /// `work` is what the message says was stopped.
  Steps(Progress report, std::string work) : report_{std::move(report)}, work_{std::move(work)} {}

  /// Not while other threads advance.
  void expect(std::size_t more) { total_ += more; }
  void advance(std::size_t steps = 1);
  /// Has `shapes` prepare these items, at one step each.
  void prepare(ShapeSource& shapes, std::span<const std::string> ids, unsigned threads = 0);

 private:
  Progress report_;
  std::string work_;
  std::mutex mutex_;
  std::size_t done_{};
  std::size_t total_{};
};

}  // namespace shapemark
