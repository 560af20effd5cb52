#pragma once

#include <vector>

#include "plugin/commands/command.hpp"

namespace shapemark {

/// `info`, `faces` and `edges`.
[[nodiscard]] std::vector<Command> inspection_commands();

}  // namespace shapemark
