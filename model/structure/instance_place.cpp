#include "model/structure/instance_place.hpp"

#include <mutex>
#include <utility>

namespace shapemark {

struct InstancePlace::State {
  Transform transform;
  std::string fault;
  std::function<Transform()> read;  ///< Empty once it has been called.
  Notices notices;
  std::mutex mutex;
};

InstancePlace::InstancePlace(const Transform& transform, std::string fault)
    : state_{std::make_shared<State>()} {
  state_->transform = transform;
  state_->fault = std::move(fault);
}

InstancePlace::InstancePlace(std::function<Transform()> read, Notices notices) : InstancePlace{} {
  state_->read = std::move(read);
  state_->notices = std::move(notices);
}

const InstancePlace::State& InstancePlace::settled() const {
  State& state = *state_;
  std::unique_lock lock{state.mutex};
  if (!state.read) return state;
  try {
    state.transform = state.read();
  } catch (const InputError& error) {
    state.fault = error.what();
  }
  state.read = nullptr;
  lock.unlock();
  if (!state.fault.empty()) state.notices(state.fault);
  return state;
}

const Transform& InstancePlace::transform() const {
  return settled().transform;
}

const std::string& InstancePlace::fault() const {
  return settled().fault;
}

}  // namespace shapemark
