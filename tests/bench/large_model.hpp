#pragma once

#include <filesystem>
#include <string>

namespace shapemark::bench {

struct LargeModel {
  std::string path;
  double bytes{};
  std::string face;  ///< One in the middle of the file, such as "#212".
};

/// Renumbered copies of an assembly, each a root of its own: the robot arm of the reference material, or
/// else the project's own sample.
[[nodiscard]] LargeModel write_large_model(const std::filesystem::path& folder, int megabytes);

}  // namespace shapemark::bench
