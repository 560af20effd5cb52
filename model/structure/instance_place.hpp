#pragma once

#include <functional>
#include <memory>
#include <string>

#include <shapemark/errors.hpp>

#include "model/structure/vectors.hpp"

namespace shapemark {

/// Where a component stands in its parent. It may be asked from any thread.
class InstancePlace {
 public:
  InstancePlace(const Transform& transform = {}, std::string fault = {});
  /// Reading the places of a large assembly takes longer than the rest of its structure, and most work needs
  /// none. So `read` is called on first use. An InputError from it is the fault, and goes to `notices` too.
  InstancePlace(std::function<Transform()> read, Notices notices);

  /// From the child's space to the parent's, in mm.
  [[nodiscard]] const Transform& transform() const;
  /// Why the file's placement could not be read; or empty.
  [[nodiscard]] const std::string& fault() const;

 private:
  struct State;
  [[nodiscard]] const State& settled() const;

  std::shared_ptr<State> state_;
};

}  // namespace shapemark
