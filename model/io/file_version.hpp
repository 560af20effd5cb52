#pragma once

#include <filesystem>
#include <string>

namespace shapemark {

/// A text that is different after a file has been written or replaced, even by a program that keeps its
/// size and date. Empty if there is no ordinary file at `path`.
[[nodiscard]] std::string file_version(const std::filesystem::path& path);

}  // namespace shapemark
