#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string_view>

namespace shapemark {

/// Makes `pieces`, end to end, the content of `path`. At every moment the path holds the old content or
/// the new, whole: a temporary file is synced and renamed. Permissions are kept and symbolic links are
/// followed. `confirm` runs just before the rename, and may throw to call it off.
/// Throws FileError, also for a read-only file, and leaves nothing behind.
void write_atomically(const std::filesystem::path& path, std::span<const std::string_view> pieces,
                      const std::function<void()>& confirm = {});
void write_atomically(const std::filesystem::path& path, std::string_view content);

}  // namespace shapemark
