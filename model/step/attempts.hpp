#pragma once

#include <string_view>
#include <vector>

#include "model/part21/file.hpp"

namespace shapemark::step {

/// Reads instances that a model can do without. The first that cannot be read is a notice.
class Attempts {
 public:
  explicit Attempts(const part21::File& file) : file_{file} {}

  /// Calls `read` with each instance of these types.
  template <class Read>
  void each(const std::vector<std::string_view>& types, const Read& read) {
    for (const auto id : file_.ids_of_any(types)) {
      try {
        read(file_.at(id));
      } catch (const InputError& error) {
        if (failures_++ == 0) file_.options().notices(error.what());
        // The message for a missing instance costs a scan of the file.
        if (failures_ > most_failures) return;
      }
    }
  }

 private:
  static constexpr std::size_t most_failures = 200;

  const part21::File& file_;
  std::size_t failures_{};
};

}  // namespace shapemark::step
