#pragma once

#include <vector>

#include "plugin/commands/command.hpp"

namespace shapemark {

/// `classify`, `classes`, `variant`, `apply`, `records` and `define`.
[[nodiscard]] std::vector<Command> classification_commands();

}  // namespace shapemark
