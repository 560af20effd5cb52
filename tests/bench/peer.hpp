#pragma once

#include <filesystem>
#include <map>
#include <vector>

#include <shapemark/recognize.hpp>

namespace shapemark::bench {

using FeaturesByFile = std::map<std::filesystem::path, std::vector<FoundFeature>>;

/// Runs the recogniser `quiddity` on the same files, and prints its times and the holes that the two disagree
/// on. It is installed into build/venv/peer; if it cannot be, this says so. `folder` is for scratch files.
void compare_with_peer(const FeaturesByFile& ours, const std::filesystem::path& folder);

}  // namespace shapemark::bench
